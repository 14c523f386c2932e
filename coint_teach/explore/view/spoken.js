// What a screen reader needs and ipywidgets leaves out: a name for each slider, which button is
// pressed, and word that the picture has changed. `this` is the explorer's <style> element.
const root = this.closest(".ct-explorer");
if (root && !root.querySelector(".ct-spoken")) {
  const spoken = Object.assign(document.createElement("p"), { className: "ct-spoken", role: "status" });
  root.append(spoken);
  let said;
  const update = () => {
    for (const control of root.querySelectorAll(".widget-slider, .widget-toggle-buttons")) {
      const ariaLabel = control.querySelector(".widget-label").textContent;
      const handle = control.querySelector("[role=slider]");
      if (handle) handle.ariaLabel = ariaLabel;
      const buttons = control.querySelectorAll("button");
      if (buttons.length) Object.assign(control, { role: "group", ariaLabel });
      for (const button of buttons) button.ariaPressed = button.matches(".mod-active");
    }
    const finding = root.querySelector(".ct-picture")?.dataset.finding;
    if (said !== undefined && finding !== said) spoken.textContent = finding;
    said = finding;
  };
  new MutationObserver(update).observe(root, { childList: true, subtree: true });
  update();
}

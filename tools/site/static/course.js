// Sphinx gives the sidebar's captions the role of a heading, and no level.
addEventListener("DOMContentLoaded", () => {
  for (const caption of document.querySelectorAll("p.caption[role=heading]")) caption.ariaLevel = 2;
});

// Whatever scrolls sideways must show it, and be within reach of the keyboard. MathJax would have
// the Tab key stop at every other formula too.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const mark = () => {
    for (const box of document.querySelectorAll("article :is(div, pre, dt, mjx-container)")) {
      const wide = box.scrollWidth > box.clientWidth;
      const scrolls = wide && /auto|scroll/.test(getComputedStyle(box).overflowX);
      box.classList.toggle("scrolls", scrolls);
      if (scrolls) box.tabIndex = 0;
      else box.removeAttribute("tabindex");
    }
  };
  mark();
  addEventListener("resize", mark);
  addEventListener("toggle", mark, true);
});

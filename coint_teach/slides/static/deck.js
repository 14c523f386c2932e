// Sets a deck's mathematics, fits its slides, and starts reveal.js if the page is for a screen.
(() => {
  const SMALLEST = 0.6;

  // A slide that is too full is shrunk, and not cut off. pdf.py reads the faults, and reports them.
  function fit(sheet) {
    if (sheet.dataset.fitted) return;
    sheet.dataset.fitted = true;
    const boxes = [sheet, sheet.querySelector(".body")];
    const spills = (box) => box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;
    let scale = 1;
    while (boxes.some(spills) && scale > SMALLEST) sheet.style.setProperty("--scale", (scale -= 0.04));
    const slide = `Slide ${parseInt(sheet.querySelector(".number").textContent)}`;
    const wrong = sheet.querySelector("[data-mjx-error]");
    const edge = sheet.getBoundingClientRect().right;
    const long = [...sheet.querySelectorAll(".ct-plot text")].find((text) => text.getBoundingClientRect().right > edge);
    if (wrong) sheet.dataset.fault = `${slide} has a fault in its LaTeX: ${wrong.dataset.mjxError}`;
    else if (long) sheet.dataset.fault = `${slide} has a label that runs off it: ${long.textContent}`;
    else if (boxes.some(spills)) sheet.dataset.fault = `${slide} is too full, and is cut off. Split it.`;
    else if (scale < 1) sheet.dataset.fault = `${slide} is too full, and was shrunk to ${Math.round(100 * scale)}%.`;
  }

  function jump(by) {
    const marks = [...Reveal.getCurrentSlide().querySelectorAll(".marks a")];
    const mark = marks[marks.findIndex((one) => one.hasAttribute("aria-current")) + by];
    if (mark) Reveal.slide(Number(mark.hash.slice(2)), 0, -1);
  }

  // reveal.js ignores keys on a control. Only the arrows, and Enter, should stay with the control.
  function leaveControls({ key, target }) {
    if (!target.closest?.(".ct-controls") || /^(Arrow.*|Enter|Home|End|Tab|Shift)$/.test(key)) return;
    if (key !== " " || target.type !== "radio" || target.checked) target.blur();
  }

  // reveal.js would give a screen reader the whole slide at once, with its hidden answer.
  function holdBack() {
    for (const part of document.querySelectorAll(".fragment")) part.ariaHidden = !part.matches(".visible");
  }

  function show() {
    for (const form of document.querySelectorAll(".ct-controls")) form.dataset.preventSwipe = "";
    addEventListener("keydown", leaveControls, true);
    addEventListener("keydown", ({ key }) => "[]".includes(key) && jump(key === "]" ? 1 : -1));
    for (const event of ["ready", "slidechanged"]) {
      Reveal.on(event, ({ currentSlide }) => {
        document.activeElement.blur();
        fit(currentSlide.querySelector(".sheet"));
        holdBack();
      });
    }
    holdBack();
    Reveal.on("fragmenthidden", holdBack);
    Reveal.on("fragmentshown", ({ fragments }) => {
      holdBack();
      document.querySelector(".aria-status").textContent = fragments.map((part) => part.textContent).join(" ");
    });
    Reveal.initialize({
      width: 1280, height: 720, margin: 0, minScale: 0.1, maxScale: 8, center: false,
      hash: true, progress: false, transition: "none", scrollActivationWidth: null,
      controls: matchMedia("(pointer: coarse)").matches, controlsTutorial: false,
      plugins: [RevealNotes],
    });
  }

  window.MathJax = {
    tex: {
      packages: { "[-]": ["noerrors", "noundefined", "autoload", "require", "html"] },
      macros: { bm: ["\\boldsymbol{#1}", 1] },
    },
    options: { enableMenu: false },
    startup: {
      typeset: false,
      // MathJax would wait for the whole page, with all its frames.
      ready() {
        MathJax.startup.defaultReady();
        MathJax.typeset(document.querySelectorAll(".math"));
        if (window.Reveal) show();
        else document.querySelectorAll(".sheet").forEach(fit);
      },
    },
  };
})();

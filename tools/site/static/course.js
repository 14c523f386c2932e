// Sphinx gives the sidebar's captions the role of a heading, and no level.
addEventListener("DOMContentLoaded", () => {
  for (const caption of document.querySelectorAll("p.caption[role=heading]")) caption.ariaLevel = 2;
});

// Whatever scrolls sideways must be within reach of the keyboard.
addEventListener("load", async () => {
  await window.MathJax?.startup?.promise;
  const mark = () => {
    for (const box of document.querySelectorAll("article :is(div, pre, dt, mjx-container)")) {
      const scrolls = /auto|scroll/.test(getComputedStyle(box).overflowX);
      if (scrolls && box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    }
  };
  mark();
  addEventListener("resize", mark);
  addEventListener("toggle", mark, true);
});

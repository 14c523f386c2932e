// What is wrong with a slide as it now stands: no title, words cut off, or source showing through.
(sheet) => {
  const edge = sheet.getBoundingClientRect();
  const scale = edge.width / 1280;
  const [head, body, foot] = ["header", ".body", "footer"].map((part) => sheet.querySelector(part).getBoundingClientRect());
  const faults = sheet.dataset.fault ? [sheet.dataset.fault] : [];
  const title = sheet.querySelector("h1, h2");
  if (!title?.innerText.trim() || !title.checkVisibility({ opacityProperty: true, visibilityProperty: true })) faults.push("no title");
  if (head.bottom > body.top + 1) faults.push("the title meets the body");
  const walker = document.createTreeWalker(sheet.querySelector(".body"), NodeFilter.SHOW_TEXT | NodeFilter.SHOW_ELEMENT, (node) =>
    node.matches?.("mjx-assistive-mml, .ct-spoken, noscript, path, g[data-mml-node], defs") ? NodeFilter.FILTER_REJECT : NodeFilter.FILTER_ACCEPT);
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const range = new Range();
    range.selectNodeContents(node);
    const boxes = node.data?.trim() ? range.getClientRects() : node.matches?.("mjx-container > svg, .ct-plot, img, input") ? node.getClientRects() : [];
    const spare = 4 * scale; // the box of a line of text is a little taller than its letters
    for (const box of boxes) {
      const outside = box.left < edge.left || box.right > edge.right || box.top < head.bottom - spare || box.bottom > foot.top + spare;
      if (outside) faults.push(`cut off: ${node.data ?? node.tagName}`);
    }
    if (node.data && !node.parentElement.closest("pre, code") && /\{\{|\$|\\[([a-z]|\bnan\b/.test(node.data.replace(/\$\d/g, ""))) faults.push(`not typeset: ${node.data}`);
  }
  return faults;
}

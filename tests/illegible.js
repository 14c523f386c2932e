// The words of the pictures, in a page or a part of it, that are too small, are cut off, or run into other words.
(root) => [...(root ?? document).querySelectorAll(".ct-picture")].flatMap((picture) => {
  const frame = picture.getBoundingClientRect();
  const walker = document.createTreeWalker(picture, NodeFilter.SHOW_TEXT);
  const words = [];
  const faults = [];
  while (walker.nextNode()) {
    const node = walker.currentNode;
    const range = new Range();
    range.selectNodeContents(node);
    for (const box of [...range.getClientRects()].filter((box) => box.width > 0)) {
      if (parseFloat(getComputedStyle(node.parentElement).fontSize) < 11) faults.push(`small: ${node.data}`);
      if (box.left < frame.left - 1 || box.right > frame.right + 1) faults.push(`cut off: ${node.data}`);
      for (const [other, place] of words) {
        const across = Math.min(box.right, place.right) - Math.max(box.left, place.left);
        const down = Math.min(box.bottom, place.bottom) - Math.max(box.top, place.top);
        // The box of a line of text has about 2 pixels of white above its letters, and 2 below.
        if (other !== node && across > 1 && down > 4) faults.push(`${other.data} meets ${node.data}`);
      }
      words.push([node, box]);
    }
  }
  return faults.map((fault) => `${picture.querySelector("figcaption").textContent}: ${fault}`);
})

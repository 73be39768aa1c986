// Every line of text on the card, the worksheet or a service record that leaves its box or overlaps another.
() => {
  const faults = [], lines = [];
  for (const section of document.querySelectorAll("#card, #worksheet, .record, .fleet")) {
    const walker = document.createTreeWalker(section, NodeFilter.SHOW_TEXT);
    while (walker.nextNode()) {
      const node = walker.currentNode, text = node.data.trim().slice(0, 40);
      if (!text) continue;
      const range = document.createRange();
      range.selectNodeContents(node);
      const holder = node.parentElement.closest("td, th, svg, p, li, div, section");
      const box = holder.getBoundingClientRect();
      for (const { left, right, top, bottom, width, height } of range.getClientRects()) {
        if (width < 1) continue;
        // A font's box is taller than its letters, so that close lines share some of it.
        const line = { text, left, right, top: top + height / 6, bottom: bottom - height / 6 };
        const sideways = left < Math.max(box.left, 0) - 1 || right > Math.min(box.right, innerWidth) + 1;
        if (sideways || line.top < box.top - 1 || line.bottom > box.bottom + 1) {
          faults.push(`"${text}" leaves its ${holder.tagName}`);
        }
        lines.push(line);
      }
    }
  }
  lines.forEach((one, index) => {
    for (const other of lines.slice(index + 1)) {
      const across = Math.min(one.right, other.right) - Math.max(one.left, other.left);
      const down = Math.min(one.bottom, other.bottom) - Math.max(one.top, other.top);
      if (across > 1 && down > 1) faults.push(`"${one.text}" overlaps "${other.text}"`);
    }
  });
  return lines.length ? faults : ["There is no text."];
}

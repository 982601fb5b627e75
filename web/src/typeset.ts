import katex from "katex";

/** Typesets LaTeX that may come from a stranger: no links, no HTML, and bounded size and expansion. */
export function typeset(element: HTMLElement, latex: string): void {
  const fresh = document.createElement("span");
  try {
    katex.render(latex, fresh, { trust: false, strict: "ignore", maxSize: 10, maxExpand: 2000 });
  } catch {
    fresh.textContent = latex;
  }
  adopt(element, fresh);
}

/** Makes `shown` like `fresh`. A slider mostly changes a digit, and then only that is laid out again. */
function adopt(shown: Node, fresh: Node) {
  const [olds, news] = [[...shown.childNodes], [...fresh.childNodes]];
  if (olds.length !== news.length) return (shown as Element).replaceChildren(...news);
  olds.forEach((old, index) => {
    const next = news[index];
    if (old.isEqualNode(next)) return;
    if (old.cloneNode().isEqualNode(next.cloneNode())) adopt(old, next);
    else old.replaceWith(next);
  });
}

import katex from "katex";

/** Typesets LaTeX that may come from a stranger: no links, no HTML, and bounded size and expansion. */
export function typeset(element: HTMLElement, latex: string): void {
  try {
    katex.render(latex, element, { trust: false, strict: "ignore", maxSize: 10, maxExpand: 2000 });
  } catch {
    element.textContent = latex;
  }
}

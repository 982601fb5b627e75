// The element <tex-math latex="…">. Typesetting is slow, so it is done a few milliseconds in each frame.
import katex from "katex";

/** Laying the formulas out takes three times as long again. */
const SLICE_MS = 2;
/** So many are typeset at once, as while one is typed. More come with a whole new page, which is work enough. */
const FEW = 4;
const waiting = new Set<HTMLElement>();

/** The LaTeX may come from a stranger: no links, no HTML, and bounded size and expansion. */
function typeset(element: HTMLElement) {
  const latex = element.getAttribute("latex") ?? "";
  try {
    katex.render(latex, element, {
      displayMode: element.hasAttribute("display"),
      // Marks the symbols that light up with their sliders.
      trust: (use) => use.command === "\\htmlData" && Object.keys(use.attributes).join() === "data-symbol",
      strict: "ignore",
      maxSize: 10,
      maxExpand: 1000,
    });
  } catch {
    element.textContent = latex;
  }
}

export const isTypesetting = (): boolean => waiting.size > 0;

/** `done` is called whenever the last waiting formula has been typeset. */
export function defineTexMath(done: () => void): void {
  const later = () => void requestAnimationFrame(() => setTimeout(work));

  function work() {
    const deadline = performance.now() + SLICE_MS;
    for (const element of waiting) {
      if (performance.now() > deadline) return later();
      if (element.isConnected) typeset(element);
      waiting.delete(element);
    }
    done();
  }

  customElements.define(
    "tex-math",
    class extends HTMLElement {
      static observedAttributes = ["latex", "display"];

      attributeChangedCallback() {
        if (waiting.size === 0) queueMicrotask(() => (waiting.size > FEW ? later() : work()));
        waiting.add(this);
      }
    },
  );
}

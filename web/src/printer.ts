// A worker that writes one PDF or TikZ file with the page's second module.
import { initSync, pdf, tikz } from "../../build/wasm/print.js";

export interface Job {
  module: WebAssembly.Module;
  figures: Uint8Array;
  isTikz: boolean;
}

addEventListener("message", ({ data: { module, figures, isTikz } }: MessageEvent<Job>) => {
  initSync({ module });
  const file = isTikz ? tikz(figures) : pdf(figures);
  const written = file && { bytes: file.bytes, missing: file.missing };
  postMessage(written, { transfer: written ? [written.bytes.buffer] : [] });
});

addEventListener("messageerror", () => {
  throw new Error("The module did not reach the worker.");
});

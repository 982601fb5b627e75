// The engine's worker, and the helpers that lend a sweep the other cores.
import { engineReplied, workerFailed } from "../../build/wasm/proxlab.js";
import { createHand } from "./hand.ts";
import { texts } from "./texts.ts";

/** A helper that takes this long to notice a new job is deep in an old cell. */
const HELPER_PATIENCE_MS = 400;
/** The longest that the page waits for the engine's worker to wake. */
const WAKING_MS = 100;

export function createWorkers(module: Promise<WebAssembly.Module>) {
  let memory = 0;
  let asked = false;
  let wake: () => void;
  const awake = new Promise<void>((resolve) => {
    wake = resolve;
    setTimeout(resolve, WAKING_MS);
  });
  const engine = createHand({
    module,
    texts,
    hear(word) {
      wake();
      if (!("reply" in word)) return;
      memory = word.memory;
      engineReplied(word.reply);
    },
    // A worker that fails before it is needed is started again when it is.
    failed: () => asked && workerFailed(true),
  });
  engine.prepare();
  const shares = Math.min((navigator.hardwareConcurrency || 2) - 1, 7);
  const helpers = Array.from({ length: shares }, () =>
    createHand({
      module,
      hear: (word) => "cells" in word && engine.pass(word),
      failed: () => workerFailed(false),
    }),
  );
  let lastJob = 0;

  return {
    /** A worker needs the main thread to start, and so cannot while the page is first laid out. */
    awake,
    ask(id: number, request: string, patience?: number): void {
      asked = true;
      engine.order(id, { id, request }, patience);
    },
    help(job: number, briefing?: string): void {
      // Jobs count upwards, and calling one off comes between it and the next.
      lastJob = briefing ? job : lastJob + 0.5;
      helpers.forEach((helper, share) =>
        helper.order(lastJob, { job: lastJob, briefing, share, shares }, HELPER_PATIENCE_MS),
      );
    },
    passTexts: () => engine.pass({ texts }),
    engineMemory: () => memory,
  };
}

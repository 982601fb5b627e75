// The pool of workers that fills in sweeps. Each takes every n-th cell, in the sweep's own order.
import { cellsComputed, workerFailed } from "../../build/wasm/proxlab.js";
import { inline } from "./inline.ts";
import workerUrl from "./worker.ts?worker&url";
import type { Job, Report } from "./worker.ts";

/** A worker that takes this long to notice a new job is deep in an old cell, and is replaced. */
const PATIENCE_MS = 400;

interface Hand {
  worker: Worker;
  /** The last job that the worker is known to have seen. Nothing while it starts. */
  seen?: number;
}

export function createWorkers(module: WebAssembly.Module) {
  // One core is left to the page, which draws the cells as they come.
  const size = Math.min(navigator.hardwareConcurrency - 1 || 1, 8);
  const script = inline("worker");
  const source = script ? URL.createObjectURL(new Blob([script], { type: "text/javascript" })) : workerUrl;
  let hands: Hand[] = [];
  let latest = { id: 0, request: "" };
  let watching: number | undefined;
  let hiring: number | undefined;

  function fail() {
    for (const { worker } of hands) worker.terminate();
    hands = [];
    workerFailed();
  }

  function hire(): Hand {
    const hand: Hand = { worker: new Worker(source) };
    hand.worker.addEventListener("error", (event) => {
      event.preventDefault();
      fail();
    });
    hand.worker.addEventListener("messageerror", fail);
    hand.worker.addEventListener("message", ({ data }: MessageEvent<Report>) => {
      hand.seen = data.id;
      if (data.cells) cellsComputed(data.id, data.cells);
    });
    hand.worker.postMessage(module);
    return hand;
  }

  function assign(share: number) {
    hands[share].worker.postMessage({ ...latest, share, shares: size } satisfies Job);
  }

  function replaceThoseStuckBefore(id: number) {
    watching = undefined;
    hands.forEach(({ worker, seen }, share) => {
      if (seen === undefined || seen >= id) return;
      worker.terminate();
      hands[share] = hire();
      assign(share);
    });
    if (latest.id > id) watching = window.setTimeout(replaceThoseStuckBefore, PATIENCE_MS, latest.id);
  }

  function handOut() {
    hands.forEach((_, share) => assign(share));
    watching ??= window.setTimeout(replaceThoseStuckBefore, PATIENCE_MS, latest.id);
  }

  function hireAll() {
    hiring = undefined;
    try {
      while (hands.length < size) hands.push(hire());
      handOut();
    } catch {
      fail();
    }
  }

  return {
    /** Starts a job in place of the last. An empty request only cancels. */
    sweep(id: number, request: string): void {
      if (!request && !latest.request) return;
      latest = { id, request };
      // Starting workers is slow, and the module could not be told of a failure in the middle of this call.
      if (hands.length === 0) hiring ??= window.setTimeout(hireAll);
      else handOut();
    },
  };
}

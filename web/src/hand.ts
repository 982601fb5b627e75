// One worker, which is replaced if it fails or does not yield to a newer order.
import { workerSource } from "./modules.ts";
import workerUrl from "./worker.ts?worker&url";
import type { Order, Word } from "./worker.ts";

const source = workerSource("worker", workerUrl);

interface Duties {
  module: Promise<WebAssembly.Module>;
  /** Those that the worker is given as it starts. */
  texts?: Record<string, string>;
  hear(word: Exclude<Word, { seen: number }>): void;
  failed(): void;
}

export function createHand({ module, texts = {}, hear, failed }: Duties) {
  let worker: Promise<Worker | undefined> | undefined;
  /** The newest order, and the id of the last that the worker has noticed. Nothing while it starts. */
  let newest: { id: number; order: Order } | undefined;
  let seen: number | undefined;
  /** The order on its way. Later ones wait for it and replace one another, or a busy page would fall behind on replies. */
  let sent: number | undefined;
  let watch: { id: number; due: number; timer: number } | undefined;

  function stopWatching() {
    clearTimeout(watch?.timer);
    watch = undefined;
  }

  function dismiss() {
    void worker?.then((old) => {
      old?.terminate();
      if (old) old.onmessage = old.onerror = null;
    });
    [worker, seen, sent] = [undefined, undefined, undefined];
    stopWatching();
  }

  function fail(event?: Event) {
    event?.preventDefault();
    dismiss();
    failed();
  }

  async function hire(): Promise<Worker | undefined> {
    // The module cannot be told of a failure in the middle of the call that has led here.
    await undefined;
    try {
      const hired = new Worker(source);
      hired.onerror = hired.onmessageerror = fail;
      hired.onmessage = ({ data }: MessageEvent<Word>) => {
        if (!("seen" in data)) return hear(data);
        seen = data.seen;
        if (watch && seen >= watch.id) stopWatching();
        if (seen !== sent) return;
        sent = undefined;
        if (newest?.id !== seen) sendNewest();
      };
      hired.postMessage({ module: await module, texts, isEarly: !newest } satisfies Order);
      return hired;
    } catch {
      fail();
      return undefined;
    }
  }

  const post = (order: Order) => void (worker ??= hire()).then((hired) => hired?.postMessage(order));

  function sendNewest() {
    if (!newest || sent !== undefined) return;
    sent = newest.id;
    post(newest.order);
  }

  function replace() {
    dismiss();
    sendNewest();
  }

  return {
    /** Starts the worker ahead of its first order. */
    prepare: () => void (worker ??= hire()),
    /** Passes something on to the worker, if there is one. */
    pass: (order: Order) => void (worker && post(order)),
    /** With a `patience`, a worker that has not noticed the order in so many milliseconds is replaced. */
    order(id: number, order: Order, patience?: number) {
      newest = { id, order };
      sendNewest();
      const due = performance.now() + (patience ?? Infinity);
      if (due >= (watch?.due ?? Infinity)) return;
      stopWatching();
      const wait = (then: () => void, time?: number) =>
        watch && (watch.timer = window.setTimeout(then, time));
      // A worker that is starting is not stuck. If it is the page that was busy, the worker's word is
      // already waiting, and is read in the last few milliseconds.
      const check = () => (seen === undefined ? wait(check, patience) : wait(replace, 10));
      watch = { id, due, timer: window.setTimeout(check, patience) };
    },
  };
}

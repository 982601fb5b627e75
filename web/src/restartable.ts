// One worker, which is started when it is first needed, and replaced if it fails or is stuck in old work.
import { workerSource } from "./modules.ts";
import workerUrl from "./worker.ts?worker&url";
import type { FromWorker, Modules, Task, ToWorker } from "./worker.ts";

const source = workerSource("worker", workerUrl);
/** If it is the page that was busy, the worker's message is already waiting, and is read within this. */
const GRACE_MS = 10;

interface Options {
  modules(): Promise<Modules>;
  /** Those that the worker is given as it starts. */
  texts?: Record<string, string>;
  onMessage(message: Exclude<FromWorker, { begun: number }>): void;
  onFailure(): void;
}

export function restartableWorker({ modules, texts = {}, onMessage, onFailure }: Options) {
  let worker: Worker | undefined;
  let isReady = false;
  /** Whether the worker has been given the modules. Until then its task waits. */
  let hasModules = false;
  let newest: Task | undefined;
  let watchdog: { id: number; due: number; timer: number } | undefined;

  function stopWatchdog() {
    clearTimeout(watchdog?.timer);
    watchdog = undefined;
  }

  function terminate() {
    worker?.terminate();
    if (worker) worker.onmessage = worker.onerror = null;
    [worker, isReady, hasModules] = [undefined, false, false];
    stopWatchdog();
  }

  function fail(event?: Event) {
    event?.preventDefault();
    terminate();
    // It may be what has made the worker fail.
    newest = undefined;
    // The module cannot be told of a failure in the middle of the call that has led here.
    queueMicrotask(onFailure);
  }

  function start() {
    try {
      const started = (worker = new Worker(source));
      worker.onerror = worker.onmessageerror = fail;
      worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
        if (!("begun" in data)) return onMessage(data);
        isReady = true;
        if (watchdog && data.begun >= watchdog.id) stopWatchdog();
      };
      modules()
        .then((fetched) => {
          if (worker !== started) return;
          started.postMessage({ modules: fetched, texts } satisfies ToWorker);
          if (newest) started.postMessage(newest);
          hasModules = true;
        })
        .catch(() => worker === started && fail());
    } catch {
      fail();
    }
  }

  function replace() {
    terminate();
    start();
  }

  function pass(message: ToWorker): void {
    if (hasModules) worker?.postMessage(message);
  }

  return {
    start: (): void => void (worker ?? start()),
    /** Passes something on to the worker, if there is one. */
    pass,
    /** With a `timeout`, a worker that has not begun the task in so many milliseconds is replaced. */
    give(task: Task, timeout = Infinity): void {
      newest = task;
      const hasWork = ("sweep" in task ? task.sweep : task.request) !== undefined;
      if (!worker && hasWork) start();
      pass(task);
      const due = performance.now() + timeout;
      if (!worker || due >= (watchdog?.due ?? Infinity)) return;
      stopWatchdog();
      const wait = (then: () => void, time: number) =>
        watchdog && (watchdog.timer = window.setTimeout(then, time));
      // A worker that is starting is not stuck.
      const check = () => (isReady ? wait(replace, GRACE_MS) : wait(check, timeout));
      watchdog = { id: task.id, due, timer: window.setTimeout(check, timeout) };
    },
  };
}

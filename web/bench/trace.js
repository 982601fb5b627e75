// Reads timings from Chromium's own trace, which sees a frame's layout and painting as well as its scripts.

/**
 * @typedef {{name: string, ph: string, pid: number, tid: number, ts: number, id2?: {local: string}, dur?: number, tdur?: number}} Event
 * @typedef {{name: string, milliseconds: number, busy: number, end: number}} Timing
 * `busy` is the main thread's processor time, which leaves out waiting for a core or for the next frame.
 */

const TASK = "ThreadControllerImpl::RunTask";

/**
 * Every measure that the page records during `action`, taken on to the end of the task that records it,
 * and every task of its main thread under the name `task`.
 * @param {import("playwright-core").Page} page
 * @param {() => Promise<unknown>} action
 * @returns {Promise<Timing[]>}
 */
export async function record(page, action) {
  const browser = page.context().browser();
  if (!browser) throw new Error("The page has no browser to trace.");
  await browser.startTracing(page, { categories: ["toplevel", "blink.user_timing"] });
  await action();
  /** @type {Event[]} */
  const events = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const marks = events.filter(({ name }) => name.startsWith("proxlab:"));
  const tasks = events
    .filter(
      ({ name, pid, tid, dur }) => name === TASK && dur && pid === marks[0]?.pid && tid === marks[0].tid,
    )
    .map(({ ts, dur = 0, tdur = 0 }) => ({ from: ts, to: ts + dur, busy: tdur / 1000 }));

  /** @type {Map<string, number>} */
  const began = new Map();
  const timings = tasks.map(({ from, to, busy }) => ({
    name: "task",
    milliseconds: (to - from) / 1000,
    busy,
    end: to / 1000,
  }));
  const sorted = marks.toSorted((a, b) => a.ts - b.ts);
  for (const { name, ph, ts, id2 } of sorted) {
    // Measures of one name overlap, when an input comes before the last one's picture.
    const key = name + id2?.local;
    if (ph === "b") began.set(key, ts);
    const from = began.get(key);
    if (ph !== "e" || from === undefined) continue;
    const within = tasks.filter((task) => task.to > from && task.from <= ts);
    const to = Math.max(ts, ...within.map((task) => task.to));
    timings.push({
      name,
      milliseconds: (to - from) / 1000,
      busy: within.reduce((sum, task) => sum + task.busy, 0),
      end: to / 1000,
    });
  }
  return timings;
}

/**
 * @param {Timing[]} timings
 * @param {string} name
 * @param {"milliseconds" | "busy"} [clock]
 */
export const named = (timings, name, clock = "milliseconds") =>
  timings.filter((timing) => timing.name === name).map((timing) => timing[clock]);

/**
 * How many new pictures came in a second, from the first input to the picture of the last.
 * Inputs that one picture answers end together.
 * @param {Timing[]} timings
 */
export function picturesPerSecond(timings) {
  const pictures = timings.filter(({ name }) => name === "proxlab:picture").slice(0, -1);
  const ends = [...new Set(pictures.map(({ end }) => end))];
  return (1000 * ends.length) / (Math.max(...ends) - (pictures[0].end - pictures[0].milliseconds));
}

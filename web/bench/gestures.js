// Drags on the two-variable examples, each as it opens.
import { drag, firstSlider, show, sliders } from "./probe.js";
import { example, planarExamples } from "./problems.js";
import { ms, quantile, report } from "./statistics.js";
import { named } from "./trace.js";

/** @typedef {import("./probe.js").Page} Page */
/** @typedef {{what: string, target: number, view?: object, path: number[][], on: import("playwright-core").Locator}} Gesture */

const MOVES = 60;
const ANATOMY = { step: 0, show: ["ball", "subproblem", "omega", "blocks", "gradient"] };
const ALONG = Array.from({ length: MOVES + 1 }, (_, i) => [i / MOVES, 0.5]);

/** @param {number} radius */
const circle = (radius) =>
  ALONG.map(([t]) => [
    0.5 + radius * Math.sin(2 * Math.PI * t),
    0.5 + radius * (Math.cos(2 * Math.PI * t) - 1),
  ]);

/**
 * Reports the p95 of one time over several examples.
 * @param {string} what
 * @param {{id: string, times: number[]}[]} examples
 * @param {number} target
 */
function reportP95(what, examples, target) {
  const results = examples
    .map(({ id, times }) => ({ id, p95: quantile(times, 0.95) }))
    .toSorted((a, b) => b.p95 - a.p95);
  const over = results.filter(({ p95 }) => p95 > target);
  const figure = `${ms(results[results.length >> 1].p95)} on the median example, ${ms(results[0].p95)} on the worst`;
  report(
    `${what}, p95`,
    `${figure}; ${over.length} of ${results.length} over ${target} ms`,
    over.length === 0,
  );
  for (const { id, p95 } of over.slice(0, 8)) console.log(`          ${ms(p95)}  ${id}`);
}

/**
 * One gesture on each of these examples.
 * @param {Page} page
 * @param {string[]} ids
 * @param {Gesture} gesture
 */
async function onEach(page, ids, { what, target, view, path, on }) {
  const examples = [];
  for (const id of ids) {
    const timings = [];
    // Each slider starts from the example as it is in the gallery, and an example's moves are pooled.
    for (let index = 0; index === 0 || index < (await on.count()); index++) {
      await show(page, example(id), view ?? example(id).view ?? {});
      timings.push(...(await drag(page, on.nth(index), path)));
    }
    if (named(timings, "proxlab:picture").length === 0) throw new Error(`${what} drew no picture of ${id}.`);
    examples.push({ id, timings, times: named(timings, "proxlab:picture") });
  }
  reportP95(`${what} → picture`, examples, target);
  return examples;
}

/** @param {Page} page */
export async function mainSlider(page) {
  const examples = await onEach(page, planarExamples(), {
    what: "λ or r",
    target: 16,
    path: ALONG,
    on: firstSlider(page),
  });
  const busy = examples.map(({ id, timings }) => ({ id, times: named(timings, "move", "busy") }));
  reportP95("main thread for each move", busy, 8);
  return examples.flatMap(({ timings }) => timings);
}

/** @param {Page} page */
export async function gestures(page) {
  const some = planarExamples().filter((_, index) => index % 12 === 0);
  const proximal = some.filter((id) => example(id).runs[0].method === "proximal");
  const [slider, canvas] = [firstSlider(page), page.locator("#plane-canvas")];
  const timings = [];
  for (const [ids, gesture] of /** @type {[string[], Gesture][]} */ ([
    [some, { what: "all sliders", target: 16, path: ALONG, on: sliders(page) }],
    [some, { what: "λ or r with the anatomy on", target: 33, view: ANATOMY, path: ALONG, on: slider }],
    [
      proximal,
      {
        what: "λ with the proximal map on",
        target: 100,
        view: { show: ["proximal-map"] },
        path: ALONG,
        on: slider,
      },
    ],
    [
      some,
      { what: "turning the surface", target: 33, view: { stage: "surface" }, path: circle(0.15), on: canvas },
    ],
    [
      some,
      {
        what: "dragging the start",
        target: 33,
        view: {},
        path: circle(1),
        on: page.locator("#start-handle"),
      },
    ],
    [some, { what: "panning", target: 33, view: {}, path: circle(0.15), on: canvas }],
  ])) {
    const examples = await onEach(page, ids, gesture);
    if (gesture.what === "turning the surface") {
      reportP95(
        "its frames",
        examples.map((each) => ({ id: each.id, times: named(each.timings, "move") })),
        34,
      );
    }
    timings.push(...examples.flatMap((each) => each.timings));
  }
  return timings;
}

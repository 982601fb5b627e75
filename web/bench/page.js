// The page's speed, in headless Chromium at 1366×768.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../package/server.js";
import { launchChromium } from "../scripts/chromium.js";
import { root } from "../scripts/shell.js";
import { drag, named, open, show, take } from "./probe.js";
import { quantile, report } from "./statistics.js";

/** @typedef {import("./probe.js").Page} Page */

const MOVES = 60;
const ANATOMY = { step: 0, show: ["ball", "subproblem", "omega", "blocks", "gradient"] };
const ALONG = Array.from({ length: MOVES + 1 }, (_, i) => [i / MOVES, 0.5]);

/** @param {number} radius */
const circle = (radius) =>
  ALONG.map(([t]) => [
    0.5 + radius * Math.sin(2 * Math.PI * t),
    0.5 + radius * (Math.cos(2 * Math.PI * t) - 1),
  ]);

/** @param {string} name */
const galleryFile = (name) => readFileSync(join(root, "web/gallery", name), "utf8");

/**
 * @param {string} id
 * @returns {import("../package/api.js").Scenario}
 */
const example = (id) => JSON.parse(galleryFile(`${id}.json`));

/** @param {Page} page */
const firstSlider = (page) => page.getByRole("slider", { name: /^[λr]/ }).first();

/** @param {number} milliseconds */
const ms = (milliseconds) => `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;

/** @param {Page} page */
async function gestures(page) {
  const planar = galleryFile("order.txt")
    .split(/\s+/)
    .filter((id) => id && example(id).problem.variables.length === 2);
  /** @type {[string, number, object, () => ReturnType<typeof drag>][]} */
  const kinds = [
    ["slider", 16, {}, () => drag(page, firstSlider(page), ALONG)],
    ["slider with the anatomy on", 33, ANATOMY, () => drag(page, firstSlider(page), ALONG)],
    ["dragging the start", 33, {}, () => drag(page, page.locator("#start-handle"), circle(1))],
    ["panning", 33, {}, () => drag(page, page.locator("#plane-canvas"), circle(0.15))],
  ];
  /** @type {number[]} */
  const longTasks = [];
  for (const [what, target, view, gesture] of kinds) {
    const results = [];
    for (const id of planar) {
      await show(page, example(id), view);
      const timings = await gesture();
      const pictures = named(timings, "proxlab:picture");
      if (pictures.length < MOVES / 4) throw new Error(`${what} drew ${pictures.length} pictures of ${id}.`);
      longTasks.push(...named(timings, "longtask"));
      results.push({ id, p95: quantile(pictures, 0.95), median: quantile(pictures, 0.5) });
    }
    results.sort((a, b) => b.p95 - a.p95);
    const over = results.filter(({ p95 }) => p95 > target);
    const [typical, median] = [
      results[results.length >> 1].p95,
      quantile(
        results.map((each) => each.median),
        0.5,
      ),
    ];
    const figure = `${ms(typical)} on the median example (p50 ${ms(median)}), ${ms(results[0].p95)} on ${results[0].id}`;
    report(
      `${what}, p95`,
      `${figure}; ${over.length} of ${results.length} over ${target} ms`,
      over.length === 0,
    );
  }
  return longTasks;
}

/** @param {Page} page */
async function map(page) {
  const sweep = {
    x: { parameter: "r", count: 64, from: 0.01, to: 100, log: true },
    y: { parameter: "p", count: 64, from: 1, to: 4 },
  };
  const [first, whole, longTasks] = /** @type {number[][]} */ ([[], [], []]);
  for (let repeat = 0; repeat < 8; repeat++) {
    // First from a link, which also starts the workers, and then by typing a slightly different range.
    if (repeat === 0) await show(page, example("multipliers-campos-3-1"), { panel: "sensitivity", sweep });
    else await page.getByRole("textbox", { name: "Sweep p to" }).fill(String(4 - repeat / 100));
    const timings = await take(page);
    first.push(...named(timings, "proxlab:sweep-first"));
    whole.push(...named(timings, "proxlab:sweep"));
    longTasks.push(...named(timings, "longtask"));
  }
  const [soon, done] = [first, whole].map((times) => quantile(times.slice(1), 0.5));
  const figure = `${ms(soon)} and ${ms(done)}; from a link, with the workers' start, ${ms(first[0])} and ${ms(whole[0])}`;
  report("64×64 map, first picture and complete", figure, soon <= 100 && done <= 1000);
  return longTasks;
}

/** @param {Page} page */
async function heavyRuns(page) {
  const endless = example("proximal-classical");
  endless.runs[0].lambda = 1e5;
  await show(page, { ...endless, stop: { max_iterations: 100_000 } });
  const timings = await take(page);
  for (const id of ["separable-network-demand-3", "separable-network-demand-4"]) {
    await show(page, example(id));
    timings.push(...(await take(page)), ...(await drag(page, firstSlider(page), ALONG)));
  }
  return named(timings, "longtask");
}

/** @param {Page} page */
async function memory(page) {
  /** @param {number} count */
  const after = async (count) => {
    await firstSlider(page).evaluate(async (/** @type {HTMLInputElement} */ slider, moves) => {
      for (let move = 0; move < moves; move++) {
        slider.valueAsNumber =
          Number(slider.min) + ((move * 0.618) % 1) * (Number(slider.max) - Number(slider.min));
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        await new Promise(requestAnimationFrame);
      }
    }, count);
    return Math.max(...(await take(page)).map((timing) => timing.memory)) / 2 ** 20;
  };
  const [warm, last] = [await after(1000), await after(9000)];
  const figure = `${warm.toFixed(1)} MB after 1,000 slider moves, ${last.toFixed(1)} MB after 10,000`;
  report("wasm memory", figure, last === warm && last <= 64);
}

export async function measure() {
  const [server, browser] = await Promise.all([serve(), launchChromium()]);
  try {
    console.log(`\nChromium ${browser.version()}`);
    const loads = [];
    for (let repeat = 0; repeat < 7; repeat++) {
      const cold = await open(browser, server.url);
      loads.push(named(await take(cold), "proxlab:picture")[0]);
      await cold.close();
    }
    report("first figure, median of 7 cold loads", ms(quantile(loads, 0.5)), quantile(loads, 0.5) <= 500);

    const page = await open(browser, server.url);
    const longTasks = {
      gestures: await gestures(page),
      map: await map(page),
      "heavy runs": await heavyRuns(page),
    };
    for (const [what, times] of Object.entries(longTasks)) {
      const figure = times.length === 0 ? "none" : `${times.length}, the longest ${ms(Math.max(...times))}`;
      report(`main-thread tasks over 50 ms in the ${what}`, figure, times.length === 0);
    }
    await page.close();
    await memory(await open(browser, server.url));
  } finally {
    await browser.close();
    server.close();
  }
}

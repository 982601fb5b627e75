// The page's speed, in headless Chromium at 1366×768.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serve } from "../package/server.js";
import { launchChromium, settled } from "../scripts/chromium.js";
import { root } from "../scripts/shell.js";
import { blank, drag, show, visit } from "./probe.js";
import { quantile, report } from "./statistics.js";
import { named, record } from "./trace.js";

/** @typedef {import("./probe.js").Page} Page */
/** @typedef {import("./trace.js").Timing} Timing */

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
const sliders = (page) => page.locator(".slider input[type=range]:visible");

/** @param {Page} page */
const firstSlider = (page) => page.getByRole("slider", { name: /^[λr]/ }).first();

/** @param {number} milliseconds */
const ms = (milliseconds) => `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;

/**
 * One gesture on every two-variable example. Returns its timings.
 * @param {Page} page
 * @param {{what: string, target: number, view?: object, path: number[][], on: import("playwright-core").Locator}} gesture
 */
async function everywhere(page, { what, target, view, path, on }) {
  const planar = galleryFile("order.txt")
    .split(/\s+/)
    .filter((id) => /^\w/.test(id) && example(id).problem.variables.length === 2);
  const results = [];
  const all = [];
  for (const id of planar) {
    /** @type {Timing[]} */
    const timings = [];
    // Each slider starts from the example as it is in the gallery, and an example's moves are pooled.
    for (let index = 0; index === 0 || index < (await on.count()); index++) {
      await show(page, example(id), view);
      timings.push(...(await drag(page, on.nth(index), path)));
    }
    const pictures = named(timings, "proxlab:picture");
    if (pictures.length === 0) throw new Error(`${what} drew no picture of ${id}.`);
    all.push(timings);
    results.push({ id, p95: quantile(pictures, 0.95), p50: quantile(pictures, 0.5) });
  }
  results.sort((a, b) => b.p95 - a.p95);
  const over = results.filter(({ p95 }) => p95 > target);
  const p50 = quantile(
    results.map((each) => each.p50),
    0.5,
  );
  const typical = `${ms(results[results.length >> 1].p95)} on the median example (p50 ${ms(p50)})`;
  const count = `${over.length} of ${results.length} over ${target} ms`;
  report(`${what}, p95`, `${typical}, ${ms(results[0].p95)} on the worst; ${count}`, over.length === 0);
  for (const { id, p95 } of over) console.log(`          ${ms(p95)}  ${id}`);
  return all.flat();
}

/** @param {Page} page */
async function gestures(page) {
  const timings = [];
  for (const gesture of [
    { what: "the slider of λ or r", target: 16, path: ALONG, on: firstSlider(page) },
    { what: "all sliders", target: 16, path: ALONG, on: sliders(page) },
    { what: "λ or r with the anatomy on", target: 33, view: ANATOMY, path: ALONG, on: firstSlider(page) },
    { what: "dragging the start", target: 33, path: circle(1), on: page.locator("#start-handle") },
    { what: "panning", target: 33, path: circle(0.15), on: page.locator("#plane-canvas") },
  ]) {
    timings.push(await everywhere(page, gesture));
  }
  return timings.flat();
}

/** @param {Page} page */
async function map(page) {
  await show(page, example("multipliers-campos-3-1"));
  /** @param {() => Promise<unknown>} action */
  const timed = (action) => record(page, () => action().then(() => settled(page)));
  const fan = await timed(() => page.locator("[role=tab]", { hasText: "Sensitivity" }).click());
  const timings = await timed(() => page.locator("select[aria-label*=second]").selectOption("p"));
  const end = page.locator('[aria-label="Sweep p to"]');
  for (let repeat = 1; repeat < 8; repeat++) {
    timings.push(...(await timed(() => end.fill(String(4 - repeat / 100)))));
  }
  const [first, whole] = ["proxlab:sweep-first", "proxlab:sweep"].map((name) => named(timings, name));
  for (const [what, soon, done] of /** @type {const} */ ([
    ["the first of a visit", first[0], whole[0]],
    ["median of 7 more", quantile(first.slice(1), 0.5), quantile(whole.slice(1), 0.5)],
  ])) {
    report(
      `64×64 map, ${what}`,
      `first picture ${ms(soon)}, complete ${ms(done)}`,
      soon <= 100 && done <= 1000,
    );
  }
  console.log(`        the fan before them, with the workers' start: ${ms(named(fan, "proxlab:sweep")[0])}`);
  return [...fan, ...timings];
}

/** @param {Page} page */
async function heavyRuns(page) {
  const endless = example("proximal-classical");
  endless.runs[0].lambda = 1e5;
  const timings = await record(page, () => show(page, { ...endless, stop: { max_iterations: 100_000 } }));
  for (const id of ["separable-network-demand-3", "separable-network-demand-4"]) {
    timings.push(...(await record(page, () => show(page, example(id)))));
    timings.push(...(await drag(page, firstSlider(page), ALONG)));
  }
  return timings;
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
    await settled(page);
    return (
      Number(await page.evaluate(`performance.getEntriesByName("proxlab:frame")[0].detail.memory`)) / 2 ** 20
    );
  };
  const [warm, last] = [await after(1000), await after(9000)];
  const figure = `${warm.toFixed(1)} MB after 1,000 slider moves, ${last.toFixed(1)} MB after 10,000`;
  report("wasm memory", figure, last === warm && last <= 64);
}

/**
 * @param {import("playwright-core").Browser} browser
 * @param {string} address
 */
async function load(browser, address) {
  const loads = [];
  for (let repeat = 0; repeat < 7; repeat++) {
    const page = await blank(browser);
    loads.push(named(await record(page, () => visit(page, address)), "proxlab:picture")[0]);
    await page.close();
  }
  report("first figures, median of 7 cold loads", ms(quantile(loads, 0.5)), quantile(loads, 0.5) <= 500);
}

/**
 * @param {string} part
 * @param {Timing[]} timings
 */
function reportTasks(part, timings) {
  const [tasks, busy] = [named(timings, "task"), named(timings, "task", "busy")];
  const over = tasks.filter((task) => task > 50).length;
  const longest = `${ms(quantile(tasks, 1))} (in processor time ${ms(quantile(busy, 1))})`;
  report(`${part}, longest task`, `${longest}; ${over} of ${tasks.length} over 50 ms`, over === 0);
}

/** @param {string[]} chosen The names of the measurements to make, or none for all. */
export async function measure(chosen) {
  const [server, browser] = await Promise.all([serve(), launchChromium()]);
  /** @param {string} name */
  const wanted = (name) => chosen.length === 0 || chosen.includes(name);
  try {
    console.log(`\nChromium ${browser.version()}`);
    if (wanted("load")) await load(browser, server.url);
    for (const [name, part] of Object.entries({ map, heavy: heavyRuns, gestures, memory })) {
      if (!wanted(name)) continue;
      const page = await visit(await blank(browser), server.url);
      const timings = await part(page);
      await page.close();
      if (timings) reportTasks(name, timings);
    }
  } finally {
    await browser.close();
    server.close();
  }
}

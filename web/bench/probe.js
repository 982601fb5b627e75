// Drives the page as a person would, and collects the timings that it reports.
import { deflateSync } from "node:zlib";
import { go, settled } from "../scripts/chromium.js";

/**
 * @typedef {{name: string, milliseconds: number, memory: number}} Timing
 * @typedef {Window & {timings: Timing[]}} Watched
 * @typedef {import("playwright-core").Page} Page
 */

/** Runs in the page. An observer is called after the frame's layout and paint, so these are counted too. */
function watch() {
  const timings = /** @type {Timing[]} */ ([]);
  Object.assign(window, { timings });
  new PerformanceObserver((list) => {
    for (const entry of list.getEntries()) {
      const milliseconds =
        entry.entryType === "longtask" ? entry.duration : performance.now() - entry.startTime;
      const memory = /** @type {PerformanceMeasure} */ (entry).detail?.memory ?? 0;
      timings.push({ name: entry.entryType === "longtask" ? "longtask" : entry.name, milliseconds, memory });
    }
  }).observe({ entryTypes: ["measure", "longtask"] });
}

/**
 * A page with a cold cache.
 * @param {import("playwright-core").Browser} browser
 * @param {string} address
 */
export async function open(browser, address) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en" });
  page.setDefaultTimeout(300_000);
  await page.addInitScript(watch);
  // A new window starts processes of its own, which would share the cores with the page.
  await page.waitForTimeout(2000);
  await page.goto(address);
  await settled(page);
  return page;
}

/**
 * Shows a scenario without loading the page again.
 * @param {Page} page
 * @param {object} scenario
 * @param {object} [view]
 */
export async function show(page, scenario, view = {}) {
  const fragment = `s=1.${deflateSync(JSON.stringify({ scenario, view })).toString("base64url")}`;
  await go(page, fragment);
}

/**
 * The timings since the last call.
 * @param {Page} page
 */
export async function take(page) {
  await settled(page);
  await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 30)));
  return page.evaluate(() => /** @type {Watched} */ (/** @type {unknown} */ (window)).timings.splice(0));
}

/**
 * @param {Timing[]} timings
 * @param {string} name
 */
export const named = (timings, name) =>
  timings.filter((timing) => timing.name === name).map((timing) => timing.milliseconds);

/**
 * Drags with the mouse through points given as shares of an element's box, awaiting the picture at each.
 * @param {Page} page
 * @param {import("playwright-core").Locator} element
 * @param {number[][]} path
 */
export async function drag(page, element, path) {
  const box = await element.boundingBox();
  if (!box) throw new Error("Nothing to drag.");
  for (const [index, [x, y]] of path.entries()) {
    await page.mouse.move(box.x + x * box.width, box.y + y * box.height);
    if (index === 0) await page.mouse.down();
    await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))));
    if (index === 0) await take(page);
  }
  await page.mouse.up();
  return take(page);
}

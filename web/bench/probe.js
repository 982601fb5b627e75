// Drives the page as a person would.
import { setTimeout as sleep } from "node:timers/promises";
import { deflateSync } from "node:zlib";
import { go, settled } from "../scripts/chromium.js";
import { record } from "./trace.js";

/** @typedef {import("playwright-core").Page} Page */

/**
 * A blank page with a cold cache.
 * @param {import("playwright-core").Browser} browser
 */
export async function blank(browser) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en" });
  page.setDefaultTimeout(300_000);
  // A new window starts processes of its own, which would share the cores with the page.
  await page.waitForTimeout(2000);
  return page;
}

/**
 * Loads the page. Playwright's wait runs scripts in it, and so begins only after the first figure is due.
 * @param {Page} page
 * @param {string} address
 */
export async function visit(page, address) {
  await page.goto(address, { waitUntil: "commit" });
  await page.waitForTimeout(1000);
  await settled(page);
  return page;
}

/**
 * @param {object} scenario
 * @param {object} [view]
 */
export const link = (scenario, view = {}) =>
  `s=1.${deflateSync(JSON.stringify({ scenario, view })).toString("base64url")}`;

/**
 * Shows a scenario without loading the page again.
 * @param {Page} page
 * @param {object} scenario
 * @param {object} [view]
 */
export const show = (page, scenario, view) => go(page, link(scenario, view));

/** A common mouse reports 125 times a second, whatever the page is doing. */
export const MOVE_MS = 8;

/**
 * Drags with the mouse through points given as shares of an element's box.
 * The events go straight to the browser: Playwright's own mouse runs scripts in the page at each move.
 * @param {Page} page
 * @param {import("playwright-core").Locator} element
 * @param {number[][]} path
 */
export async function drag(page, element, path) {
  await element.scrollIntoViewIfNeeded();
  const box = await element.boundingBox();
  if (!box) throw new Error("Nothing to drag.");
  const session = await page.context().newCDPSession(page);
  const places = path.map(([x, y]) => ({ x: box.x + x * box.width, y: box.y + y * box.height }));
  /**
   * @param {"mousePressed" | "mouseMoved" | "mouseReleased"} type
   * @param {{x: number, y: number}} place
   */
  const send = (type, place) =>
    session.send("Input.dispatchMouseEvent", { type, button: "left", clickCount: 1, ...place });
  await page.mouse.move(places[0].x, places[0].y);
  await send("mousePressed", places[0]);
  await settled(page);
  const timings = await record(page, async () => {
    const began = performance.now();
    const moves = [];
    for (const [index, place] of places.slice(1).entries()) {
      await sleep(began + index * MOVE_MS - performance.now());
      moves.push(send("mouseMoved", place));
    }
    await Promise.all(moves);
    await send("mouseReleased", places[places.length - 1]);
    await settled(page);
  });
  await session.detach();
  return timings;
}

/**
 * The sliders of λ, r, p and z, in either notation.
 * @param {Page} page
 */
export const methodSliders = (page) => page.getByRole("slider", { name: /^([λrtρp]|z.?),/ });

/** @param {Page} page */
export const firstSlider = (page) => page.getByRole("slider", { name: /^[λrtρ]/ }).first();

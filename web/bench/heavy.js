// The main thread under the largest problems, and how soon a long run gives way.
import { settled } from "../scripts/chromium.js";
import { link, show } from "./probe.js";
import { CHAIN, ENDLESS, example, LARGEST, REACTOR } from "./problems.js";
import { ms, quantile, report } from "./statistics.js";
import { named, record } from "./trace.js";

/** @typedef {import("./probe.js").Page} Page */

/** @param {Page} page */
export async function heavyRuns(page) {
  const timings = [];
  const routing = example("separable-network-demand-4");
  for (const [name, scenario] of Object.entries({ CHAIN, REACTOR, LARGEST, routing })) {
    const own = [];
    for (const view of [{ panel: "dual" }, { stage: "surface", panel: "kernel", theory: true }]) {
      own.push(...(await record(page, () => show(page, scenario, view))));
    }
    console.log(`          ${ms(quantile(named(own, "task"), 1))}  ${name.toLowerCase()}`);
    timings.push(...own);
  }
  return timings;
}

/** @param {Page} page */
export async function interruptions(page) {
  const timings = [];
  for (const [what, act] of Object.entries({
    Stop: () => page.locator(".under-way button").click(),
    "an edit": () => page.locator(".slider input.number").first().fill("5"),
  })) {
    const waits = [];
    for (let repeat = 0; repeat < 7; repeat++) {
      const scenario = { ...ENDLESS, start: ENDLESS.start.map(() => repeat / 100) };
      await page.evaluate((hash) => (location.hash = hash), link(scenario));
      await page.waitForTimeout(1000);
      const own = await record(page, () => act().then(() => page.waitForTimeout(600)));
      waits.push(Math.max(...named(own, "proxlab:picture")));
      timings.push(...own);
      await page.evaluate(() => (location.hash = "example=own-problem"));
      await settled(page);
    }
    const figure = `${ms(quantile(waits, 0.5))}, and at most ${ms(quantile(waits, 1))}`;
    report(`${what} in a long run of 100 variables → picture`, figure, quantile(waits, 1) <= 100);
  }
  return timings;
}

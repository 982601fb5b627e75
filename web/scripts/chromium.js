// Starts a Chromium, for tests, benchmarks and screenshots.
import { chromium } from "playwright-core";
import { obtainChromium } from "./browsers.js";

export function launchChromium() {
  const { path, env } = obtainChromium();
  return chromium.launch({
    executablePath: path,
    env: { ...process.env, ...env },
    args: [
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      // Otherwise the headless shell sets text wider than the browser does.
      "--font-render-hinting=none",
    ],
  });
}

/**
 * Waits until the page has computed and drawn all that was asked of it.
 * @param {import("playwright-core").Page | import("playwright-core").Frame} page
 */
export async function settled(page) {
  await page.waitForSelector("#page[data-state=settled]", { state: "attached" });
}

/**
 * Follows a link without loading the page again.
 * @param {import("playwright-core").Page} page
 * @param {string} fragment
 */
export async function go(page, fragment) {
  await page.evaluate(
    (hash) =>
      new Promise((resolve) => {
        addEventListener("hashchange", resolve, { once: true });
        location.hash = hash;
      }),
    fragment,
  );
  await settled(page);
}

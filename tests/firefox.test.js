// A smoke test in the machine's own Firefox, which Puppeteer can drive and Playwright cannot.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { launch } from "puppeteer-core";
import { serve } from "../web/package/server.js";
import { findFirefox } from "../web/scripts/browsers.js";
import { root } from "../web/scripts/shell.js";
import { skipped } from "../web/scripts/skipped.js";

test("Firefox runs an example, follows a slider and fills in a sweep, served and from a disk", async (t) => {
  const executablePath = findFirefox();
  if (!executablePath) return t.skip(skipped(t.name, "Firefox"));
  const server = await serve();
  t.after(server.close);
  const browser = await launch({
    browser: "firefox",
    executablePath,
    timeout: 120_000,
  });
  t.after(() => browser.close());

  for (const address of [server.url, pathToFileURL(join(root, "dist/proxlab.html"))]) {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    const settled = () => page.waitForSelector("#page[data-state=settled]");
    const firstIterate = () => page.$eval('tr[aria-rowindex="3"] td', (cell) => cell.textContent);

    await page.goto(`${address}#example=multipliers-campos-3-1&lang=en`);
    await settled();
    assert.equal(await firstIterate(), "1.034344");
    await page.focus("input[type=range][aria-label^=p]");
    await page.keyboard.press("Home");
    await settled();
    assert.notEqual(await firstIterate(), "1.034344");
    await page.$$eval("[role=tab]", (tabs) => tabs.find((tab) => tab.textContent === "Sensitivity").click());
    await settled();
    assert.equal(await page.$eval("progress", (progress) => progress.position), 1);
    assert.deepEqual(errors, []);
  }
});

// The engine in place and in its worker: drags, long runs, Stop, and workers that hang or fail.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

/** Opens a sweep, which is the worker's, with workers that run `script` when a request holds the number 7777. */
async function withFault(t, script) {
  const page = await on.blank(t, { errors: true });
  await page.route("**/worker*.js", async (route) => {
    const fault = `addEventListener("message", ({ data }) => { if (data.request?.includes("7777")) { ${script} } });`;
    await route.fulfill({
      contentType: "text/javascript",
      body: fault + (await (await route.fetch()).text()),
    });
  });
  await page.goto(`${on.site.server.url}#example=proximal-classical`);
  await on.settled(page);
  await on.click(page, "Sensitivity", "tab");
  return page;
}

test("a long run shows its steps so far, stops, and goes on", async (t) => {
  const variables = Array.from({ length: 60 }, (_, i) => `x${i + 1}`);
  const chain = variables.slice(1).map((name, i) => `(${name} - ${variables[i]}^2)^2 + (1 - ${name})^4`);
  const scenario = {
    version: 1,
    problem: { variables, minimize: [chain.join(" + ")] },
    start: variables.map(() => 0),
    runs: [{ method: "proximal", distance: { kind: "euclidean" }, lambda: 1e4 }],
    stop: { max_iterations: 200_000 },
  };
  const page = await on.blank(t);
  await page.goto(`${on.site.server.url}#${on.link({ scenario })}`);
  await page.getByText(/^Running.*\d/).waitFor();
  await on.click(page, "Stop");
  assert.match(await on.status(page), /Stopped at step [1-9]/);
  const last = await on.slider(page, "k").getAttribute("max");
  assert.equal((await on.row(page, Number(last))).length > 0, true);
  await page.getByRole("button", { name: "Go on" }).click();
  await page.locator(`.transport input:not([max="${last}"])`).waitFor();
});

test("a worker that does not yield is replaced, and the newest request is answered", async (t) => {
  const page = await withFault(t, "for (;;);");
  await on.field(page, "λ").fill("7777");
  await on.type(page, "λ", "2");
  assert.match(await on.status(page), /Converged/);
  assert.equal(await on.alert(page), "");
});

test("a panic in the worker loses nothing, and the page goes on", async (t) => {
  const page = await withFault(t, 'throw new WebAssembly.RuntimeError("unreachable");');
  await on.type(page, "λ", "7777");
  assert.match(await on.alert(page), /problem is unchanged/);
  assert.equal((await on.linked(page)).scenario.runs[0].lambda, 7777);
  await on.type(page, "λ", "2");
  assert.equal(await on.alert(page), "");
  assert.match(await on.status(page), /Converged/);
});

test("a drag needs no worker, and its kept backdrop paints what a whole repaint does", async (t) => {
  const page = await on.blank(t);
  await page.route("**/worker*.js", (route) => route.fulfill({ contentType: "text/javascript", body: "" }));
  await page.goto(`${on.site.server.url}#example=proximal-first-look`);
  await on.settled(page);
  const pixels = () =>
    page.evaluateHandle(() => {
      const canvas = document.querySelector("#plane-canvas");
      return canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    });
  const share = (...images) =>
    page.evaluate(([a, b]) => a.filter((value, i) => Math.abs(value - b[i]) > 40).length / a.length, images);
  const before = await pixels();
  await on.slider(page, "λ").fill("0.3");
  await on.settled(page);
  const kept = await pixels();
  await page.locator("#plane-canvas").dispatchEvent("contextrestored");
  await on.settled(page);
  const [moved, apart] = [await share(before, kept), await share(kept, await pixels())];
  assert.ok(moved > 2e-3 && apart < 2e-4, `${moved} ${apart}`);
});

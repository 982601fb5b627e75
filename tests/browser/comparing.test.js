// Naming and ranking runs, the convergence chart's choices, and what a sweep says of the solution.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

const proximal = (lambda) => ({ method: "proximal", distance: { kind: "euclidean" }, lambda });
const said = (page) => page.locator("#side-canvas").getAttribute("aria-label");

function open(t, problem, runs, panel) {
  const scenario = { version: 1, problem: { variables: ["x", "y"], ...problem }, start: [0.1, 0.2], runs };
  return on.open(t, on.link({ scenario, view: { panel } }));
}

async function choose(page, name, label) {
  await page.getByRole("combobox", { name }).selectOption({ label });
  await on.settled(page);
}

test("a run is named and ranked, and the chart's axes go into the link", async (t) => {
  const page = await open(t, { minimize: ["(x-1)^2 + 4y^2 + 3"] }, [proximal(1)], "convergence");
  const ranking = page.getByRole("table", { name: "Ranking of the runs" });
  assert.equal(await ranking.count(), 0);
  await on.click(page, "+ Compare");
  await on.type(page, "Name of this run", "<i>Timid</i>");
  assert.deepEqual(await ranking.getByRole("rowheader").allInnerTexts(), ["λ = 1", "<i>Timid</i>: λ = 2"]);
  await ranking.getByRole("rowheader").first().click();
  await on.settled(page);
  assert.equal(await on.field(page, "Name of this run").inputValue(), "");

  await page.getByText("Axes", { exact: true }).click();
  await choose(page, "Measure of convergence", "f − f*");
  await choose(page, "Horizontal axis of the chart", "against work");
  await on.click(page, "log work", "checkbox");
  assert.match(await said(page), /against evaluations, with both scales logarithmic\. f\* = 3,/);
  const { view, scenario } = await on.linked(page);
  assert.deepEqual([view.measure, view.against, view.log_k], ["gap", "work", true]);
  assert.equal(scenario.runs[1].name, "<i>Timid</i>");
});

test("a budget's sweep has the multiplier as its slope, and the best of all runs is adopted", async (t) => {
  const problem = { constants: { b: 3 }, minimize: ["x^2 + y^2"], subject_to: ["x + y >= b"] };
  const page = await open(t, problem, [proximal(1), proximal(2)], "sensitivity");
  await on.click(page, "All compared runs", "checkbox");
  assert.match(await said(page), /34 of 34 runs/);
  await on.click(page, "Use the best");
  assert.ok((await on.linked(page)).scenario.runs[0].lambda < 1);
  await choose(page, "Sweep this parameter", "b");
  assert.match(await said(page), /Slope = μ\* = 3\./);
  await choose(page, "Outcome", "μ*");
  assert.match(await said(page), /greatest is 6 \(b = 6\)/);
  assert.equal(await page.getByRole("button", { name: "Use the best" }).count(), 0);
});

test("a map over the start names its minimizers, and a click starts in a basin", async (t) => {
  const page = await open(t, { minimize: ["(x^2-1)^2 + y^2"] }, [proximal(3)], "sensitivity");
  await choose(page, "Outcome", "Minimizer reached");
  assert.match(await said(page), /A: \(−1, 0\), f = 0\..*B: \(1, 0\), f = 0\./);
  await page.locator("#side-canvas").click({ position: { x: 80, y: 150 } });
  await on.settled(page);
  assert.match(await page.getByRole("region", { name: "Answer" }).innerText(), /\(−1, 0\)/);
});

test("a lone run's chart offers its axes once the reader turns to it", async (t) => {
  const page = await on.open(t);
  const axes = page.getByText("Axes", { exact: true });
  assert.equal(await axes.count(), 0);
  await on.click(page, "Convergence", "tab");
  assert.ok(await axes.isVisible());
});

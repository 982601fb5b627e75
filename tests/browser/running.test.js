// Sliders, the transport and the table, checked against the solver's own numbers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { run } from "../../web/package/index.js";
import * as on from "./harness.js";

const SLIDERS = [
  ["λ", "proximal-classical", "1", (spec) => (spec.lambda = 10)],
  ["r", "multipliers-campos-3-1", "0.3", (spec) => (spec.r = 2)],
  ["p", "multipliers-campos-3-1", "1.5", (spec) => (spec.p = 1.5)],
  ["z", "multiobjective-bermeo-table-5-1", "0.6", (spec) => (spec.weights = [0.6, 0.8])],
];

for (const [symbol, example, position, change] of SLIDERS) {
  test(`moving ${symbol} changes the picture, and the table shows the solver's numbers`, async (t) => {
    const page = await on.open(t, `example=${example}`);
    const { scenario, iterates } = on.reference(example);
    on.assertNear(await on.row(page, 1), iterates[1].x);
    const before = await on.picture(page);

    await on.slider(page, symbol).fill(position);
    await on.settled(page);
    change(scenario.runs[0]);
    const { steps } = run(scenario).runs[0];
    assert.notDeepEqual(steps[1].x, iterates[1].x);
    on.assertNear(await on.row(page, 1), steps[1].x, 1e-6);
    assert.match(await on.status(page), new RegExp(`Converged in ${steps.length - 1} step`));
    assert.notEqual(await on.picture(page), before);
  });
}

for (const [browser, preparation] of [
  ["with idle callbacks", ""],
  ["without them, as in Safari", "delete window.requestIdleCallback"],
]) {
  test(`the table and the step catch up while a slider is still held, ${browser}`, async (t) => {
    const page = await on.blank(t);
    await page.addInitScript(preparation);
    await page.goto(`${on.site.server.url}#example=separable-chen-teboulle`);
    await on.settled(page);
    const { x, y, width, height } = await on.slider(page, "λ").boundingBox();
    await page.mouse.move(x + 0.4 * width, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 0.25 * width, y + height / 2, { steps: 8 });

    const { scenario } = await on.linked(page);
    const { lambda } = scenario.runs[0];
    assert.ok(lambda < 0.2);
    on.assertNear(await on.row(page, 1), run(scenario).runs[0].steps[1].x, 1e-6);
    const lines = await page.locator(".step annotation").allTextContents();
    assert.ok(lines[0].includes("lambda_k") && lines[3].includes("lambda_k"), lines.join());
    assert.ok((await page.locator(".board annotation").first().textContent()).includes(`= ${lambda}`));

    await page.mouse.up();
    await page.locator('tr[aria-rowindex="4"]').click();
    await on.settled(page);
    assert.equal(await on.slider(page, "k").inputValue(), "2");
  });
}

test("a long list of constraints is shown and typeset to its end", async (t) => {
  const { scenario } = on.reference("proximal-classical");
  const [name] = scenario.problem.variables;
  scenario.problem.subject_to = Array.from({ length: 30 }, (_, i) => `${name} <= ${100 + i}`);
  const page = await on.open(t, on.link({ scenario }));
  await on.click(page, /^Show more/);
  assert.equal(await page.locator(".formulas .katex").count(), 31);
  assert.equal(await on.field(page, "Constraint 30").inputValue(), `${name} <= 129`);
});

test("number fields take a decimal comma, a fraction and an exponent, and refuse the rest", async (t) => {
  const page = await on.open(t, "example=proximal-classical");
  for (const [text, value] of [
    ["0,5", 0.5],
    ["1/3", 1 / 3],
    ["1e-3", 0.001],
  ]) {
    await on.type(page, "λ", text);
    assert.equal((await on.linked(page)).scenario.runs[0].lambda, value);
  }
  await on.type(page, "λ", "much");
  await page.getByText("Type a number").waitFor();
  await on.type(page, "λ", "-1");
  assert.match(await on.status(page), /must be positive/);
});

test("one step is selected everywhere, by button, key and row", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  const selected = () => page.locator("tr[aria-current=true] th").innerText();
  await on.click(page, "First step");
  await on.click(page, "Forward one step");
  await on.press(page, "ArrowRight");
  assert.equal(await selected(), "2");
  assert.equal(await on.slider(page, "k").inputValue(), "2");
  assert.match(await page.locator(".step annotation").first().textContent(), /x\^\{k\+1\}.*r_k/);
  assert.match(await page.locator(".worked").textContent(), /k = 2 to 3.*r = \\frac\{1\}\{4\}/);
  await page.locator("tbody tr").nth(4).click();
  await on.press(page, "ArrowLeft");
  assert.equal(await selected(), "3");
  await on.press(page, "End");
  await on.press(page, "ArrowLeft");
  await on.click(page, "Play");
  assert.equal(await selected(), await on.slider(page, "k").getAttribute("max"));
});

test("a run of 100,000 steps is computed in slices, and its table stays small", async (t) => {
  const { scenario } = on.reference("proximal-classical");
  Object.assign(scenario.runs[0], { method: "gradient", lambda: 1e6 });
  scenario.stop = { max_iterations: 100_000 };
  const page = await on.open(t);
  await page.evaluate(() => {
    const region = document.querySelector("[role=status]");
    window.said = [];
    new MutationObserver(() => window.said.push(region.textContent)).observe(region, {
      subtree: true,
      childList: true,
    });
  });
  await on.go(page, on.link({ scenario }));
  assert.match(await page.evaluate(() => window.said[0]), /^Running/);
  assert.match(await on.status(page), /limit of 100000 steps/);
  await on.click(page, "Last step");
  on.assertNear(await on.row(page, 100_000), run(scenario).runs[0].steps.at(-1).x, 1e-6);
  assert.ok((await page.locator("tbody tr").count()) < 60);
});

test("the source's differences show only while the run is the source's", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await on.click(page, "All columns");
  const column = page.getByRole("columnheader", { name: "vs source" });
  await on.type(page, "p", "2");
  assert.equal(await column.count(), 0);
  await on.type(page, "p", "3");
  assert.equal(await column.count(), 1);
});

test("up to six runs are compared, each labelled by what differs", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  for (let added = 0; added < 5; added++) await on.click(page, "+ Compare");
  assert.ok(await page.getByRole("button", { name: "+ Compare" }).isDisabled());
  await on.click(page, "r = 2");
  await on.type(page, "r", "3");
  await on.click(page, "r = 4");
  await on.click(page, "Remove the selected run");
  assert.deepEqual(
    (await on.linked(page)).scenario.runs.map(({ r }) => r),
    [1, 3, 8, 16, 32],
  );
});

test("a wide table has all its columns once it is scrolled sideways", async (t) => {
  const page = await on.open(t, "example=separable-network-demand-4");
  await on.click(page, "All columns");
  await page.locator(".iterations").evaluate((table) => (table.scrollLeft = 500));
  await page.getByRole("columnheader", { name: "residual" }).waitFor({ state: "attached" });
  const width = await page.getByRole("table").getAttribute("aria-colcount");
  assert.equal(await page.getByRole("columnheader").count(), Number(width));
});

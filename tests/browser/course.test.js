// A course's own problems: matrices, pasted problems, splitting and the second notation.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

async function paste(page, target, text) {
  await target.evaluate((element, plain) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", plain);
    element.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  }, text);
  await on.settled(page);
}

async function choose(page, method) {
  await page.getByRole("combobox", { name: "Method" }).selectOption(method);
  await on.settled(page);
}

const answer = (page) => page.getByRole("region", { name: "Answer" }).textContent();

test("from the opening page to one's own lasso, compared by two methods", async (t) => {
  const page = await on.open(t);
  await on.click(page, "New");
  await on.type(page, "Objective 1", "1/2 ||Ax - b||^2 + gamma ||x||_1");
  await page.locator(".refusal button").first().click();
  await paste(page, on.field(page, "A, row 1, column 1"), "2\t1\n1\t3\n0\t1\n");
  await paste(page, on.field(page, "b, row 1, column 1"), "np.array([1, 2, -1])");
  await on.type(page, "(γ|gamma)", "1.8");
  await choose(page, "gradient");
  assert.match(await answer(page), /0\.106667, 0\.333333/);
  await on.click(page, "+ Compare");
  await choose(page, "admm");
  assert.match(await answer(page), /0\.106667, 0\.333333/);
  assert.equal(await page.getByRole("button", { name: /^Move to [fg]/ }).count(), 2);
});

test("a problem pasted on the page opens, and is solved", async (t) => {
  const page = await on.open(t);
  await paste(
    page,
    page.locator("body"),
    "MAX = 20*A + 30*C;\nA <= 60;\nC <= 50;\nA + 2*C <= 120;\nA >= 0; C >= 0;",
  );
  assert.match(await answer(page), /f\* = 2100/);
  const pasted = page.getByRole("region", { name: "Pasted problem" });
  assert.match(await pasted.innerText(), /2 variables:/);
  assert.equal(await pasted.locator(".statement .katex").count(), 6);
  assert.deepEqual(await on.emptyFigures(page), []);

  await on.type(page, "Your text", "min <b>x</b>");
  await on.click(page, "Read it again");
  assert.match(await pasted.getByRole("alert").innerText(), /^Line 1, “.*<b>x<\/b>”/);
  assert.match(await answer(page), /f\* = 2100/);
  await on.click(page, "Close the pasted text");
  assert.equal(await pasted.count(), 0);
});

test("New puts the keyboard in the objective, whose text is typed over", async (t) => {
  const page = await on.open(t);
  await on.click(page, /^New/);
  await page.keyboard.type("(x - 4)^2");
  assert.deepEqual((await on.linked(page)).scenario.problem.minimize, ["(x - 4)^2"]);
});

test("without :has(), a formula's source is not printed over it", async (t) => {
  const page = await on.open(t);
  const color = () => on.field(page, "Objective").evaluate((field) => getComputedStyle(field).color);
  await page.evaluate(() => {
    for (const sheet of document.styleSheets) {
      const lacking = [...sheet.cssRules].flatMap((rule, i) =>
        rule.selectorText?.includes(":has(") ? [i] : [],
      );
      lacking.toReversed().forEach((i) => sheet.deleteRule(i));
    }
  });
  assert.equal(await color(), "rgba(0, 0, 0, 0)");
});

test("with notation=step the slider, the table and the theory speak of t", async (t) => {
  const page = await on.open(t, "example=gradient-descent&notation=step");
  await on.type(page, "t", "0.1");
  assert.equal((await on.linked(page)).scenario.runs[0].lambda, 5);
  assert.match(page.url(), /&notation=step/);
  await on.click(page, "All columns");
  assert.equal(await page.getByRole("columnheader", { name: "t", exact: true }).count(), 1);
  await on.click(page, "Theory", "tab");
  await on.click(page, "Sensitivity", "tab");
  assert.doesNotMatch(await page.locator(".panels").innerText(), /λ/);
  await page.getByText("More settings").click();
  await page.getByRole("checkbox", { name: /notation/ }).uncheck();
  await on.settled(page);
  assert.equal(await on.field(page, "λ").inputValue(), "5");
});

test("a saddle is typed with a slider for its constant, and the explicit step spirals out", async (t) => {
  const page = await on.open(t, "example=own-problem");
  await page.getByRole("combobox", { name: "Kind of problem" }).selectOption("saddle");
  await on.type(page, "Saddle function", "(x - a) y");
  await on.click(page, "Make a a slider");
  await on.type(page, "a", "2");
  assert.match(await answer(page), /= \(2, 0\)/);
  await choose(page, "gradient");
  assert.match(await answer(page), /^Last point/);
  await page.getByRole("checkbox", { name: /xtragradient/ }).check();
  await on.type(page, "λ", "1");
  assert.match(await answer(page), /\* = \(2, 0\)/);
  assert.equal(await page.locator(".step tex-math:not(:has(.katex))").count(), 0);
});

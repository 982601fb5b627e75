// Typing a problem, and what the page says when it cannot be run.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

test("a half-typed formula keeps the picture and loses no variable", async (t) => {
  const page = await on.open(t, "example=proximal-classical");
  const { start } = on.reference("proximal-classical").scenario;
  const before = await on.picture(page);
  await on.type(page, "Objective 1", "x1^2 + (x2");
  assert.equal(await on.picture(page), before);
  assert.equal(await page.locator(".refusal mark").innerText(), "(");
  await on.type(page, "Objective 1", "");
  await page.keyboard.type("x1² + (x2 - 0,5)^2");
  const { scenario } = await on.linked(page);
  assert.deepEqual([scenario.problem.variables, scenario.start], [["x1", "x2"], start]);
  await on.click(page, "Last step");
  on.assertNear(await on.row(page, Number(await on.slider(page, "k").inputValue())), [0, 0.5]);
});

test("variables are found from the formulas, and an unknown name becomes a slider", async (t) => {
  const page = await on.open(t, "example=proximal-classical");
  await on.type(page, "Objective 1", "(K - a)^2 + L^2");
  await on.click(page, "Make a a slider");
  await on.slider(page, "a").fill("2");
  const { problem } = (await on.linked(page)).scenario;
  assert.deepEqual([problem.variables, problem.constants], [["K", "L"], { a: 2 }]);
  assert.match(await on.status(page), /Converged/);
});

test("a distance that needs constraints offers them", async (t) => {
  const page = await on.open(t, "example=proximal-classical");
  await page.getByRole("combobox", { name: "Distance" }).selectOption("kullback-leibler");
  await on.click(page, /^Add x1/);
  assert.deepEqual((await on.linked(page)).scenario.problem.subject_to, ["x1 >= 0", "x2 >= 0"]);
  assert.equal(await page.locator(".refusal").count(), 0);
});

test("constraints and objectives are added, reversed and removed", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await on.field(page, "Constraint 3").pressSequentially("0 ≤ x1 ≤ 5");
  await on.type(page, "Constraint 1", "");
  await on.press(page, "Enter");
  await on.click(page, "Remove: Constraint 1");
  await on.click(page, "max");
  await on.click(page, "+ Objective");
  const { problem, runs } = (await on.linked(page)).scenario;
  assert.deepEqual(problem.subject_to, ["0 ≤ x1 ≤ 5"]);
  assert.deepEqual(
    [problem.minimize, problem.maximize.length, runs[0].method],
    [undefined, 2, "multiobjective"],
  );
});

test("undo takes back a whole edit, and redo restores it", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await on.field(page, "r").selectText();
  await page.keyboard.type("0.25");
  await on.press(page, "Control+z");
  assert.equal(await on.field(page, "r").inputValue(), "1");
  assert.ok(await page.getByRole("button", { name: "Undo" }).isDisabled());
  await on.click(page, "Redo");
  assert.equal(await on.field(page, "r").inputValue(), "0.25");
});

for (const every of [1, 2, 3]) {
  test(`no keystroke is lost that comes in one of each ${every} pauses of a slow patch`, async (t) => {
    const page = await on.open(t, on.CAMPOS);
    const text = `0 ≤ x1${" + 0.125 x2".repeat(3)} ≤ 5`;
    await on.field(page, "Constraint 3").focus();
    await on.settled(page);
    const typeInPauses = ([letters, period]) =>
      new Promise((done) => {
        const [now, later] = [Date.now, setTimeout];
        let [skew, pauses] = [0, 0];
        const type = () => document.execCommand("insertText", false, letters.shift());
        // Yew takes every part of a patch for a slow one, and pauses after it.
        Date.now = () => now() + (skew += 20);
        window.setTimeout = (task, delay) =>
          later(() => {
            if (letters.length === 0) done();
            else if (!delay && ++pauses % period === 0) type();
            task();
          }, delay);
        type();
      });
    await page.evaluate(typeInPauses, [[...text], every]);
    assert.equal((await on.linked(page)).scenario.problem.subject_to[2], text);
  });
}

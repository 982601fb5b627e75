// The worked step, and cards that ask for it.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

const FIRST = "example=multipliers-first-step";
const region = (page) => page.getByRole("region", { name: "Worked step" });
const lines = (page) => region(page).locator("dt").allInnerTexts();
const LESSON = "lesson=3-multipliers-in-the-dual";

test("the first step of the method of multipliers is worked, lit and copied", async (t) => {
  const page = await on.open(t, FIRST, { permissions: ["clipboard-read", "clipboard-write"] });
  assert.deepEqual(await lines(page), ["Given", "Minimize", "Condition", "Solution", "Compute", "Update"]);
  const plain = await on.picture(page);
  await region(page).locator(".katex-html [data-symbol=part-constraint-0]").first().hover();
  await on.settled(page);
  assert.notEqual(await on.picture(page), plain);
  await on.click(page, "Copy LaTeX");
  assert.equal(await on.picture(page), plain);
  const latex = await page.evaluate(() => navigator.clipboard.readText());
  for (const part of [String.raw`(\frac{7}{4},\,\frac{3}{4})`, String.raw`0 + g/1 = \frac{1}{2}`])
    assert.ok(latex.includes(part), latex);
});

test("every formula of every example's worked step is typeset, within its column", async (t) => {
  const page = await on.open(t);
  for (const id of on.examples().filter((each) => !/^bregman.*f[2-9]/.test(each))) {
    await on.visit(page, `example=${id}`);
    if (!(await region(page).isVisible())) continue;
    const [formulas, typeset] = await Promise.all(
      ["tex-math", ".katex"].map((it) => region(page).locator(it).count()),
    );
    assert.ok(formulas > 2 && typeset === formulas, id);
    const overhang = (it) => it.scrollWidth - it.clientWidth;
    assert.ok((await region(page).locator(".scroll").evaluate(overhang)) <= 1, id);
  }
});

test("in Present, Page Down reveals it line by line", async (t) => {
  const page = await on.open(t, FIRST);
  await on.click(page, "Present");
  await on.press(page, "PageDown");
  assert.deepEqual(await lines(page), ["Given"]);
  await on.press(page, "PageDown");
  assert.deepEqual(await lines(page), ["Given", "Minimize"]);
});

test("a wrong answer leads to its line, and a right one shows the run", async (t) => {
  const page = await on.open(t, LESSON);
  await on.type(page, "Your answer", "1.5, 0.9");
  await on.press(page, "Enter");
  assert.equal(await page.locator(".told [aria-current=true] dt").innerText(), "Condition");
  await on.type(page, "Your answer", "(7/4; 0,75)");
  await on.press(page, "Enter");
  assert.match(await page.locator(".told").innerText(), /^Right: \(1.75, 0.75\)/);
  assert.match(await on.status(page), /Converged/);
});

test("on a phone the card states its problem, and no title tells its answer", async (t) => {
  const page = await on.open(t, "lesson=1-proximal-step&card=2", { viewport: { width: 390, height: 800 } });
  assert.ok(await page.locator(".lesson .statement .katex").isVisible());
  assert.equal(await page.locator("header .title").textContent(), "The proximal step");
});

for (const [width, height, mode] of [
  [1280, 800, "present"],
  [1024, 768, "present"],
  [680, 560, "embed"],
  [844, 390, "desk"],
]) {
  test(`a card and its picture both fit ${width}×${height} (${mode})`, async (t) => {
    const page = await on.open(t, LESSON + (mode === "embed" ? "&embed" : ""), {
      viewport: { width, height },
    });
    if (mode === "present") await on.click(page, "Present");
    const plot = await page.locator("#plane-canvas").boundingBox();
    assert.ok(plot.width > width / 2 && plot.height > height / 2, JSON.stringify(plot));
    for (const name of ["Check", "Next", "Back"]) {
      const box = await page.getByRole("button", { name, exact: true }).boundingBox();
      assert.ok(box.x + box.width <= width && box.y + box.height <= height, name);
    }
    const isCut = (all) => all.some((it) => it.scrollWidth > it.clientWidth + 1);
    assert.ok(!(await page.locator(".katex-display, .lesson, .quiz").evaluateAll(isCut)));
  });
}

// What is typed is not lost or changed, where that hangs on the browser: its focus, clicks, scrolling and storage.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

const run = { method: "proximal", distance: { kind: "euclidean" }, lambda: 1 };
const own = (problem) => {
  const whole = { variables: ["x", "y"], minimize: ["x^2 + y^2"], ...problem };
  return on.link({ scenario: { version: 1, problem: whole, start: [3, 1], runs: [run] } });
};
const THREE = own({ subject_to: ["x <= 1", "y <= 2", "x + y <= 3"] });
const problem = async (page) => (await on.linked(page)).scenario.problem;

async function newLesson(page, title) {
  await on.click(page, "Lessons");
  await on.click(page, "New lesson");
  await on.type(page, "Card title", title);
}

const stored = (page) =>
  page.evaluate(() =>
    Object.values(localStorage).map((text) => JSON.parse(text).cards.map((it) => it.title)),
  );

test("a click after a constraint is emptied edits or removes the one that was clicked", async (t) => {
  const page = await on.open(t, THREE);
  await on.type(page, "Constraint 1", "");
  await on.field(page, "Constraint 2").click();
  await on.settled(page);
  await page.keyboard.press("End");
  await page.keyboard.type("5");
  assert.deepEqual((await problem(page)).subject_to, ["y <= 25", "x + y <= 3"]);

  await on.go(page, THREE);
  await on.type(page, "Constraint 1", "");
  await on.click(page, "Remove: Constraint 2");
  assert.deepEqual((await problem(page)).subject_to, ["x + y <= 3"]);
});

test("a double click removes one constraint", async (t) => {
  const page = await on.open(t, THREE);
  await page.getByRole("button", { name: "Remove: Constraint 1" }).dblclick({ delay: 80 });
  assert.deepEqual((await problem(page)).subject_to, ["y <= 2", "x + y <= 3"]);
});

test("a max that is typed before one of several objectives keeps the caret", async (t) => {
  const page = await on.open(t, "example=multiobjective-two-bowls");
  await on.type(page, "Objective 1", "");
  await page.keyboard.type("max 5 - x1^2 - x2^2", { delay: 30 });
  assert.deepEqual((await problem(page)).maximize, ["5 - x1^2 - x2^2"]);
});

test("a new objective comes last and has the keyboard", async (t) => {
  const page = await on.open(t, own({ minimize: [], maximize: ["-x^2 - y^2"] }));
  await on.click(page, "+ Objective");
  await page.keyboard.type("-(x-1)^2 - y^2");
  assert.deepEqual((await problem(page)).maximize, ["-x^2 - y^2", "-(x-1)^2 - y^2"]);
});

test("every row of a matrix can be seen and pasted into, and a bad entry is told of", async (t) => {
  const A = Array.from({ length: 9 }, (_, i) => [i, 1]);
  const page = await on.open(t, own({ constants: { A }, minimize: ["||A [x; y]||^2"] }));
  await page.getByRole("combobox", { name: "Shown rows of A" }).selectOption("6");
  await on.field(page, "A, row 8, column 1").evaluate((cell) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", "20\t30\n");
    cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true }));
  });
  await on.type(page, "A, row 9, column 2", "1/0");
  assert.match(await on.alert(page), /not a usable number/);
  await on.press(page, "Tab");
  assert.match(await on.alert(page), /“1\/0” was not taken/);
  assert.deepEqual((await problem(page)).constants.A.slice(6).flat(), [6, 1, 20, 30, 8, 1]);
});

test("a reload right after typing keeps the last keystroke, and stores no second lesson", async (t) => {
  const page = await on.open(t, "example=own-problem");
  await newLesson(page, "One");
  await page.keyboard.type(" more");
  await on.field(page, "Objective 1").fill("x^4 + y^2");
  await page.reload();
  assert.deepEqual((await problem(page)).minimize, ["x^4 + y^2"]);
  assert.equal(await on.field(page, "Card title").inputValue(), "One more");
  assert.deepEqual(await stored(page), [["One more"]]);
});

test("undo in one tab keeps the card that another has added", async (t) => {
  const page = await on.open(t, "example=own-problem");
  await newLesson(page, "One");
  await on.type(page, "λ", "3");
  const other = await page.context().newPage();
  await other.goto(page.url());
  await other.locator(".lesson-steps button.detail").click();
  await on.click(other, "Add a card");
  await on.type(other, "Card title", "Two");
  await page.bringToFront();
  await page.getByRole("option", { name: /Two/ }).waitFor({ state: "attached" });
  await on.click(page, "Undo");
  assert.equal(await on.field(page, "λ").inputValue(), "1");
  assert.deepEqual(await stored(page), [["One", "Two"]]);
});

test("the table follows the step after the browser has scrolled it for want of room", async (t) => {
  const page = await on.open(t, "example=proximal-classical");
  await on.click(page, "Last step");
  await page.locator(".iterations").evaluate(async (table) => {
    const rows = [...table.querySelectorAll("tbody tr")].slice(-3);
    rows.forEach((row) => (row.style.display = "none"));
    for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
    rows.forEach((row) => (row.style.display = ""));
  });
  await on.type(page, "λ", "9");
  const k = Number(await on.slider(page, "k").inputValue());
  assert.notDeepEqual(await on.row(page, k), []);
});

test("an embedded lesson does not scroll its host", async (t) => {
  const page = await on.blank(t);
  const frame = `<iframe width="500" height="500" src="${on.site.server.url}#lesson=1-proximal-step&embed"></iframe>`;
  const body = `<link rel="icon" href="data:,"><div style="height:400px"></div>${frame}<div style="height:3000px"></div>`;
  await page.route("**/course", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto(`${on.site.server.url}course`);
  const lesson = page.frames()[1];
  await on.settled(lesson);
  await lesson.getByRole("button", { name: "Next", exact: true }).dispatchEvent("click");
  await on.settled(lesson);
  assert.match(await lesson.locator(".lesson-steps").innerText(), /2\//);
  assert.equal(await page.evaluate(() => scrollY), 0);
});

// Changing a problem by hand: in the plane, among the objectives, in the dual, and on a network.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

const FIRST = "example=proximal-first-look";
const NETWORK = "example=separable-network-demand-3";

const scenario = async (page) => (await on.linked(page)).scenario;
const constraints = async (page) => (await scenario(page)).problem.subject_to;
const knob = (page, name) => page.locator(`.knob[aria-label^="${name}"]`);
const summary = (page) => page.locator("#plane-canvas").getAttribute("aria-label");

const middle = (element) =>
  element.evaluate((it) => {
    const { x, y, width, height } = it.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  });

async function drag(page, [x, y], [dx, dy]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 3 });
  await page.mouse.up();
  await on.settled(page);
}

const pull = async (page, name, by) => drag(page, await middle(knob(page, name)), by);

async function tap(page, [x, y]) {
  await page.mouse.click(x, y);
  await on.settled(page);
}

async function take(page, menu, tool) {
  await on.click(page, menu);
  await on.click(page, tool);
}

test("a line wakes near the pointer, moves and turns, and each drag is one undo", async (t) => {
  const page = await on.open(t, FIRST);
  const [picture, line] = [await on.picture(page), knob(page, "Move constraint 1")];
  assert.equal(await line.isVisible(), false);
  await page.mouse.move(...(await middle(line)));
  await line.waitFor();
  await on.settled(page);
  assert.equal(await on.picture(page), picture);

  await pull(page, "Move constraint 1", [-50, 40]);
  const [moved] = await constraints(page);
  assert.match(moved, /^x1 \+ x2 <= [12](\.\d5?)?$/);
  await pull(page, "Turn constraint 1", [40, -40]);
  assert.match((await constraints(page))[0], /0\.\d5?x[12].* <= /);
  await on.press(page, "Control+z");
  assert.deepEqual(await constraints(page), [moved]);

  await pull(page, "Move objective 1", [-60, -60]);
  assert.match(
    (await scenario(page)).problem.minimize[0],
    /^\(x1 - [23][.\d]*\)\^2 \+ 4\(x2 - [12][.\d]*\)\^2$/,
  );
});

test("the keyboard comes to a handle from the start's, and stays on it", async (t) => {
  const page = await on.open(t, FIRST);
  await page.locator("#start-handle").focus();
  for (const key of ["Tab", "Tab", "ArrowRight", "ArrowRight"]) await on.press(page, key);
  assert.match((await constraints(page))[0], /^x1 \+ x2 <= (3\.9|4)/);
});

test("a linear objective is turned", async (t) => {
  const page = await on.open(t, "example=linear-program");
  await pull(page, "Turn objective 1", [-40, -30]);
  const [first, second] = (await scenario(page)).problem.constants.c;
  assert.ok(first < second && second === 3, `${first}, ${second}`);
});

test("Draw… adds a disc, a half-plane and a polygon, and Esc adds nothing", async (t) => {
  const page = await on.open(t, "example=own-problem");
  const [x, y] = await middle(on.plane(page));
  await take(page, "Draw…", "Disc");
  await drag(page, [x, y], [90, 0]);
  await pull(page, "Move constraint 1", [20, 20]);
  const [moved] = await constraints(page);
  await pull(page, "Resize constraint 1", [40, 0]);
  const [grown] = await constraints(page);
  assert.ok(grown !== moved && grown.split("<=")[0] === moved.split("<=")[0], grown);

  await take(page, "Draw…", "Half-plane");
  await drag(page, [x - 100, y - 60], [200, 0]);
  assert.match((await constraints(page))[1], /^y <= [\d.]+$/);

  await take(page, "Draw…", "Convex polygon");
  await tap(page, [x, y]);
  await on.press(page, "Escape");
  await take(page, "Draw…", "Convex polygon");
  for (const [dx, dy] of [
    [-150, 90],
    [150, 90],
    [0, -150],
    [-150, 90],
  ])
    await tap(page, [x + dx, y + dy]);
  assert.equal((await constraints(page)).length, 5);
  assert.match(await on.status(page), /^Converged/);

  await take(page, "Draw…", "Half-plane");
  for (const key of ["Enter", "Shift+ArrowUp", "Enter"]) await on.press(page, key);
  assert.match((await constraints(page))[5], /^x >= [\d.]+$/);
});

test("a finger moves a line on a phone, and pans beside it", async (t) => {
  const phone = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
  const page = await on.open(t, `${FIRST}&lang=es`, phone);
  assert.ok(await page.getByRole("button", { name: "Dibujar…", exact: true }).isVisible());
  const session = await page.context().newCDPSession(page);
  async function swipe(x, y) {
    const send = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await send("touchStart", [{ x, y }]);
    for (const by of [20, 40]) await send("touchMove", [{ x: x - by, y }]);
    await send("touchEnd", []);
  }
  const [x, y] = await middle(knob(page, "Mover la restricción 1"));
  await swipe(x + 60, y - 60);
  await page.waitForFunction(() => location.hash.startsWith("#s="));
  assert.equal(await scenario(page), undefined);
  const address = page.url();
  await swipe(...(await middle(knob(page, "Mover la restricción 1"))));
  await page.waitForFunction((old) => location.href !== old, address);
  assert.match((await constraints(page))[0], /^x1 \+ x2 <= [12]/);
});

test("z is dragged in the Pareto panel, and μ⁰ in the dual", async (t) => {
  const page = await on.open(t, "example=multiobjective-two-bowls");
  await pull(page, "Move z", [-30, -20]);
  const [first, second] = (await scenario(page)).runs[0].weights;
  assert.ok(first > 2 * second, `${first}, ${second}`);
  await on.go(page, on.CAMPOS);
  await on.click(page, "Dual", "tab");
  await pull(page, "Move μ⁰", [-40, 0]);
  const { multipliers } = (await scenario(page)).runs[0];
  assert.ok(multipliers[0] < 0.15 && multipliers[1] === 1 / 6, String(multipliers));
});

test("a network is edited on its graph, and a demand that cannot be routed is named", async (t) => {
  const page = await on.open(t, NETWORK);
  const pick = async (name) => tap(page, await middle(knob(page, name)));
  const [x, y] = await middle(knob(page, "Node 2"));
  await take(page, "Edit…", "Add a node");
  await tap(page, [x + 70, y + 120]);
  await take(page, "Edit…", "Add a commodity");
  await pick("Node 2");
  await pick("Node 5");
  assert.match(await summary(page), /The demand 2 → 5 cannot be routed: no path/);
  await on.type(page, "Demand 2 → 5", "1,5");
  await on.click(page, "Add an arc from here");
  await pick("Node 5");
  await on.type(page, "Capacity", "6");
  const { problem } = await scenario(page);
  assert.ok(problem.minimize[0].endsWith("z6/(6 - z6)") && problem.constants.d3 === 1.5);
  assert.match(await on.status(page), /^Converged/);

  await pick("Arc 4 → 1");
  await on.click(page, "Remove the arc");
  await pick("Node 1");
  await on.click(page, "Remove the commodity 1 → 3");
  await on.click(page, "Remove the node");
  assert.equal((await scenario(page)).problem.variables.length, 12);
  assert.doesNotMatch(await summary(page), /cannot/);
});

// Pointing at the plane, on every kind of screen.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

const span = async (page) => {
  const [from, to] = (await on.linked(page)).view.window.x;
  return to - from;
};

async function drag(page, [x, y], [dx, dy]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 4 });
  await page.mouse.up();
  await on.settled(page);
}

test("the start is dragged, and moved by keys; the hint then goes", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  assert.ok(await page.getByText("Drag the start").isVisible());
  await drag(page, await on.startPoint(page), [60, -90]);
  const [x, y] = await on.row(page, 0);
  assert.ok(x > 0 && Math.abs(y / x - 1.5) < 0.1, `${x}, ${y}`);
  assert.equal(await page.getByText("Drag the start").count(), 0);
  await page.getByRole("button", { name: /^Move the start/ }).focus();
  await on.press(page, "ArrowRight");
  assert.ok((await on.row(page, 0))[0] > x);
});

test("a start let go outside its zone stays inside", async (t) => {
  const page = await on.open(t, "example=proximal-kullback-leibler");
  await drag(page, await on.startPoint(page), [-600, 0]);
  assert.ok((await on.row(page, 0))[0] > 0);
  assert.equal(await page.locator(".refusal").count(), 0);
});

test("hover, pan, zoom and fit", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  const fitted = await on.picture(page);
  const [x, y] = await on.startPoint(page);
  await page.mouse.move(x + 100, y - 200);
  assert.match(await page.locator(".readout").innerText(), /f = /);
  await drag(page, [x + 100, y - 200], [40, -30]);
  on.assertNear(await on.startPoint(page), [x + 40, y - 30], 0.01);
  const before = await span(page);
  await on.click(page, "Zoom in");
  on.assertNear([await span(page)], [before / 2], 0.02);
  await page.mouse.move(x, y);
  const address = page.url();
  await page.mouse.wheel(0, 200);
  await page.waitForFunction((old) => location.href !== old, address);
  assert.ok((await span(page)) > before * 0.6);
  await on.click(page, "Fit");
  assert.equal(await on.picture(page), fitted);
});

test("a layer changes the picture and is kept in the link", async (t) => {
  const page = await on.open(t, "example=own-problem");
  const before = await on.picture(page);
  await on.click(page, "Layers");
  await page.getByRole("checkbox", { name: /ball/i }).check();
  assert.deepEqual((await on.linked(page)).view, { step: 0, show: ["ball"] });
  assert.notEqual(await on.picture(page), before);
});

test("a phone has no sideways scroll, and takes a touch drag and a pinch", async (t) => {
  const page = await on.open(t, on.CAMPOS, {
    viewport: { width: 390, height: 844 },
    hasTouch: true,
    isMobile: true,
  });
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 390);
  const session = await page.context().newCDPSession(page);
  async function touch(...moments) {
    for (const [index, points] of [...moments, []].entries()) {
      const type = index === 0 ? "touchStart" : points.length > 0 ? "touchMove" : "touchEnd";
      await session.send("Input.dispatchTouchEvent", {
        type,
        touchPoints: points.map(([x, y], id) => ({ x, y, id })),
      });
    }
  }
  const [x, y] = await on.startPoint(page);
  await touch([[x, y]], [[x + 30, y - 30]], [[x + 60, y - 60]]);
  await page.waitForFunction(() => location.hash.startsWith("#s="));
  assert.ok((await on.linked(page)).scenario.start.every((coordinate) => coordinate > 0));
  await on.click(page, "Zoom out");
  const before = await span(page);
  await touch(
    [
      [100, 200],
      [160, 200],
    ],
    [
      [70, 200],
      [190, 200],
    ],
    [
      [40, 200],
      [220, 200],
    ],
  );
  on.assertNear([await span(page)], [before / 3], 0.05);
});

for (const [width, height, deviceScaleFactor] of [
  [1366, 768, 1.25],
  [1024, 768, 2],
  [3840, 2160, 1],
]) {
  test(`at ${width}×${height} and ratio ${deviceScaleFactor} the plane is sharp and largest, and a lecture fits`, async (t) => {
    const page = await on.open(t, "example=multiobjective-bermeo-table-5-2", {
      viewport: { width, height },
      deviceScaleFactor,
    });
    for (const mode of ["desk", "present"]) {
      if (mode === "present") await on.click(page, "Present");
      const [plane, ...others] = await Promise.all(
        (await page.locator("canvas").all()).map((canvas) => canvas.boundingBox()),
      );
      assert.ok(
        others.every((side) => plane.width * plane.height > side.width * side.height),
        mode,
      );
      const pixels = await page.locator("#plane-canvas").evaluate((canvas) => canvas.width);
      assert.ok(Math.abs(pixels - plane.width * deviceScaleFactor) <= 1, mode);
      for (const needed of [
        on.slider(page, "λ"),
        on.slider(page, "z"),
        on.slider(page, "k"),
        page.getByRole("status"),
      ]) {
        const box = await needed.boundingBox();
        assert.ok(box.y + box.height <= height + 1, mode);
      }
    }
  });
}

// What browsers, keyboards, clickers and course pages do to the page.
import assert from "node:assert/strict";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { root } from "../../web/scripts/shell.js";
import * as on from "./harness.js";

const CLASSICAL = "example=proximal-classical";

test("a dead ^ key gives the power, whether or not the browser composes it", async (t) => {
  const page = await on.open(t, CLASSICAL);
  await on.type(page, "Objective 1", "");
  for (const key of "x⁰.5+y¹0+e⁻x+e") await page.keyboard.insertText(key);
  const session = await page.context().newCDPSession(page);
  await session.send("Input.imeSetComposition", { text: "^", selectionStart: 1, selectionEnd: 1 });
  await on.settled(page);
  await page.keyboard.insertText("ŷ");
  assert.deepEqual((await on.linked(page)).scenario.problem.minimize, ["x^0.5+y^10+e^-x+e^y"]);
  assert.equal(await on.field(page, "Objective 1").getAttribute("autocorrect"), "off");
});

test("a doubt is named beside its formula, and a button settles it", async (t) => {
  const page = await on.open(t, CLASSICAL);
  await on.type(page, "Objective 1", "(x1 - 1)2 + x2^2");
  assert.equal(await page.locator(".formulas .doubt button").count(), 2);
  await page.locator(".doubt button").last().click();
  assert.match((await on.linked(page)).scenario.problem.minimize[0], /\(x1 - 1\)\^2/);
  assert.equal(await page.locator(".doubt").count(), 0);
});

test("a run that diverges is offered a value that converges", async (t) => {
  const page = await on.open(t, "example=gradient-diverges");
  await on.click(page, /^Use λ = /);
  assert.match(await on.status(page), /Converged/);
});

test("CSV follows the region, and not the language", async (t) => {
  for (const [locale, row] of [
    ["es-PE", /1,1\.03434/],
    ["es-MX", /1,1\.03434/],
    ["es-ES", /1;1,03434/],
  ]) {
    const page = await on.open(t, on.CAMPOS, { locale });
    assert.match((await on.exported(page, "Tabla: CSV")).bytes.toString(), row, locale);
  }
});

for (const sandbox of ["", 'sandbox="allow-scripts"']) {
  test(`in a course page 830 px wide the sliders are in sight and work ${sandbox}`, async (t) => {
    const page = await on.blank(t, { errors: Boolean(sandbox) });
    const frame = `<iframe ${sandbox} src="${on.site.server.url}#${on.CAMPOS}&embed" width="830" height="560"></iframe>`;
    await page.route("**/course", (route) =>
      route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${frame}` }),
    );
    await page.goto(`${on.site.server.url}course`);
    const embedded = page.frameLocator("iframe");
    await embedded.getByText("Converged in 8 steps").waitFor();
    for (const needed of ["r", "p", "k"].map((symbol) => on.slider(embedded, symbol))) {
      const { y, height } = await needed.boundingBox();
      assert.ok(y + height < 570, `${y}`);
    }
    await on.slider(embedded, "p").fill("1");
    await embedded.getByText("Converged in 8 steps").waitFor({ state: "detached" });
  });
}

test("index.html on a disk hands over to the single file", async (t) => {
  const page = await on.blank(t, { errors: true });
  await page.goto(`${pathToFileURL(join(root, "dist/index.html"))}#example=multipliers-campos-3-1`, {
    waitUntil: "commit",
  });
  await page.waitForURL(/proxlab\.html#example=multipliers-campos-3-1/);
  await on.settled(page);
  assert.match(await on.status(page), /Converged/);
});

test("Esc, F5 and a reload keep Present mode and a lesson from a file", async (t) => {
  const page = await on.open(t);
  const text = String.raw`$$\frac{\lambda}{2}$$`;
  const file = `{"cards": [{"title": "One", "example": "proximal-classical"}, {"title": "Two", "text": "${text}"}]}`;
  await on.openFile(page, Buffer.from(file));
  await on.click(page, "Present");
  for (const key of ["PageDown", "Escape", "F5", "Escape"]) await on.press(page, key);
  await page.reload();
  await on.settled(page);
  assert.equal(await page.locator("html").getAttribute("data-mode"), "present");
  assert.equal(await page.getByRole("heading", { level: 3 }).innerText(), "Two");
  assert.equal(await page.locator(".lesson .katex-display annotation").textContent(), text.slice(2, -2));
  await on.press(page, "p");
  assert.equal(await page.locator("html").getAttribute("data-mode"), "desk");
});

test("a translated page goes on working", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  const translate = () =>
    page.evaluate(() => {
      const walker = document.createTreeWalker(document.querySelector("#page"), NodeFilter.SHOW_TEXT);
      const nodes = [];
      while (walker.nextNode()) nodes.push(walker.currentNode);
      for (const node of nodes.filter(({ data }) => data.trim()))
        node.replaceWith(Object.assign(document.createElement("font"), { textContent: node.data }));
    });
  await translate();
  await on.click(page, "Back one step");
  assert.equal(await page.locator(".counter").innerText(), "k = 7 of 8");
  await translate();
  await on.type(page, "Objective 1", "x1 + (");
  assert.match(await on.status(page), /Not run/);
  await translate();
  await on.go(page, CLASSICAL);
  on.assertNear(await on.row(page, 1), on.reference("proximal-classical").iterates[1].x);
});

test("a canvas that the browser has wiped is painted again", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  const before = await on.picture(page);
  await page.locator("#plane-canvas").evaluate((canvas) => {
    canvas.getContext("2d").reset();
    canvas.dispatchEvent(new Event("contextrestored"));
  });
  await on.settled(page);
  assert.equal(await on.picture(page), before);
});

test("a PNG that the browser cannot make is not lost in silence", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await page.evaluate(() => (HTMLCanvasElement.prototype.toBlob = (done) => setTimeout(done, 0, null)));
  await on.click(page, /^Export/);
  await on.click(page, "Plane: PNG");
  await page.getByText(/could not make the PNG/).waitFor();
});

test("the address is changed no more often than older Safari allows, and ends up right", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await page.evaluate(async () => {
    const replace = history.replaceState.bind(history);
    window.changes = [];
    history.replaceState = (...parts) => window.changes.push(performance.now()) && replace(...parts);
    for (let press = 0; press < 121; press++) {
      document.querySelector(`[aria-label="${press % 2 ? "Last" : "First"} step"]`).click();
      for (let frame = 0; frame < 4; frame++) await new Promise(requestAnimationFrame);
    }
  });
  assert.equal((await on.linked(page)).view.step, 0);
  const changes = await page.evaluate(() => window.changes);
  assert.ok(changes.every((at, index) => index < 99 || at - changes[index - 99] > 30_000));
});

// What the browser tests share: a served page, a Chromium, and ways to read what the page shows.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { after, before } from "node:test";
import { deflateSync, inflateSync } from "node:zlib";
import { serve } from "../../web/package/server.js";
import { go, launchChromium, settled } from "../../web/scripts/chromium.js";

export { go, settled };

export const site = { server: undefined, browser: undefined };

before(async () => {
  [site.server, site.browser] = await Promise.all([serve(), launchChromium()]);
});

after(async () => {
  await site.browser.close();
  site.server.close();
});

/** A blank page, whose test fails on any console error or request to another host. */
export async function blank(t, { errors = false, ...options } = {}) {
  const context = await site.browser.newContext({
    viewport: { width: 1366, height: 768 },
    locale: "en",
    ...options,
  });
  context.setDefaultTimeout(Number(process.env.PROXLAB_TIMEOUT_MS ?? 120_000));
  const page = await context.newPage();
  const faults = [];
  page.on("console", (message) => !errors && message.type() === "error" && faults.push(message.text()));
  page.on("pageerror", (error) => !errors && faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on("request", (request) => {
    if (!/^(blob:|data:|file:|http:\/\/127\.0\.0\.1:)/.test(request.url())) faults.push(request.url());
  });
  t.after(async () => {
    await context.close();
    assert.deepEqual(faults, []);
  });
  return page;
}

export async function open(t, fragment = "", options = {}) {
  const page = await blank(t, options);
  await page.goto(`${site.server.url}#${fragment}`);
  await settled(page);
  return page;
}

/** Like `settled`, but does not wait for the address, which a long test would change faster than it may. */
export async function shown(page) {
  await page.waitForSelector("#page:is([data-state=shown], [data-state=settled])", { state: "attached" });
}

/** Like `go`, and waits only until all is shown. In one task, so that no late write of the address comes between. */
export async function visit(page, fragment) {
  await page.evaluate((hash) => {
    history.replaceState(null, "", `#${hash}`);
    dispatchEvent(new HashChangeEvent("hashchange"));
  }, fragment);
  await shown(page);
}

export async function tap(page, key) {
  await page.keyboard.press(key);
  await shown(page);
}

export const link = (state) => `s=1.${deflateSync(JSON.stringify(state)).toString("base64url")}`;

/** Campos' example 3.1 with the plane in the centre, at the end of its run. */
export const CAMPOS = link({ example: "multipliers-campos-3-1", view: { panel: "dual" } });

/** The state that the address holds. */
export async function linked(page) {
  await settled(page);
  const payload = /#s=1\.([\w-]+)/.exec(await page.evaluate(() => location.hash))?.[1];
  return payload ? JSON.parse(inflateSync(Buffer.from(payload, "base64url"))) : {};
}

export const reference = (name) =>
  JSON.parse(readFileSync(new URL(`../reference/${name}.json`, import.meta.url), "utf8"));

export const slider = (page, symbol) => page.getByRole("slider", { name: new RegExp(`^${symbol}`) }).first();
export const field = (page, name) => page.getByRole("textbox", { name: new RegExp(`^${name}`) }).first();
export const plane = (page) => page.getByRole("figure", { name: "Plane", exact: true });

export async function click(page, name, role = "button") {
  await page
    .getByRole(role, { name, exact: typeof name === "string" })
    .first()
    .click();
  await settled(page);
}

export async function type(page, name, text) {
  await field(page, name).fill(text);
  await settled(page);
}

export async function press(page, key) {
  await page.keyboard.press(key);
  await settled(page);
}

export const status = (page) => page.getByRole("status").innerText();
export const alert = (page) => page.getByRole("alert").first().innerText();
export const picture = (page) => page.locator("#plane-canvas").evaluate((canvas) => canvas.toDataURL());

/** The numbers of the table's row for step k, after k itself. */
export async function row(page, k) {
  const cells = await page.locator(`tr[aria-rowindex="${k + 2}"] td`).allInnerTexts();
  return cells.map((cell) => Number(cell.replace("−", "-")));
}

export function assertNear(got, want, tolerance = 1e-5) {
  const near = want.every((value, i) => Math.abs(got[i] - value) <= tolerance * (1 + Math.abs(value)));
  assert.ok(near, `${got} is not near ${want}`);
}

/** Where the start is drawn, in the window. */
export async function startPoint(page) {
  const { x, y, width, height } = await page.locator("#start-handle").boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Chooses an item of the File menu, and returns the name and bytes of what it saves. */
export async function exported(page, name) {
  await click(page, /^Export/);
  const [download] = await Promise.all([page.waitForEvent("download"), click(page, name)]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

/** Opens a file through the page's file field, and waits until the page has dealt with it. */
export async function openFile(page, content, name = "file.json") {
  const buffer = Buffer.isBuffer(content) ? content : Buffer.from(JSON.stringify(content));
  await page.evaluate(() => performance.clearMeasures("proxlab:frame"));
  await page.locator("input[type=file]").setInputFiles({ name, mimeType: "application/json", buffer });
  await page.waitForFunction(() => performance.getEntriesByName("proxlab:frame").length > 0);
  await settled(page);
}

/** The ids of the gallery. */
export const examples = () =>
  readFileSync(new URL("../../web/gallery/order.txt", import.meta.url), "utf8").match(/(?<![[\w-])\w[\w-]+/g);

export function exampleOfEachMethod() {
  const method = (id) =>
    JSON.parse(readFileSync(new URL(`../../web/gallery/${id}.json`, import.meta.url), "utf8")).runs[0].method;
  return [
    ...new Map(
      examples()
        .toReversed()
        .map((id) => [method(id), id]),
    ).values(),
  ];
}

/** The names of the figures that show nothing but their paper. */
export const emptyFigures = (page) =>
  page.locator("figure canvas").evaluateAll((canvases) =>
    canvases
      .filter((canvas) => {
        const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
        copy.drawImage(canvas, 0, 0);
        const pixels = new Uint32Array(copy.getImageData(0, 0, canvas.width, canvas.height).data.buffer);
        return pixels.every((pixel) => pixel === pixels[0]);
      })
      .map((canvas) => canvas.id),
  );

/** The share of the sweep's runs that are done. */
export const sweepProgress = (page) => page.locator("progress").evaluate((progress) => progress.position);

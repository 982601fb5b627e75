// Links, files and exports.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateSync } from "node:zlib";
import * as on from "./harness.js";

const frozen = new URL("../frozen/", import.meta.url);

test("a reload restores the scenario, step, view and language", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await on.type(page, "p", "2");
  await on.click(page, "Back one step");
  await on.click(page, "Zoom in");
  await on.click(page, "Kernel", "tab");
  await on.click(page, "ES");
  const shown = async () => [await page.locator("main").innerText(), await on.picture(page)];
  const before = await shown();
  await page.reload();
  await on.settled(page);
  assert.deepEqual(await shown(), before);
});

test("links and files of version 1 still open", async (t) => {
  const page = await on.open(t);
  for (const { fragment, language, step, x } of JSON.parse(
    readFileSync(new URL("links.json", frozen), "utf8"),
  )) {
    await on.go(page, fragment);
    assert.equal(await on.alert(page), "");
    assert.equal(await page.locator("html").getAttribute("lang"), language);
    assert.equal(await on.slider(page, "k").inputValue(), String(step));
    on.assertNear(await on.row(page, step), x);
  }
  await on.click(page, "EN");
  for (const name of readdirSync(frozen).filter((file) => !["links.json", "storage.json"].includes(file))) {
    await on.openFile(page, readFileSync(new URL(name, frozen)), name);
    assert.equal(await page.locator(".bar .title").textContent(), `Frozen ${name}`);
    assert.match(await on.status(page), /Converged/);
  }
});

test("a link that cannot be opened says why, and both it and the work are kept", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await on.type(page, "p", "2");
  const whole = await page.evaluate(() => location.hash.slice(1));
  const huge = `s=1.${deflateSync(Buffer.alloc(50 << 20, " ")).toString("base64url")}`;
  const crowded = on.reference("proximal-classical").scenario;
  crowded.problem.subject_to = Array(50_000).fill("x1 >= 0");
  const faults = [
    [whole.slice(0, 60), /cut or damaged/],
    [whole.replace("s=1.", "s=2."), /newer version/],
    [on.link({ scenario: { version: 7 } }), /version 7/],
    [huge, /too large/],
    [on.link({ scenario: crowded }), /Too many/],
    ["example=multipliers-camp", /no example “multipliers-camp”/],
  ];
  for (const [fragment, words] of faults) {
    await on.go(page, fragment);
    assert.match(await on.alert(page), words);
    assert.equal(await on.field(page, "p").inputValue(), "2");
    assert.equal(await page.evaluate(() => location.hash.slice(1)), fragment);
  }
});

test("a saved scenario opens again, in UTF-16 too and by dropping it", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await on.type(page, "p", "2");
  const { name, bytes } = await on.exported(page, "Save the scenario");
  assert.equal(name, "multipliers-campos-3-1.json");
  await on.type(page, "p", "4");
  await on.openFile(page, Buffer.from(`\ufeff${bytes}`, "utf16le"));
  assert.equal(await on.field(page, "p").inputValue(), "2");

  await on.openFile(page, bytes.subarray(0, 100), "cut.json");
  assert.match(await on.alert(page), /“cut.json” was not opened.*ends too soon/);

  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "dropped.json"));
      return transfer;
    },
    JSON.stringify(on.reference("proximal-classical").scenario),
  );
  await on.plane(page).dispatchEvent("drop", { dataTransfer });
  await on.slider(page, "λ").waitFor();
});

test("figures and the table are exported", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  const text = async (item) => (await on.exported(page, item)).bytes.toString();
  await on.click(page, "Convergence", "tab");
  assert.match(await text("Convergence: SVG"), /<svg[^]*residual[^]*<\/svg>/);
  const { bytes } = await on.exported(page, "Plane: PNG");
  assert.equal(Math.max(bytes.readUInt32BE(16), bytes.readUInt32BE(20)), 3000);
  assert.match(await text("Table: CSV"), /1,1\.03434\d+,1\.01522/);
  assert.match(await text("Table: CSV, decimal comma"), /1;1,03434\d+;1,01522/);
  assert.match(await text("Table: LaTeX"), /\\begin\{tabular\}[^]*1\.034344/);
});

test("Share gives the link, an embed that works, and in Present mode a QR code of the link", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  await on.type(page, "p", "2");
  await on.click(page, "Share");
  assert.equal(await on.field(page, "Link").inputValue(), page.url());
  const code = await on.field(page, "Code for a course page").inputValue();

  await on.click(page, "Present");
  await on.click(page, "Share");
  const { data, width } = await page.getByRole("img", { name: /QR code/ }).evaluate((svg) => {
    const side = 3 * svg.viewBox.baseVal.width;
    const context = new OffscreenCanvas(side, side).getContext("2d");
    context.fillStyle = "white";
    context.fillRect(0, 0, side, side);
    context.scale(3, 3);
    context.fillStyle = "black";
    context.fill(new Path2D(svg.firstChild.getAttribute("d")));
    return { data: context.getImageData(0, 0, side, side).data, width: side };
  });
  const { default: readQr } = await import("jsqr");
  assert.equal(readQr(data, width, width).data, page.url());

  const course = await on.blank(t);
  await course.route("**/course", (route) =>
    route.fulfill({ contentType: "text/html", body: `<link rel="icon" href="data:,">${code}` }),
  );
  await course.goto(`${on.site.server.url}course`);
  const embedded = course.frameLocator("iframe");
  assert.equal(await on.field(embedded, "p").inputValue(), "2");
  assert.equal(await embedded.getByRole("button", { name: "Export" }).count(), 0);
});

test("a stranger's texts stay text", async (t) => {
  const markup = `<img src=x onerror=alert(1)></svg><script>alert(2)</script>`;
  const latex = String.raw`$\href{javascript:alert(3)}{a} \includegraphics{https://example.invalid/a.png}$ $\def\a{\a\a}\a$`;
  const { scenario } = on.reference("proximal-classical");
  Object.assign(scenario, {
    title: markup,
    notes: markup + latex,
    marks: [{ x: scenario.start, label: markup }],
  });
  const page = await on.open(t, on.link({ scenario }));
  assert.doesNotMatch((await on.exported(page, "Plane: SVG")).bytes.toString(), /<img|<script/);
  await on.openFile(page, {
    version: 1,
    title: markup,
    cards: [{ title: markup, text: latex, try: markup, scenario }],
  });
  await on.type(page, "Objective 1", markup);
  assert.equal(await page.locator("#page :is(img, script, a)").count(), 0);
  assert.equal(await page.getByRole("heading", { level: 3 }).innerText(), markup);
});

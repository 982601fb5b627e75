// PDF, TikZ and CSV from the page, and the module that is loaded for the first two.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { root } from "../../web/scripts/shell.js";
import { skipped } from "../../web/scripts/skipped.js";
import * as on from "./harness.js";

const pageCount = (pdf) => pdf.toString("latin1").match(/\/MediaBox/g).length;

test("a figure is saved as PDF and as TikZ, by a module that only then is loaded", async (t) => {
  const page = await on.blank(t);
  const modules = [];
  page.on("request", (request) => /print.*\.wasm$/.test(request.url()) && modules.push(request.url()));
  await page.goto(`${on.site.server.url}#${on.CAMPOS}`);
  await on.settled(page);
  assert.equal(modules.length, 0);

  const pdf = await on.exported(page, "Plane: PDF");
  assert.deepEqual([pdf.name, pageCount(pdf.bytes)], ["multipliers-campos-3-1-plane.pdf", 1]);
  const tikz = await on.exported(page, "Plane: TikZ");
  assert.equal(tikz.name, "multipliers-campos-3-1-plane.tex");
  assert.match(tikz.bytes.toString(), /\\begin\{tikzpicture\}[^]*\{x\\textsubscript\{1\}\}/);
  assert.equal(modules.length, 1);

  const { error, stdout } = spawnSync("pdftotext", ["-", "-"], { input: pdf.bytes, encoding: "utf8" });
  if (error) t.diagnostic(skipped("the text of the page's PDF", "pdftotext"));
  else assert.match(stdout, /published/);
});

test("the single file saves a run as a page for each step, offline", async (t) => {
  const stick = mkdtempSync(join(tmpdir(), "proxlab-"));
  t.after(() => rmSync(stick, { recursive: true }));
  copyFileSync(join(root, "dist/proxlab.html"), join(stick, "proxlab.html"));
  const page = await on.blank(t, { offline: true });
  await page.goto(`${pathToFileURL(join(stick, "proxlab.html"))}#${on.CAMPOS}`);
  await on.click(page, /^Export/);
  const [, last] = /k = 0 to (\d+)$/.exec(await page.getByText("Plane, k = 0 to").innerText());
  await on.press(page, "Escape");
  const { bytes } = await on.exported(page, "A page for each step: PDF");
  assert.equal(pageCount(bytes), Number(last) + 1);
});

test("when the module does not load the page says so, and the next export tries again", async (t) => {
  const page = await on.open(t, on.CAMPOS, { errors: true });
  await page.route("**/print*.wasm", (route) => route.abort(), { times: 1 });
  await on.click(page, /^Export/);
  await on.click(page, "Plane: PDF");
  await page.getByRole("alert").getByText("writes PDF and TikZ could not be loaded").waitFor();
  assert.equal(pageCount((await on.exported(page, "Plane: PDF")).bytes), 1);
  assert.equal(await page.getByText("could not be loaded").count(), 0);
});

test("the module is at most 200 KB gzipped", { skip: Boolean(process.env.PROXLAB_QUICK) }, () => {
  const size = gzipSync(readFileSync(join(root, "build/wasm/print_bg.wasm"))).length;
  assert.ok(size <= 200_000, `${size} bytes`);
});

test("the front is saved as CSV, where there is one", async (t) => {
  const page = await on.open(t, "example=multiobjective-two-bowls");
  const text = async (item) => (await on.exported(page, item)).bytes.toString();
  assert.match(await text("Pareto front: CSV"), /^x1,x2,objective1,objective2,piece\n[^]*\d\.\d/);
  assert.match(await text("Pareto front: CSV, decimal comma"), /x1;x2;[^]*\d,\d/);
  await on.go(page, on.CAMPOS);
  await on.click(page, /^Export/);
  assert.equal(await page.getByRole("button", { name: /^Pareto front: / }).count(), 0);
});

test("a sweep is saved as CSV while it is on show", async (t) => {
  const page = await on.open(t, "example=proximal-classical");
  await on.click(page, /^Export/);
  assert.equal(await page.getByRole("button", { name: /^Sweep: / }).count(), 0);
  await on.press(page, "Escape");
  await on.click(page, "Sensitivity", "tab");
  const { name, bytes } = await on.exported(page, "Sweep: CSV");
  assert.equal(name, "proximal-classical-sweep.csv");
  const [head, ...rows] = bytes.toString().trim().split("\n");
  assert.match(head, /^lambda,status,steps,/);
  assert.equal(String(rows.length), await page.locator("progress").getAttribute("max"));
});

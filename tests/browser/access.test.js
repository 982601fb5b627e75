// Accessibility, themes and languages.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import axe from "axe-core";
import * as on from "./harness.js";

const catalogue = (language, part) =>
  JSON.parse(readFileSync(new URL(`../../web/messages/${language}/${part}.json`, import.meta.url), "utf8"));

async function violations(page) {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa"];
  const results = await page.evaluate((runOnly) => window.axe.run({ runOnly }), tags);
  return results.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds no WCAG 2.1 AA violation in the ${colorScheme} theme`, async (t) => {
    const page = await on.open(t, on.CAMPOS, { colorScheme });
    assert.equal(await page.locator("html").getAttribute("data-theme"), colorScheme);
    await page.evaluate(axe.source);
    const visits = [
      () => on.click(page, "Examples"),
      () => on.press(page, "Escape").then(() => on.click(page, "How to type")),
      () => on.click(page, "Surface", "tab").then(() => on.slider(page, "r").hover()),
      () => on.click(page, "Export"),
      () => on.click(page, "Share").then(() => on.click(page, "Theory", "tab")),
      () => on.click(page, "+ Compare").then(() => on.click(page, "Sensitivity", "tab")),
      () => on.click(page, "Lessons").then(() => on.type(page, "Objective 1", "x1 + q")),
      () => on.go(page, "example=separable-network-demand-4").then(() => on.go(page, "s=1.cut")),
      () =>
        on
          .click(page, "Lessons")
          .then(() => on.click(page, /^1\. /))
          .then(() => on.click(page, "Present")),
    ];
    for (const visit of visits) {
      await visit();
      assert.deepEqual(await violations(page), [], visit.toString());
    }
  });
}

test("figures have summaries, and tabs and menus work by keyboard", async (t) => {
  const page = await on.open(t, on.CAMPOS);
  assert.match(await on.plane(page).getByRole("img").getAttribute("aria-label"), /\(0, 0\)/);
  await on.click(page, "Convergence", "tab");
  await on.press(page, "ArrowRight");
  assert.equal(await page.locator("[role=tab]:focus[aria-selected=true]").innerText(), "Dual");
  await page.getByRole("button", { name: "Export" }).focus();
  await on.press(page, "Enter");
  await on.press(page, "Tab");
  await on.press(page, "Escape");
  assert.equal(await page.locator("[aria-expanded=false]:focus").innerText(), "Export");
});

test("the page follows the browser's language, and no English is left in the Spanish one", async (t) => {
  const parts = ["page", "figures", "solver", "failure", "gallery", "methods", "operators", "reading"];
  const words = (text) =>
    text
      .replace(/\{\w+\}/g, " ")
      .toLowerCase()
      .match(/\p{L}{4,}/gu) ?? [];
  const vocabulary = (language) =>
    new Set(parts.flatMap((part) => Object.values(catalogue(language, part))).flatMap(words));
  const spanish = vocabulary("es");
  const english = new Set([...vocabulary("en")].filter((word) => !spanish.has(word)));
  assert.deepEqual(Object.keys(catalogue("es", "failure")), Object.keys(catalogue("en", "failure")));

  const page = await on.blank(t, { locale: "es-PE" });
  await page.addInitScript(() => {
    const { fillText } = CanvasRenderingContext2D.prototype;
    window.painted = new Set();
    CanvasRenderingContext2D.prototype.fillText = function (text, ...place) {
      window.painted.add(text);
      fillText.call(this, text, ...place);
    };
  });
  await page.goto(on.site.server.url);
  async function check(place) {
    await on.shown(page);
    const text = await page.evaluate(() => {
      const copy = document.querySelector("#page").cloneNode(true);
      copy.querySelectorAll(".katex, .title, .prose").forEach((element) => element.remove());
      const texts = [...copy.querySelectorAll("*")].flatMap((element) => [
        ...["aria-label", "title", "placeholder", "label"].map((name) => element.getAttribute(name)),
        ...[...element.childNodes].map((node) => node.nodeValue),
      ]);
      return [...texts, ...window.painted].join(" ");
    });
    assert.deepEqual(
      words(text).filter((word) => english.has(word)),
      [],
      place,
    );
    assert.doesNotMatch(text, /\b[a-z]+\.[a-z]{3,}/, place);
  }
  for (const id of [
    "multipliers-campos-3-5",
    "proximal-order-3-log",
    "separable-network-demand-4",
    "multiobjective-three",
    "gradient-diverges",
    "admm-nonsmooth",
  ]) {
    await on.visit(page, `example=${id}`);
    for (const name of await page.getByRole("tab").allInnerTexts()) {
      await page.getByRole("tab", { name, exact: true }).first().click();
      await check(`${id}, ${name}`);
      if (name === "Sensibilidad") await on.click(page, "Convergencia", "tab");
    }
  }
  await on.type(page, "Objetivo 1", "x1 + (");
  await on.click(page, "Exportar");
  await check("a refusal and a menu");
});

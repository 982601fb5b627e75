// A lecturer's own words and lessons, cards that ask something, and the exported page.
import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import * as on from "./harness.js";

const CLASSICAL = "example=proximal-classical";
const MARKUP = `</title></script><!--<img src=x onerror="alert(1)"> $& "`;

const cards = (page) =>
  page.getByRole("combobox", { name: "Card", exact: true }).locator("option").allTextContents();
const heading = (page) => page.locator(".lesson h3").innerText();
const asking = (card) => on.link({ example: "proximal-classical", own_lesson: { cards: [card] } });

async function reload(page) {
  await page.reload();
  await on.settled(page);
}

async function newLesson(page, title) {
  await on.click(page, "Lessons");
  await on.click(page, "New lesson");
  await on.type(page, "Lesson title", title);
  await on.type(page, "Card title", title);
}

test("the title and the notes are edited where they stand", async (t) => {
  const page = await on.open(t, CLASSICAL);
  await page.getByTitle("Edit the title").click();
  await on.settled(page);
  await page.locator("input:focus").fill("Mine");
  await on.press(page, "Enter");
  assert.equal(await page.locator(":focus").innerText(), "Mine");
  await page.getByTitle("Edit the notes").press("Enter");
  await on.type(page, "Notes", "About $x^2$");
  await on.type(page, "Objective 1", "x1^2 + x2^2");
  await reload(page);
  assert.equal(await page.locator(".bar .title").innerText(), "Mine");
  assert.equal(await page.locator(".notes annotation").textContent(), "x^2");
});

test("a lesson is written, reordered, kept, and read from its link and its file", async (t) => {
  const page = await on.open(t, CLASSICAL);
  await newLesson(page, "One");
  await on.type(page, "Card text", "A step of $\\lambda$");
  await on.type(page, "λ", "7");
  await on.click(page, "Add a card");
  await page.keyboard.type("Two");
  await on.click(page, "Move this card earlier");
  await on.type(page, "λ", "5");
  await on.click(page, "Update picture");
  await on.click(page, "Delete this card");
  assert.deepEqual(await cards(page), ["1/1 · One"]);
  await on.click(page, "Undo");
  await reload(page);
  assert.deepEqual(await cards(page), ["1/2 · Two", "2/2 · One"]);

  const { name, bytes } = await on.exported(page, "Save the lesson");
  assert.equal(name, "One.json");
  await on.click(page, "Share");
  const link = await on.field(page, "The lesson from its first card").inputValue();
  const student = await on.open(t, link.split("#")[1]);
  assert.deepEqual([await heading(student), await on.field(student, "λ").inputValue()], ["Two", "5"]);
  assert.equal(await student.locator(".lower :is(input, textarea, select)").count(), 0);
  await on.go(student, CLASSICAL);
  await on.openFile(student, bytes);
  await on.click(student, "Next");
  assert.equal(await student.locator(".lesson annotation").textContent(), "\\lambda");

  await on.go(page, "example=gradient-ista");
  await reload(page);
  await on.click(page, "Lessons");
  await on.click(page, "One");
  assert.equal(await heading(page), "Two");
});

test("a built-in lesson is copied, and storage that is denied is told of", async (t) => {
  const page = await on.blank(t);
  await page.addInitScript(() =>
    Object.defineProperty(window, "localStorage", {
      get() {
        throw new DOMException("denied", "SecurityError");
      },
    }),
  );
  await page.goto(`${on.site.server.url}#lesson=1-proximal-step`);
  await on.click(page, "Copy this lesson and edit it");
  await on.type(page, "Card title", "Mine");
  await reload(page);
  assert.equal((await cards(page))[0], "1/8 · Mine");
  assert.match(await page.locator(".doubt").innerText(), /not keeping the lesson/);
});

test("a kept lesson of version 1 opens, beside a damaged one", async (t) => {
  const page = await on.open(t);
  const frozen = readFileSync(new URL("../frozen/lesson.json", import.meta.url), "utf8");
  await page.evaluate((text) => {
    localStorage.setItem("proxlab.lesson.a-1", text.slice(0, 50));
    localStorage.setItem("proxlab.lesson.b-1", text);
  }, frozen);
  await reload(page);
  await on.click(page, "Lessons");
  await on.click(page, "A kept lesson");
  assert.equal(await heading(page), "Kept");
});

test("a lesson too long for a link says so, and outlasts a reload", async (t) => {
  const page = await on.open(t);
  const card = (_, i) => ({ title: `Part ${i}`, text: "word ".repeat(1000), example: "proximal-classical" });
  await on.openFile(page, { cards: Array.from({ length: 50 }, card) });
  await on.click(page, "Next");
  await reload(page);
  assert.equal(await heading(page), "Part 1");
  await on.click(page, "Share");
  assert.match(await page.locator(".sheet").innerText(), /too long for a link/);
});

test("a card hides its answer until it is asked for", async (t) => {
  const page = await on.open(t, CLASSICAL);
  await newLesson(page, "Where?");
  await page
    .getByRole("combobox", { name: "What the card asks or hides" })
    .selectOption({ label: "Hide the answer" });
  await on.type(page, "Answer in words", "In the valley.");
  await on.click(page, "Done");
  const tells = async () => /2\.727|Converged|valley\.|of 32/.test(await page.locator("main").innerHTML());
  for (const tab of ["Table", "Theory", "Lesson"]) {
    await on.click(page, tab, "tab");
    assert.equal(await tells(), false, tab);
  }
  assert.match(await on.status(page), /hidden/);
  assert.equal(await page.locator("progress").count(), 0);
  await on.click(page, "Show the answer");
  assert.match(await page.locator("main").innerText(), /2\.727[^]*Converged[^]*In the valley/);
  await on.click(page, "Hide again");
  assert.equal(await tells(), false);
});

test("hidden steps are shown one by one, or guessed with the pointer and the keys", async (t) => {
  const page = await on.open(t, asking({ ask: "steps", after: 2 }));
  const last = () => on.slider(page, "k").getAttribute("max");
  await on.click(page, "Show the next step");
  assert.equal(await last(), "3");

  await on.go(page, asking({ ask: "guess" }));
  const [x, y] = await on.startPoint(page);
  await page.mouse.click(x + 100, y + 100);
  await on.settled(page);
  assert.match(
    await page.locator(".told").innerText(),
    /x⁽¹⁾ is at \(0\.0645, −0\.258\)\. Your guess, .* away/,
  );
  await on.click(page, "Guess the next");
  for (const key of ["Enter", "ArrowRight", "Shift+ArrowDown", "Enter"]) await on.press(page, key);
  assert.match(await page.locator(".told").innerText(), /x⁽²⁾ is at/);
  assert.equal(await last(), "2");
});

test("the exported page opens on its lesson from a disk, and exports itself in turn", async (t) => {
  const folder = mkdtempSync(join(tmpdir(), "proxlab-"));
  t.after(() => rmSync(folder, { recursive: true }));
  async function handedOut(page, name) {
    writeFileSync(join(folder, name), (await on.exported(page, /offline page/)).bytes);
    const reader = await on.blank(t, { offline: true });
    await reader.goto(pathToFileURL(join(folder, name)).href);
    await on.settled(reader);
    return reader;
  }
  const page = await on.open(t, CLASSICAL);
  await newLesson(page, MARKUP);
  await on.click(page, "Add a card");
  const first = await handedOut(page, "first.html");
  assert.deepEqual([await heading(first), await first.title()], [MARKUP, MARKUP]);
  assert.equal(await first.locator("img").count(), 0);

  assert.match((await on.exported(first, "Plane: PDF")).bytes.toString("latin1", 0, 5), /%PDF-/);

  await on.click(first, "Edit this lesson");
  await on.type(first, "Card title", "Again");
  const second = await handedOut(first, "second.html");
  assert.equal(await heading(second), "Again");
  assert.match(await on.status(second), /Converged/);
  const licences = (text) => text.slice(text.lastIndexOf("</html>"));
  const built = readFileSync(new URL("../../dist/proxlab.html", import.meta.url), "utf8");
  const words = (text) => licences(text).match(/\w+/g).join();
  assert.ok(
    words(readFileSync(join(folder, "second.html"), "utf8")) === words(built),
    "the licences go along",
  );
});

test("a site without its single file says that it cannot export the page", async (t) => {
  const page = await on.open(t, "lesson=1-proximal-step");
  await page.route("**/proxlab.html", (route) => route.fulfill({ contentType: "text/html", body: "<p>No" }));
  await on.click(page, /^Export/);
  await on.click(page, /offline page/);
  await page.getByText("could not be made").waitFor();
});

test("in Present the picture keeps 58% of the screen beside a card", async (t) => {
  const page = await on.open(t, "lesson=1-proximal-step&card=3");
  await on.click(page, "Present");
  const { width, height } = await page.locator(".stage figure").boundingBox();
  assert.ok((width * height) / (1366 * 768) >= 0.58, `${width} × ${height}`);
  assert.ok(await on.slider(page, "λ").isVisible());
});

// The sliders of each method, to both ends. The editor's own tests do the same for every example.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as on from "./harness.js";

/** Moves a slider, and waits for its whole picture but not for the address, which follows later. */
const slide = (slider, end) =>
  slider.evaluate(
    (input, position) =>
      new Promise((resolve) => {
        const observer = new PerformanceObserver((entries) => {
          if (entries.getEntriesByName("proxlab:picture").length === 0) return;
          observer.disconnect();
          resolve();
        });
        observer.observe({ type: "measure" });
        input.value = input[position];
        input.dispatchEvent(new Event("input", { bubbles: true }));
      }),
    end,
  );

test("every slider of each method goes to both ends, with no error and no empty figure", async (t) => {
  const page = await on.open(t);
  const ids = on.exampleOfEachMethod();
  assert.ok(ids.length >= 6);
  for (const id of ids) {
    await on.visit(page, `example=${id}`);
    assert.equal(await page.locator(".refusal").count(), 0, id);
    for (const slider of await page.locator(".settings input[type=range]").elementHandles()) {
      for (const end of ["min", "max"]) {
        await slide(slider, end);
        assert.deepEqual(await on.emptyFigures(page), [], id);
      }
      await page.keyboard.press("Control+z");
    }
    await on.shown(page);
    assert.equal(await page.locator(".typeset:not(:has(.katex)), tex-math:not(:has(.katex))").count(), 0, id);
  }
});

// The package's module: runs scenarios in Node. api.d.ts describes it.
import { readFileSync } from "node:fs";
import * as wasm from "../../build/wasm/proxlab.js";

/** @param {string} name */
const compiled = (name) =>
  new WebAssembly.Module(readFileSync(new URL(`../../build/wasm/${name}_bg.wasm`, import.meta.url)));
// The second module adds itself to the first.
void new WebAssembly.Instance(compiled("workers"), {
  page: { ...wasm.initSync({ module: compiled("proxlab") }) },
});
for (const name of ["en", "es"]) {
  wasm.supplyText(name, readFileSync(new URL(`../../build/texts/${name}.json`, import.meta.url), "utf8"));
}

/** @param {import("./api.js").Scenario | string} scenario */
const asText = (scenario) => (typeof scenario === "string" ? scenario : (JSON.stringify(scenario) ?? ""));

/** @type {typeof import("./api.js").start} */
export function start(scenario, { language = "en" } = {}) {
  return wasm.start(asText(scenario), language).intoRuns();
}

/** @type {typeof import("./api.js").run} */
export function run(scenario, { language = "en" } = {}) {
  const started = wasm.start(asText(scenario), language);
  const warnings = started.warnings(language);
  const runs = started.intoRuns().map((each, index) => {
    warnings.push(...each.finish(index, language));
    const trace = each.trace();
    each.free();
    return trace;
  });
  return { runs, warnings };
}

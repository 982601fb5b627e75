// `npm run bench [-- PART...]` builds the published page and measures it. docs/reference/performance.md names the parts.
import { cpus } from "node:os";
import { installNodeModules } from "../scripts/setup.js";
import { main } from "../scripts/shell.js";
import { buildSite } from "../scripts/site.js";
import { buildWasm } from "../scripts/wasm.js";

await main(async () => {
  installNodeModules();
  buildWasm(false);
  await buildSite();
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
  // Imported only now, because they need what was just installed and built.
  const chosen = process.argv.slice(2);
  if (chosen.length === 0 || chosen.includes("solver")) (await import("./solver.js")).measure();
  if (chosen.join() !== "solver")
    await (await import("./page.js")).measure(chosen.includes("page") ? [] : chosen);
});

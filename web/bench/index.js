// `npm run bench [-- page|solver]` builds the published page and measures it. docs/performance.md gives the method.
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
  const parts = { solver: () => import("./solver.js"), page: () => import("./page.js") };
  const chosen = process.argv.slice(2);
  for (const [name, load] of Object.entries(parts)) {
    if (chosen.length === 0 || chosen.includes(name)) await (await load()).measure();
  }
});

// `npm run build [-- --quick]` sets up what is missing and writes the site to dist/.
import { installNodeModules } from "./setup.js";
import { main } from "./shell.js";
import { buildSite } from "./site.js";
import { buildWasm } from "./wasm.js";

await main(async () => {
  installNodeModules();
  buildWasm(process.argv.includes("--quick"));
  await buildSite();
});

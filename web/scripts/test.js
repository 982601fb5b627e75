// `npm test [-- --quick --strict]` sets up what is missing, then runs every check, the quickest first.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { browserPath, installNodeModules, installRustLinters } from "./setup.js";
import { main, root, run } from "./shell.js";
import { buildSite } from "./site.js";
import { buildWasm } from "./wasm.js";

/**
 * @param {string} script A path within node_modules.
 * @param {string[]} args
 */
function tool(script, ...args) {
  run(process.execPath, [join(root, "node_modules", script), ...args]);
}

await main(async () => {
  const quick = process.argv.includes("--quick");
  installNodeModules();
  installRustLinters();
  browserPath("chromium");
  browserPath("firefox");

  run("cargo", ["fmt", "--all", "--check"]);
  tool("oxlint/bin/oxlint", "--deny-warnings", "web", "tests");
  // A newer Rust brings new lints, which are for the project to mend and not for a newcomer.
  const strict = process.env.CI === "true" || process.argv.includes("--strict");
  run("cargo", [
    "clippy",
    "--workspace",
    "--all-targets",
    "--",
    ...(strict ? ["-D", "warnings"] : ["--cap-lints", "warn"]),
  ]);
  run("cargo", ["test", "--workspace", "--exclude", "proxlab-bindgen"]);

  buildWasm(quick);
  tool("typescript/bin/tsc");
  await buildSite();
  const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => join("tests", file));
  run(process.execPath, ["--test", "--test-concurrency=2", "--test-reporter=spec", ...files], {
    env: { PROXLAB_QUICK: quick ? "1" : "" },
    minutes: 30,
  });
});

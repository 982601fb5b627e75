// `npm test [-- --quick --strict]` sets up what is missing, then runs every check.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { obtainChromium } from "./browsers.js";
import { installNodeModules, installRustLinters, wasmToolchain } from "./setup.js";
import { main, root, run, Stop } from "./shell.js";

const BUILD_LOG = join(root, "build/page.log");
const SKIPPED = join(root, "build/skipped.txt");

/**
 * @param {string} script A path within node_modules.
 * @param {string[]} args
 */
function tool(script, ...args) {
  run(process.execPath, [join(root, "node_modules", script), ...args]);
}

/**
 * Builds the page beside the native checks, since linking and optimizing it use only one core.
 * @param {boolean} quick
 * @returns {() => Promise<void>} Waits for the build, and shows its output.
 */
function startBuild(quick) {
  const log = openSync(BUILD_LOG, "w");
  const script = [join(root, "web/scripts/build.js"), ...(quick ? ["--quick"] : [])];
  const build = spawn(process.execPath, script, { cwd: root, stdio: ["ignore", log, log] });
  const ended = once(build, "exit");
  process.on("exit", () => build.kill());
  return async () => {
    console.log("\nWaiting for the page's build.");
    const [status] = await ended;
    console.log(readFileSync(BUILD_LOG, "utf8"));
    if (status !== 0) throw new Stop("Failed: the page's build");
  };
}

await main(async () => {
  const quick = process.argv.includes("--quick");
  installNodeModules();
  wasmToolchain();
  installRustLinters();
  const browser = obtainChromium();
  console.log(`\nBrowser: ${browser.path} (${browser.origin})`);
  mkdirSync(join(root, "build"), { recursive: true });
  writeFileSync(SKIPPED, "");
  const env = { PROXLAB_SKIPPED: SKIPPED, PROXLAB_QUICK: quick ? "1" : "" };

  run("cargo", ["fmt", "--all", "--check"]);
  tool("oxlint/bin/oxlint", "--deny-warnings", "web", "tests");
  const built = startBuild(quick);
  // A newer Rust brings new lints, which are for the project to mend and not for a newcomer.
  const strict = process.env.CI === "true" || process.argv.includes("--strict");
  const lints = strict ? ["-D", "warnings"] : ["--cap-lints", "warn"];
  run("cargo", ["clippy", "--workspace", "--all-targets", "--", ...lints]);
  // The three crates left out are glue for the browser, and have no native tests.
  const untested = ["app", "bindgen", "printer"].flatMap((crate) => ["--exclude", `proxlab-${crate}`]);
  run("cargo", ["test", "--workspace", ...untested], { env });
  await built();

  tool("typescript/bin/tsc");
  const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => join("tests", file));
  run(process.execPath, ["--test", "--test-concurrency=3", "--test-reporter=spec", ...files], {
    env,
    minutes: 30,
  });

  const skipped = [...new Set(readFileSync(SKIPPED, "utf8").split("\n").filter(Boolean))];
  console.log(`\nAll checks passed${skipped.length > 0 ? ", but for these, which were skipped:" : "."}`);
  for (const check of skipped) console.log(`  ${check}`);
});

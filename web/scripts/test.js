// `npm test [-- --quick --strict]` sets up what is missing, then runs every check.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, openSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { obtainChromium } from "./browsers.js";
import { installNodeModules, installRustLinters, wasmToolchain } from "./setup.js";
import { main, root, run, Stop } from "./shell.js";

const SKIPPED = join(root, "build/skipped.txt");

/**
 * @param {string} script A path within node_modules.
 * @param {string[]} args
 */
function tool(script, ...args) {
  run(process.execPath, [join(root, "node_modules", script), ...args]);
}

/**
 * Starts a job beside the checks, since each of them leaves a core idle at times.
 * @param {string} name
 * @param {string} program
 * @param {string[]} args
 * @param {NodeJS.ProcessEnv} env
 * @returns {() => Promise<void>} Waits for the job, and shows its output.
 */
function beside(name, program, args, env) {
  const path = join(root, `build/${name.replaceAll(" ", "-")}.log`);
  const log = openSync(path, "w");
  const job = spawn(program, args, {
    cwd: root,
    stdio: ["ignore", log, log],
    env: { ...process.env, ...env },
  });
  const ended = once(job, "exit");
  process.on("exit", () => job.kill());
  return async () => {
    console.log(`\nWaiting for the ${name}.`);
    const [status] = await ended;
    console.log(readFileSync(path, "utf8"));
    if (status !== 0) throw new Stop(`Failed: the ${name}`);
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
  const script = [join(root, "web/scripts/build.js"), ...(quick ? ["--quick"] : [])];
  const built = beside("page build", process.execPath, script, env);
  // A newer Rust brings new lints, which are for the project to mend and not for a newcomer.
  const strict = process.env.CI === "true" || process.argv.includes("--strict");
  const lints = strict ? ["-D", "warnings"] : ["--cap-lints", "warn"];
  run("cargo", ["clippy", "--workspace", "--all-targets", "--", ...lints]);
  // The two crates left out are glue for the browser, and have no native tests.
  const untested = ["app", "bindgen"].flatMap((crate) => ["--exclude", `proxlab-${crate}`]);
  const rustTests = ["test", "--workspace", ...untested];
  run("cargo", [...rustTests, "--no-run"]);
  const tested = beside("Rust tests", "cargo", rustTests, env);
  await built();

  tool("typescript/bin/tsc");
  const files = readdirSync(join(root, "tests"), { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(".test.js"))
    .map((file) => join("tests", file));
  run(process.execPath, ["--test", "--test-concurrency=3", "--test-reporter=spec", ...files], {
    env,
    minutes: 30,
  });
  await tested();

  const skipped = [...new Set(readFileSync(SKIPPED, "utf8").split("\n").filter(Boolean))];
  console.log(`\nAll checks passed${skipped.length > 0 ? ", but for these, which were skipped:" : "."}`);
  for (const check of skipped) console.log(`  ${check}`);
});

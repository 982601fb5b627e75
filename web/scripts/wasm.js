// Compiles crates/app and crates/print to build/wasm: the modules, their bindings and their types.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { WASM_TARGET, wasmToolchain } from "./setup.js";
import { root, run } from "./shell.js";

const OUTPUT = join(root, "build/wasm");

/** The crate of each module. The page loads `print` only to write a PDF or TikZ. */
export const MODULES = { proxlab: "proxlab-app", print: "proxlab-print" };

/** @param {boolean} quick Skips the slow optimizing. */
export function buildWasm(quick) {
  const { cargo, args, env } = wasmToolchain();
  const profile = quick ? "wasm-dev" : "wasm";
  // A folder of its own, because the compiler may differ from the native one.
  const target = join(root, "target/web");
  // Panic messages name source files, and must not publish the builder's folders.
  const cargoHome = process.env.CARGO_HOME ?? join(homedir(), ".cargo");
  const flags = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${cargoHome}=cargo`];
  run(
    cargo,
    [
      "build",
      ...Object.values(MODULES).flatMap((crate) => ["-p", crate]),
      "--profile",
      profile,
      "--target",
      WASM_TARGET,
      "--target-dir",
      target,
      ...args,
    ],
    { env: { ...env, CARGO_ENCODED_RUSTFLAGS: flags.join("\x1f") } },
  );

  for (const [name, crate] of Object.entries(MODULES)) {
    bind(join(target, WASM_TARGET, profile, `${crate.replace("-", "_")}.wasm`), name, quick);
  }
}

/**
 * @param {string} compiled
 * @param {string} name
 * @param {boolean} quick
 */
function bind(compiled, name, quick) {
  const hash = createHash("sha256").update(readFileSync(compiled)).digest("hex");
  const stamp = join(OUTPUT, `${name}.sha256`);
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === hash) return;

  // What only the workers run is a module of its own, which a visit does not begin with.
  const parts = name === "proxlab" ? [name, "workers"] : [name];
  run("cargo", [
    "run",
    "--quiet",
    "--profile",
    "tool",
    "-p",
    "proxlab-bindgen",
    "--",
    compiled,
    OUTPUT,
    ...parts,
  ]);
  for (const part of quick ? [] : parts) {
    const module = join(OUTPUT, `${part}_bg.wasm`);
    const optimizer = join(root, "node_modules/binaryen/bin/wasm-opt");
    // In order of name, the copies of a generic function lie together, where gzip finds them alike.
    const passes = [
      // Inlined, the copies of a generic function would no longer look alike.
      "--one-caller-inline-max-function-size=0",
      "-O2",
      "--zero-filled-memory",
      "--reorder-functions-by-name",
      "--strip-debug",
      "--strip-producers",
    ];
    run(process.execPath, [optimizer, ...passes, module, "-o", module]);
  }
  writeFileSync(stamp, hash);
}

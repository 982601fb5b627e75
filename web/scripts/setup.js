// Installs what a build needs. Outside CI it never replaces the system's Rust, and says which command would.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hasApt, install, installCommand, mayInstall } from "./debian.js";
import { ask, attempt, npm, root, run, Stop } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src"];

const IN_CI = process.env.CI === "true";

/**
 * Vite's own limit, which it would report only after minutes of compiling.
 * @param {string} version
 */
export function checkNode(version) {
  const [major, minor] = version.split(".").map(Number);
  if (major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19)) return;
  throw new Stop(
    `Building proxlab needs Node 20.19 or a later 20, or 22.12 or later. This is Node ${version}.\nGet one from https://nodejs.org, then try again.`,
  );
}

/** Installs the npm packages, unless those of this lock file are there for this Node. */
export function installNodeModules() {
  checkNode(process.versions.node);
  // npm picks the packages with native code by all three.
  const lock = createHash("sha256")
    .update([process.version, process.platform, process.arch].join())
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  const stamp = join(root, "node_modules/.proxlab-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  const options = ["--include=dev", "--global=false", "--dry-run=false", "--no-audit", "--no-fund"];
  run(...npm("ci", "--ignore-scripts", ...options), { minutes: 15 });
  writeFileSync(stamp, lock);
}

/**
 * @typedef {{cargo: string, args: string[], env: NodeJS.ProcessEnv}} Toolchain
 * @returns {Toolchain} A cargo that can build for WebAssembly.
 */
export function wasmToolchain() {
  if (!ask("cargo", ["--version"]))
    throw new Stop("Rust is missing. Install it from https://rustup.rs, then try again.");
  const ordinary = { cargo: "cargo", args: [], env: {} };
  if (hasWasmTarget()) return ordinary;
  const installed = debianToolchain();
  if (installed) return installed;

  // On a closed network rustup may wait for ever. A person sees its progress and can stop it; CI cannot.
  console.log("Fetching Rust's WebAssembly target. On a slow line this takes minutes; Ctrl+C stops it.");
  attempt("rustup", ["target", "add", WASM_TARGET], { minutes: IN_CI ? 10 : Infinity });
  if (hasWasmTarget()) return ordinary;

  const advice = `Rust's WebAssembly target is missing. Run this, then try again:\n\n  rustup target add ${WASM_TARGET}`;
  if (!hasApt()) throw new Stop(advice);
  if (!IN_CI || !mayInstall()) {
    const fallback =
      "On a closed network, Debian's compiler can do without it. It replaces Debian's own rustc and cargo:";
    throw new Stop(`${advice}\n\n${fallback}\n\n  sudo sh -c '${installCommand(DEBIAN_RUST)}'`);
  }
  install(DEBIAN_RUST);
  const toolchain = debianToolchain();
  if (!toolchain) throw new Stop(advice);
  return toolchain;
}

function hasWasmTarget() {
  const folder = ask("rustc", ["--print", "target-libdir", "--target", WASM_TARGET]);
  return folder !== undefined && existsSync(folder);
}

/**
 * Debian's compiler with its library source, which builds the standard library along with the project.
 * @returns {Toolchain | undefined}
 */
function debianToolchain() {
  const files = ask("dpkg", ["-L", ...DEBIAN_RUST])?.split("\n");
  const [rustc, cargo] = ["/bin/rustc", "/bin/cargo"].map((end) => files?.find((file) => file.endsWith(end)));
  if (!rustc || !cargo) return undefined;
  // Debian's compiler comes without a linker for WebAssembly, so rustup's is used.
  const linker = join(ask("rustc", ["--print", "target-libdir"]) ?? "", "../bin/rust-lld");
  return {
    cargo,
    args: ["-Zbuild-std=std,panic_abort"],
    env: { RUSTC: rustc, RUSTC_BOOTSTRAP: "1", CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER: linker },
  };
}

export function installRustLinters() {
  for (const [command, component] of [
    ["fmt", "rustfmt"],
    ["clippy", "clippy"],
  ]) {
    if (!ask("cargo", [command, "--version"]))
      run("rustup", ["component", "add", component], { minutes: 30 });
  }
}

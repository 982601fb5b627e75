// Installs what a fresh machine lacks, or says which one command would.
import { createHash } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ask, findProgram, root, run, Stop } from "./shell.js";

export const WASM_TARGET = "wasm32-unknown-unknown";
const DEBIAN_RUST = ["rustc-web", "cargo-web", "rust-web-src"];

/** Installs the npm packages, unless those of this lock file are there. */
export function installNodeModules() {
  const lock = createHash("sha256")
    .update(readFileSync(join(root, "package-lock.json")))
    .digest("hex");
  const stamp = join(root, "node_modules/.proxlab-lock");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === lock) return;
  npm([
    "ci",
    "--ignore-scripts",
    "--include=dev",
    "--global=false",
    "--dry-run=false",
    "--no-audit",
    "--no-fund",
  ]);
  writeFileSync(stamp, lock);
}

/** @param {string[]} args */
function npm(args) {
  const script = process.env.npm_execpath;
  if (script?.endsWith("npm-cli.js")) run(process.execPath, [script, ...args], { minutes: 15 });
  else run("npm", args, { minutes: 15 });
}

/**
 * @param {string[]} packages
 * @param {string} otherwise What to do on a system without apt.
 */
function installDebianPackages(packages, otherwise) {
  if (!findProgram(["apt-get"])) throw new Stop(otherwise);
  const install = `apt-get install -y --no-install-recommends ${packages.join(" ")}`;
  const command = `apt-get update && DEBIAN_FRONTEND=noninteractive ${install}`;
  if (process.getuid?.() === 0) run("sh", ["-c", command], { minutes: 20 });
  else if (ask("sudo", ["-n", "true"]) !== undefined)
    run("sudo", ["-n", "sh", "-c", command], { minutes: 20 });
  else
    throw new Stop(
      `This step needs administrator rights. Run this, then try again:\n\n  sudo sh -c '${command}'`,
    );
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

  // On a closed network rustup waits for ever, hence the time limit.
  console.log(`Asking rustup for ${WASM_TARGET}, for at most a minute...`);
  ask("rustup", ["target", "add", WASM_TARGET], { seconds: 60 });
  if (hasWasmTarget()) return ordinary;

  const advice = `Rust's WebAssembly target is missing. Run this, then try again:\n\n  rustup target add ${WASM_TARGET}`;
  installDebianPackages(DEBIAN_RUST, advice);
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
    if (!ask("cargo", [command, "--version"])) run("rustup", ["component", "add", component], { minutes: 3 });
  }
}

const BROWSERS = {
  chromium: {
    setting: "PROXLAB_CHROMIUM",
    debian: "chromium",
    names: [
      "chromium",
      "chromium-browser",
      "google-chrome",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    ],
  },
  firefox: {
    setting: "PROXLAB_FIREFOX",
    debian: "firefox-esr",
    names: ["firefox-esr", "firefox", "/Applications/Firefox.app/Contents/MacOS/firefox"],
  },
};

/**
 * The path of a browser, which is installed first if it is missing.
 * @param {keyof typeof BROWSERS} browser
 * @returns {string}
 */
export function browserPath(browser) {
  const { setting, debian, names } = BROWSERS[browser];
  const advice = `The tests need ${browser}. Install it, or set ${setting} to its path.`;
  const find = () => process.env[setting] ?? findProgram(names);
  if (!find()) installDebianPackages([debian, "fonts-dejavu-core"], advice);
  const path = find();
  if (!path) throw new Stop(advice);
  return path;
}

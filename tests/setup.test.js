// The set-up on machines that lack things, played by stand-ins for the programs that it calls.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { checkNode } from "../web/scripts/setup.js";

const scripts = new URL("../web/scripts/", import.meta.url);

/** Asks for the toolchain where PATH has only these shell scripts. They keep their state in $HOME. */
function toolchainWith(t, uid, programs, CI = "true") {
  const home = mkdtempSync(join(tmpdir(), "proxlab-"));
  t.after(() => rmSync(home, { recursive: true }));
  symlinkSync("/bin/sh", join(home, "sh"));
  for (const [name, body] of Object.entries(programs))
    writeFileSync(join(home, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const program = `process.getuid = () => ${uid};
    const { main } = await import("${scripts}shell.js"), { wasmToolchain } = await import("${scripts}setup.js");
    await main(() => console.log(JSON.stringify(wasmToolchain())));`;
  const options = { env: { PATH: home, HOME: home, CI }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--input-type=module", "-e", program],
    options,
  );
  const installed = existsSync(join(home, "apt")) ? readFileSync(join(home, "apt"), "utf8") : "";
  return {
    toolchain: status === 0 && JSON.parse(stdout.trim().split("\n").at(-1)),
    stdout,
    stderr,
    installed,
  };
}

const CLOSED_NETWORK = {
  cargo: "echo cargo",
  rustc: "echo $HOME/target",
  rustup: "exit 1",
  "apt-get": 'echo "$@" >> $HOME/apt',
  dpkg: "test -f $HOME/apt && echo /debian/bin/rustc && echo /debian/bin/cargo",
};

test("rustup is taken where it works", (t) => {
  const { toolchain, installed } = toolchainWith(t, 0, { ...CLOSED_NETWORK, rustup: ": > $HOME/target" });
  assert.deepEqual([toolchain.cargo, toolchain.args, installed], ["cargo", [], ""]);
});

test("where it does not, CI installs Debian's compiler, which builds the standard library", (t) => {
  const { toolchain, installed } = toolchainWith(t, 0, CLOSED_NETWORK);
  assert.match(installed, /^update\ninstall .*rustc-web cargo-web rust-web-src/);
  assert.deepEqual([toolchain.cargo, toolchain.env.RUSTC], ["/debian/bin/cargo", "/debian/bin/rustc"]);
  assert.match(toolchain.args[0], /build-std/);
});

test("without the rights for that, the one command to run is printed", (t) => {
  const { toolchain, stderr, installed } = toolchainWith(t, 1000, CLOSED_NETWORK);
  assert.deepEqual([toolchain, installed], [false, ""]);
  assert.match(stderr, /sudo sh -c 'apt-get update && .*rust-web-src'/);
});

test("without Rust, it says where to get it", (t) => {
  assert.match(toolchainWith(t, 1000, {}).stderr, /rustup\.rs/);
});

test("outside CI no system package is changed, even by root, and rustup's output shows", (t) => {
  const programs = { ...CLOSED_NETWORK, rustup: "echo downloading; exit 1" };
  const { toolchain, stdout, stderr, installed } = toolchainWith(t, 0, programs, "");
  assert.deepEqual([toolchain, installed], [false, ""]);
  assert.match(stdout, /downloading/);
  assert.match(stderr, /rustup target add[^]*replaces[^]*rust-web-src/);
});

test("a Node that Vite does not support is named before anything is built", () => {
  for (const version of ["18.20.0", "20.18.3", "21.7.0", "22.11.0"])
    assert.throws(() => checkNode(version), new RegExp(`This is Node ${version}`));
  for (const version of ["20.19.0", "22.12.0", "23.0.0", "24.1.0"]) checkNode(version);
});

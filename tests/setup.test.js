// The set-up on machines that lack things, played by stand-ins for the programs that it calls.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { checkNode } from "../web/scripts/setup.js";
import { skipped } from "../web/scripts/skipped.js";

/** The stand-ins are shell scripts. */
const posixTest =
  process.platform === "win32" ? (name) => test(name, (t) => t.skip(skipped(name, "sh"))) : test;

/** Calls a function of a copy of the scripts, where PATH has only these programs. They keep their state in $HOME. */
function callWith(t, [file, name], uid, programs, CI) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "proxlab-")));
  t.after(() => rmSync(home, { recursive: true }));
  cpSync(new URL("../web/scripts/", import.meta.url), join(home, "web/scripts"), { recursive: true });
  writeFileSync(join(home, "package.json"), '{"type": "module"}');
  for (const tool of ["sh", "mkdir", "cp"]) symlinkSync(`/bin/${tool}`, join(home, tool));
  for (const [program, body] of Object.entries(programs))
    writeFileSync(join(home, program), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  const program = `process.getuid = () => ${uid};
    const { main } = await import("./web/scripts/shell.js"), { ${name} } = await import("./web/scripts/${file}");
    await main(() => console.log(JSON.stringify(${name}())));`;
  const options = { cwd: home, env: { PATH: home, HOME: home, CI }, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ["--input-type=module", "-e", program],
    options,
  );
  const installed = existsSync(join(home, "apt")) ? readFileSync(join(home, "apt"), "utf8") : "";
  return { found: status === 0 && JSON.parse(stdout.trim().split("\n").at(-1)), stdout, stderr, installed };
}

function toolchainWith(t, uid, programs, CI = "true") {
  const { found, ...rest } = callWith(t, ["setup.js", "wasmToolchain"], uid, programs, CI);
  return { toolchain: found, ...rest };
}

const browserWith = (t, uid, programs) => callWith(t, ["browsers.js", "obtainChromium"], uid, programs, "");

const CLOSED_NETWORK = {
  cargo: "echo cargo",
  rustc: "echo $HOME/target",
  rustup: "exit 1",
  "apt-get": 'echo "$@" >> $HOME/apt',
  dpkg: "test -f $HOME/apt && echo /debian/bin/rustc && echo /debian/bin/cargo",
};

posixTest("rustup is taken where it works", (t) => {
  const { toolchain, installed } = toolchainWith(t, 0, { ...CLOSED_NETWORK, rustup: ": > $HOME/target" });
  assert.deepEqual([toolchain.cargo, toolchain.args, installed], ["cargo", [], ""]);
});

posixTest("where it does not, CI installs Debian's compiler, which builds the standard library", (t) => {
  const { toolchain, installed } = toolchainWith(t, 0, CLOSED_NETWORK);
  assert.match(installed, /^update\ninstall .*rustc-web cargo-web rust-web-src/);
  assert.deepEqual([toolchain.cargo, toolchain.env.RUSTC], ["/debian/bin/cargo", "/debian/bin/rustc"]);
  assert.match(toolchain.args[0], /build-std/);
});

posixTest("without the rights for that, the one command to run is printed", (t) => {
  const { toolchain, stderr, installed } = toolchainWith(t, 1000, CLOSED_NETWORK);
  assert.deepEqual([toolchain, installed], [false, ""]);
  assert.match(stderr, /sudo sh -c 'apt-get update && .*rust-web-src'/);
});

posixTest("without Rust, it says where to get it", (t) => {
  assert.match(toolchainWith(t, 1000, {}).stderr, /rustup\.rs/);
});

posixTest("outside CI the system's Rust is not replaced, even by root, and rustup's output shows", (t) => {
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

posixTest("the machine's own Edge will do for a browser", (t) => {
  const { found, installed } = browserWith(t, 0, {
    "microsoft-edge": "",
    "apt-get": 'echo "$@" >> $HOME/apt',
  });
  assert.match(found.path, /microsoft-edge$/);
  assert.equal(installed, "");
});

// A Mac's own Chrome would be found whatever PATH says.
if (process.platform === "linux") {
  test("without a browser, root is told of Debian's and gets it", (t) => {
    const aptGet = 'echo "$@" >> $HOME/apt; test $1 = update || cp $HOME/apt-get $HOME/chromium';
    const { found, stdout, installed } = browserWith(t, 0, { "apt-get": aptGet });
    assert.match(stdout, /Playwright[^]*Installing Debian's chromium/);
    assert.match(installed, /install .*chromium/);
    assert.match(found.path, /chromium$/);
  });

  test("anyone else gets it unpacked under build/, with the libraries that the system lacks", (t) => {
    const { found, installed } = browserWith(t, 1000, {
      "apt-get": 'echo "$@" >> $HOME/apt; echo "Inst libnss3 (2)"; case "$*" in *download*) : > a.deb; esac',
      dpkg: 'test $1 = -x && mkdir -p $3/usr/lib/chromium && cp $0 $3/usr/lib/chromium/chromium || echo "Chromium"',
    });
    assert.match(found.path, /build.chromium.usr/);
    assert.match(installed, /download chromium .*libnss3/);
    assert.doesNotMatch(installed, /install -y/);
  });

  test("where none can be had, it says what to set", (t) => {
    assert.match(browserWith(t, 1000, {}).stderr, /PROXLAB_CHROMIUM/);
  });
}

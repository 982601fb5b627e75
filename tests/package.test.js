// The tarball of `npm pack`, installed outside the checkout.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";
import { reachableHosts } from "../web/package/server.js";
import { npm, root } from "../web/scripts/shell.js";

const home = mkdtempSync(join(tmpdir(), "proxlab-"));
const inHome = (program, args) => execFileSync(program, args, { cwd: home, encoding: "utf8" });

before(() => {
  const tarball = inHome(...npm("pack", root, "--ignore-scripts", "--silent"))
    .trim()
    .split("\n")
    .at(-1);
  writeFileSync(join(home, "package.json"), '{"type": "module"}');
  inHome(...npm("install", "--offline", "--no-audit", "--no-fund", `./${tarball}`));
});

after(() => rmSync(home, { recursive: true }));

test("its command serves the page", async (t) => {
  // On Windows the link under .bin is a batch file, and a shell's child would outlive the test.
  const command =
    process.platform === "win32"
      ? spawn(process.execPath, [join(home, "node_modules/proxlab/web/package/command.js"), "--port", "0"])
      : spawn(join(home, "node_modules/.bin/proxlab"), ["--port", "0"]);
  t.after(() => command.kill());
  const [url] = /http:\S+/.exec((await once(command.stdout, "data")).toString());
  const page = await (await fetch(url)).text();
  assert.equal((await fetch(new URL(/src="([^"]+)"/.exec(page)[1], url))).status, 200);
  const notices = await (await fetch(`${url}NOTICES.txt`)).text();
  assert.match(notices, /^== proxlab [^]*KaTeX[^]*meval[^]*plotters-backend[^]*qrcodegen/);
  assert.match(notices, /^== pdf-writer [^]*^== subsetter [^]*^== DejaVu Sans[^]*Bitstream/m);
  for (const entry of notices.split(/^== /m).slice(1)) assert.match(entry, /permission|licen[cs]e.*version/i);
  assert.equal((await fetch(`${url}..%2fpackage.json`)).status, 404);
});

test("its module runs a scenario, and is typed", () => {
  const { scenario } = JSON.parse(
    readFileSync(join(root, "tests/reference/proximal-classical.json"), "utf8"),
  );
  const program = `import { run } from "proxlab";
    const [trace] = run(${JSON.stringify(scenario)}).runs;
    // @ts-expect-error A trace has no such field.
    trace.ending;
    console.log(trace.status);`;
  writeFileSync(join(home, "use.js"), program);
  assert.equal(inHome(process.execPath, ["use.js"]).trim(), "converged");
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  inHome(process.execPath, [tsc, "--noEmit", "--strict", "--checkJs", "--module", "nodenext", "use.js"]);
});

test("serving on every address prints those that another device can open", () => {
  const card = (address, internal = false) => [{ address, family: "IPv4", internal }];
  const cards = { lo: card("127.0.0.1", true), docker0: card("172.17.0.1"), wlan0: card("192.168.1.7") };
  assert.deepEqual(reachableHosts("0.0.0.0", cards), ["192.168.1.7", "172.17.0.1"]);
  assert.deepEqual(reachableHosts("0.0.0.0", { lo: cards.lo }), ["127.0.0.1"]);
  assert.deepEqual(reachableHosts("::1", cards), ["[::1]"]);
});

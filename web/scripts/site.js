// Bundles the page into dist/, and once more into the single file dist/proxlab.html.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { notices } from "./notices.js";
import { root } from "./shell.js";
import { buildTexts, lessons } from "./texts.js";

const DIST = join(root, "dist");
const MAIN_MODULE = /^proxlab.*\.wasm$/;

/**
 * KaTeX offers each font in three formats, and every browser that runs WebAssembly reads the first.
 * @type {import("vite").Plugin}
 */
const onlyWoff2 = {
  name: "only-woff2",
  enforce: "pre",
  transform: (code, id) =>
    id.endsWith(".css") ? code.replace(/,\s*url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, "") : undefined,
};

export async function buildSite() {
  const texts = buildTexts();
  const { build } = await import("vite");
  await build({
    root,
    base: "./",
    configFile: false,
    logLevel: "warn",
    plugins: [onlyWoff2],
    build: { assetsInlineLimit: 0, modulePreload: false, chunkSizeWarningLimit: 1000 },
  });
  writeFileSync(join(DIST, "lessons.json"), lessons());
  const licences = notices();
  writeFileSync(join(DIST, "NOTICES.txt"), licences);
  writeFileSync(
    join(DIST, "proxlab.html"),
    `${singleFile(texts)}<!--\n${licences.replaceAll("-->", "->")}-->\n`,
  );
  finishIndex();
}

/** @param {string | RegExp} pattern Matches the name of a file that Vite has written. */
function assetPath(pattern) {
  return `assets/${readdirSync(join(DIST, "assets")).find((name) => name.match(pattern)) ?? pattern}`;
}

/** @param {string | RegExp} pattern */
const asset = (pattern) => readFileSync(join(DIST, assetPath(pattern)));

/** A page on a disk or in a sandboxed iframe may fetch nothing, so there the single file takes over. */
const TO_SINGLE_FILE = `if(origin=="null"||location.protocol=="file:")location.replace("proxlab.html"+location.hash)`;

/** @param {string} script */
const permit = (script) => `'sha256-${createHash("sha256").update(script).digest("base64")}'`;

function finishIndex() {
  // Otherwise the module is fetched only once the script has run, and the fonts once the page is laid out.
  const wanted = { fetch: [MAIN_MODULE], font: [/Main-Regular.*woff2$/, /Math-Italic.*woff2$/] };
  const links = Object.entries(wanted).flatMap(([kind, patterns]) =>
    patterns.map((pattern) => `<link rel="preload" as="${kind}" crossorigin href="./${assetPath(pattern)}">`),
  );
  const page = join(DIST, "index.html");
  const html = readFileSync(page, "utf8")
    .replace("script-src 'self'", `script-src 'self' ${permit(TO_SINGLE_FILE)}`)
    .replace("</title>", `</title><script>${TO_SINGLE_FILE}</script>`)
    .replace("</head>", `${links.join("")}</head>`);
  writeFileSync(page, html);
}

/** @param {RegExp} pattern */
function inlineScript(pattern) {
  return asset(pattern)
    .toString()
    .replace(/<(?=\/script|!--)/gi, "\\x3C");
}

/** @param {Record<string, string>} texts */
function singleFile(texts) {
  const script = inlineScript(/^index.*\.js$/);
  const styles = asset(/\.css$/)
    .toString()
    .replace(
      /url\((?:\.\/)?([^)]+\.woff2)\)/g,
      (_, name) => `url(data:font/woff2;base64,${asset(name).toString("base64")})`,
    );
  const parts = {
    module: asset(MAIN_MODULE).toString("base64"),
    ...texts,
    lessons: lessons(),
    worker: inlineScript(/^worker.*\.js$/),
    "workers-module": asset(/^workers.*\.wasm$/).toString("base64"),
    "print-module": asset(/^print.*\.wasm$/).toString("base64"),
    printer: inlineScript(/^printer.*\.js$/),
  };
  const data = Object.entries(parts).map(
    ([id, text]) => `<script type="text/plain" id="${id}">${text}</script>`,
  );

  return readFileSync(join(DIST, "index.html"), "utf8")
    .replace("script-src 'self'", `script-src ${permit(script)}`)
    .replace(/<link rel="stylesheet"[^>]*>/, () => `<style>${styles}</style>`)
    .replace(
      /<script type="module"[^>]*><\/script>/,
      () => `${data.join("")}<script type="module">${script}</script>`,
    );
}

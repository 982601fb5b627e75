// The licences of the libraries that are built into the page, read from the libraries themselves.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { WASM_TARGET } from "./setup.js";
import { ask, root, Stop } from "./shell.js";
import { MODULES } from "./wasm.js";

/** @typedef {{name: string, version: string, license: string, authors: string[], folder: string}} Library */

/** @returns {Library[]} */
function crates() {
  const modules = Object.values(MODULES).flatMap((crate) => ["-p", crate]);
  const tree = ["tree", ...modules, "--target", WASM_TARGET, "-e", "normal,no-proc-macro"];
  const used = ask("cargo", [...tree, "--prefix", "none"], { seconds: 600 });
  const metadata = ask("cargo", ["metadata", "--format-version", "1", "--filter-platform", WASM_TARGET], {
    seconds: 600,
  });
  if (!used || !metadata) throw new Stop("cargo could not list the libraries of the page.");
  const names = new Set(used.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {(Library & {source: string | null, manifest_path: string})[]} */
  const packages = JSON.parse(metadata).packages;
  const libraries = packages.map((crate) => ({ ...crate, folder: dirname(crate.manifest_path) }));
  return [
    ...libraries.filter(({ name, version, source }) => source && names.has(`${name} v${version}`)),
    ...libraries.filter(({ name }) => name === "dejavu").map(pdfFont),
  ];
}

/**
 * crates/print cuts its font from this crate's when it is built, and takes none of the crate's code.
 * @param {Library} crate
 * @returns {Library}
 */
function pdfFont({ version, folder }) {
  const [fonts] = readdirSync(join(folder, "assets"));
  const name = "DejaVu Sans Condensed, a subset of";
  return { name, version, license: "Bitstream-Vera", authors: [], folder: join(folder, "assets", fonts) };
}

/** @returns {Library} */
function katex() {
  const folder = join(root, "node_modules/katex");
  const { version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return { name: "KaTeX", version, license, authors: [], folder };
}

const OWN_LICENCE = readFileSync(join(root, "LICENSE"), "utf8").trim();
/** Some crates ship a link to their licence, such as `../LICENSE`, in place of its text. */
const SHORTEST_LICENCE = 100;

/**
 * The licence of a library that ships no file of it: MIT's terms, under the library's own copyright line.
 * @param {Library} library
 */
function licenceWithoutFile({ name, license, authors, folder }) {
  if (!/^MIT$|MIT OR|OR MIT|MIT\/|\/MIT/.test(license))
    throw new Stop(`${name} ships no text of ${license}.`);
  const source = join(folder, "src/lib.rs");
  const stated = existsSync(source) ? /Copyright .*/.exec(readFileSync(source, "utf8"))?.[0] : undefined;
  const holders = authors.map((author) => author.replace(/ <.*/, "")).join(", ") || `the authors of ${name}`;
  return `${stated ?? `Copyright (c) ${holders}`}\n\n${OWN_LICENCE.slice(OWN_LICENCE.indexOf("Permission"))}`;
}

/** @param {Library} library */
function notice(library) {
  const { name, version, license, folder } = library;
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|unlicense)/i.test(file));
  // Of a choice of licences, MIT is taken.
  const mit = license.includes(" AND ") ? [] : files.filter((file) => /mit/i.test(file));
  const texts = (mit.length > 0 ? mit : files)
    .map((file) => readFileSync(join(folder, file), "utf8").trim())
    .filter((text) => text.length >= SHORTEST_LICENCE);
  return `== ${name} ${version} (${license}) ==\n\n${texts.join("\n\n") || licenceWithoutFile(library)}`;
}

export function notices() {
  const opening =
    "proxlab is built with Rust's standard library (MIT OR Apache-2.0, copyright The Rust Project\n" +
    "Developers) and with the libraries below. KaTeX's fonts are included unchanged: copyright Design\n" +
    "Science, Inc. and Khan Academy, under the SIL Open Font License 1.1 (https://openfontlicense.org).";
  return `${[`== proxlab (MIT) ==\n\n${OWN_LICENCE}`, opening, ...[katex(), ...crates()].map(notice)].join("\n\n\n")}\n`;
}

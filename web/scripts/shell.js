// Runs other programs for the scripts. Like all set-up code it needs nothing from node_modules.
import { spawnSync } from "node:child_process";
import { accessSync, constants, existsSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{env?: NodeJS.ProcessEnv, minutes?: number, cwd?: string}} Options */

/** A failure whose message tells the user all they need, so that no stack is printed. */
export class Stop extends Error {}

/**
 * Runs a program in the project's folder, showing its output. It gets no input, so it cannot wait for any.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {string | undefined} Why it failed, if it did.
 */
export function attempt(program, args, { env = {}, minutes = 60, cwd = root } = {}) {
  const command = [program, ...args].join(" ");
  console.log(`\n$ ${command.replaceAll(root, "")}`);
  const { status, error } = spawnSync(program, args, {
    cwd,
    env: { ...process.env, ...env },
    stdio: ["ignore", "inherit", "inherit"],
    timeout: Number.isFinite(minutes) ? minutes * 60_000 : undefined,
  });
  return status === 0 ? undefined : `Failed: ${command}${error ? ` (${error.message})` : ""}`;
}

/**
 * Like `attempt`, but a failure stops the script.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 */
export function run(program, args, options) {
  const failure = attempt(program, args, options);
  if (failure) throw new Stop(failure);
}

/**
 * What a program prints, or nothing if it is missing, fails or takes too long.
 * @param {string} program
 * @param {string[]} args
 * @param {{env?: NodeJS.ProcessEnv, seconds?: number}} [options]
 * @returns {string | undefined}
 */
export function ask(program, args, { env = {}, seconds = 30 } = {}) {
  const { status, stdout } = spawnSync(program, args, {
    cwd: root,
    env: { ...process.env, ...env },
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    timeout: seconds * 1000,
    killSignal: "SIGKILL",
    maxBuffer: 1 << 28,
  });
  return status === 0 ? stdout.trim() : undefined;
}

/**
 * The program and the arguments that run npm. On Windows `npm` is a batch file, which only a shell can start.
 * @param {string[]} args
 * @returns {[string, string[]]}
 */
export function npm(...args) {
  const beside = join(dirname(process.execPath), "node_modules/npm/bin/npm-cli.js");
  const script = [process.env.npm_execpath, beside].find(
    (it) => it?.endsWith("npm-cli.js") && existsSync(it),
  );
  return script ? [process.execPath, [script, ...args]] : ["npm", args];
}

/**
 * The path of the first of these programs that is installed.
 * @param {string[]} names Names to find on PATH, or whole paths.
 */
export function findProgram(names) {
  const folders = [...(process.env.PATH ?? "").split(delimiter), ""];
  const ending = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).find(isProgram);
}

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** @param {() => void | Promise<void>} script */
export async function main(script) {
  try {
    await script();
  } catch (error) {
    console.error(error instanceof Stop ? `\n${error.message}` : error);
    process.exit(1);
  }
}

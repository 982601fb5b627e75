// Debian's packages: installed on the system, or unpacked into a folder where that is not allowed.
import { mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { ask, attempt, findProgram } from "./shell.js";

export const hasApt = () => findProgram(["apt-get"]) !== undefined;

const isRoot = () => process.getuid?.() === 0;

/** Only CI goes through sudo: a person is not to be surprised by it. */
export const mayInstall = () =>
  hasApt() && (isRoot() || (process.env.CI === "true" && ask("sudo", ["-n", "true"]) !== undefined));

/** @param {string[]} packages */
export const installCommand = (packages) =>
  `apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages.join(" ")}`;

/**
 * @param {string[]} packages
 * @returns {string | undefined} Why it failed, if it did.
 */
export function install(packages) {
  const shell = ["-c", installCommand(packages)];
  return isRoot()
    ? attempt("sh", shell, { minutes: 20 })
    : attempt("sudo", ["-n", "sh", ...shell], { minutes: 20 });
}

/**
 * Unpacks packages, and those that they need and the system lacks, under `folder`. It needs no rights.
 * @param {string[]} packages
 * @param {string} folder
 * @returns {string | undefined} Why it failed, if it did.
 */
export function unpack(packages, folder) {
  // The system's lists may be stale or absent, and only root can refresh them.
  const work = join(folder, "apt");
  const own = ["-o", `Dir::State::Lists=${join(work, "lists")}`, "-o", `Dir::Cache=${work}`];
  mkdirSync(join(work, "lists/partial"), { recursive: true });
  try {
    const stale = attempt("apt-get", [...own, "update"], { minutes: 10 });
    if (stale) return stale;
    const plan = ask("apt-get", [...own, "--simulate", "--no-install-recommends", "install", ...packages]);
    const lacking = [...(plan ?? "").matchAll(/^Inst (\S+)/gm)].map((match) => match[1]);
    const wanted = [...new Set([...packages, ...lacking])];
    let failure = attempt("apt-get", [...own, "download", ...wanted], { minutes: 20, cwd: work });
    for (const file of readdirSync(work).filter((name) => name.endsWith(".deb")))
      if (ask("dpkg", ["-x", join(work, file), folder], { seconds: 300 }) === undefined)
        failure ??= `Failed to unpack ${file}`;
    return failure;
  } finally {
    rmSync(work, { recursive: true });
  }
}

// The checks that could not be made for want of a program. Rust's tests write to the same list.
import { appendFileSync } from "node:fs";

/**
 * Notes a check for the summary of `npm test`. CI has every program, so there it is a failure.
 * @param {string} check
 * @param {string} program
 * @returns {string} The reason, for the test runner.
 */
export function skipped(check, program) {
  const { CI, PROXLAB_SKIPPED: list } = process.env;
  if (CI === "true") throw new Error(`${program} is not installed, and CI may skip nothing.`);
  if (list) appendFileSync(list, `${check} (needs ${program})\n`);
  return `${program} is not installed`;
}

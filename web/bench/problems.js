// The scenarios that the benchmarks open.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../scripts/shell.js";

/** @typedef {import("../package/api.js").Scenario} Scenario */

/** @param {string} name */
const galleryFile = (name) => readFileSync(join(root, "web/gallery", name), "utf8");

/**
 * @param {string} id
 * @returns {Scenario}
 */
export const example = (id) => JSON.parse(galleryFile(`${id}.json`));

/** With PROXLAB_EVERY=8, every eighth, for a quick look. */
export const planarExamples = () =>
  galleryFile("order.txt")
    .split(/\s+/)
    .filter((id) => /^\w/.test(id) && example(id).problem.variables.length === 2)
    .filter((_, index) => index % Number(process.env.PROXLAB_EVERY ?? 1) === 0);

/**
 * @param {number} count
 * @param {string} objective
 * @param {string[]} constraints
 * @param {number[]} [start]
 * @returns {Scenario}
 */
function priced(count, objective, constraints, start = Array(count).fill(0)) {
  const variables = Array.from({ length: count }, (_, i) => `x${i + 1}`);
  const problem = { variables, minimize: [objective], subject_to: constraints };
  return { version: 1, problem, start, runs: [{ method: "multipliers", penalty: "classical", r: 0.1 }] };
}

/**
 * @param {number} count
 * @param {(i: number) => string} text
 */
const each = (count, text) => Array.from({ length: count }, (_, i) => text(i + 1));

const links = each(99, (i) => `100(x${i + 1} - x${i}^2)^2 + (1 - x${i})^2`).join(" + ");

export const CHAIN = priced(
  100,
  links,
  each(99, (i) => `x${i}^2 + x${i + 1}^2 <= 1.5`),
);

/** As many variables and constraints as the limits allow. */
export const LARGEST = priced(
  100,
  links,
  each(400, (i) => `x${(i % 100) + 1}^2 + x${((7 * i) % 97) + 1} <= ${1 + i / 400}`),
);

const reactor = "0.4(x1/x7)^0.67 + 0.4(x2/x8)^0.67 + 10 - x1 - x2";

/** Problem 104 of Hock and Schittkowski (1981). */
export const REACTOR = priced(
  8,
  reactor,
  [
    "0.0588 x5 x7 + 0.1 x1 <= 1",
    "0.0588 x6 x8 + 0.1 x1 + 0.1 x2 <= 1",
    "4 x3/x5 + 2/(x3^0.71 x5) + 0.0588 x7/x3^1.3 <= 1",
    "4 x4/x6 + 2/(x4^0.71 x6) + 0.0588 x8/x4^1.3 <= 1",
    `1 <= ${reactor} <= 4.2`,
    ...each(8, (i) => `0.1 <= x${i} <= 10`),
  ],
  [6, 3, 0.4, 0.2, 6, 6, 1, 0.5],
);

/** A run that takes minutes. */
export const ENDLESS = {
  ...CHAIN,
  runs: [{ method: "proximal", distance: { kind: "euclidean" }, lambda: 1e5 }],
  stop: { max_iterations: 200_000 },
};

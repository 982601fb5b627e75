// The wasm solver against the same iterations scripted over SciPy's SLSQP.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { start } from "../package/index.js";
import { ask, root, run, Stop } from "../scripts/shell.js";
import { geometricMean, quantile, report } from "./statistics.js";

const CASES = join(root, "tests/reference");
const REPEATS = 2000;

/** @typedef {{milliseconds: number, iterates: number[][]}} Timed */

/** A Python that has SciPy, in an environment of its own unless the machine's has it. */
function python() {
  if (ask("python3", ["-c", "import scipy"]) !== undefined) return "python3";
  const own = join(root, "build/python/bin/python");
  if (!existsSync(own)) run("python3", ["-m", "venv", join(root, "build/python")]);
  run(own, ["-m", "pip", "install", "--quiet", "scipy"], { minutes: 10 });
  return own;
}

/**
 * @param {string} scenario
 * @param {number} count
 * @returns {Timed & {withReading: number}}
 */
function timeOurs(scenario, count) {
  const [stepping, whole] = /** @type {number[][]} */ ([[], []]);
  /** @type {number[][]} */
  let iterates = [];
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    const began = performance.now();
    const [ours] = start(scenario);
    const started = performance.now();
    iterates = Array.from({ length: count }, () => ours.step()?.x ?? []);
    const ended = performance.now();
    ours.free();
    stepping.push(ended - started);
    whole.push(ended - began);
  }
  return { milliseconds: quantile(stepping, 0.5), withReading: quantile(whole, 0.5), iterates };
}

export function measure() {
  const paths = readdirSync(CASES)
    .filter((name) => /^(multipliers-campos|multiobjective-bermeo)/.test(name))
    .map((name) => join(CASES, name));
  const printed = ask(python(), [join(root, "web/bench/slsqp.py"), ...paths], { seconds: 600 });
  if (!printed) throw new Stop("web/bench/slsqp.py failed.");
  /** @type {{version: string, cases: Timed[]}} */
  const scipy = JSON.parse(printed);

  const rows = paths.map((path, i) => {
    /** @type {{about: string, scenario: object, iterates: {x: number[]}[]}} */
    const { about, scenario, iterates } = JSON.parse(readFileSync(path, "utf8"));
    const exact = iterates.slice(1).map(({ x }) => x);
    const [ours, theirs] = [timeOurs(JSON.stringify(scenario), exact.length), scipy.cases[i]];
    /** @param {Timed} timed */
    const error = (timed) =>
      Math.max(...exact.flatMap((x, k) => x.map((value, j) => Math.abs(timed.iterates[k][j] - value))));
    console.log(
      `${about.slice(0, 28).padEnd(28)}  ${exact.length} steps` +
        `  wasm ${ours.milliseconds.toFixed(3)} ms, error ${error(ours).toExponential(0)}` +
        `  SciPy ${theirs.milliseconds.toFixed(1)} ms, error ${error(theirs).toExponential(0)}`,
    );
    return [theirs.milliseconds / ours.milliseconds, theirs.milliseconds / ours.withReading];
  });
  const [stepping, whole] = [0, 1].map((column) => geometricMean(rows.map((row) => row[column])));
  const figure = `${stepping.toFixed(0)}×, or ${whole.toFixed(0)}× with our reading of the scenario`;
  report(`speed against SciPy ${scipy.version}`, figure, stepping >= 100);
}

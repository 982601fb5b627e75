// Summaries of timings, and the lines that report them.

/**
 * @param {number[]} values
 * @param {number} share Between 0 and 1.
 */
export const quantile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.max(0, Math.ceil(share * values.length) - 1)];

/** @param {number[]} values */
export const geometricMean = (values) =>
  Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/**
 * @param {string} what
 * @param {string} figure
 * @param {boolean} met Whether the figure meets its target.
 */
export function report(what, figure, met) {
  console.log(`${met ? "met   " : "MISSED"}  ${what}: ${figure}`);
}

/** @param {number} milliseconds */
export const ms = (milliseconds) => `${milliseconds.toFixed(milliseconds < 100 ? 1 : 0)} ms`;

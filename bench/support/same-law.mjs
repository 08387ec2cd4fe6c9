// A race is fair only if both sides make the same thing.
import { isWanted, mapValues } from './race.mjs';

export const CHECKED_VALUES = 4096;

/** Two samples of one law pass this, in Kolmogorov's units, all but 3 times in 10^8. */
const MOST_DISTANCE = 3;

/**
 * The largest gap between two empirical distribution functions.
 * @param {Float64Array} a Sorted.
 * @param {Float64Array} b Sorted.
 */
function largestGap(a, b) {
  let [i, j, gap] = [0, 0, 0];
  while (i < a.length && j < b.length) {
    const x = Math.min(a[i], b[j]);
    while (a[i] === x) i++;
    while (b[j] === x) j++;
    gap = Math.max(gap, Math.abs(i / a.length - j / b.length));
  }
  return gap;
}

/**
 * Throws unless each sample agrees with the first, by Kolmogorov and Smirnov's test.
 * @param {string} work
 * @param {Record<string, ArrayLike<number>>} samples
 */
export function checkSameLaw(work, samples) {
  const sorted = Object.entries(samples).map(([name, sample]) => {
    const values = Float64Array.from(sample).sort();
    if (!values.every(Number.isFinite)) throw new Error(`${work}: ${name} is not always finite.`);
    return { name, values };
  });
  const [first, ...others] = sorted;
  for (const { name, values } of others) {
    const unit = Math.sqrt(1 / first.values.length + 1 / values.length);
    if (largestGap(first.values, values) > MOST_DISTANCE * unit) {
      throw new Error(`${work}: ${name} and ${first.name} do not follow the same law.`);
    }
  }
}

/** The first values of work that gives an array. @param {import('./types.js').Contender} work */
export const sampleOf = (work) =>
  /** @type {() => Float64Array} */ (work)().slice(0, CHECKED_VALUES);

/**
 * Checks races whose contenders each give an array of values, unless `--only` leaves them out.
 * @param {import('./types.js').Race[]} races
 */
export function checkRaces(races) {
  for (const { work, ours, peers } of races) {
    if (isWanted(work)) checkSameLaw(work, mapValues({ ours, ...peers }, sampleOf));
  }
  return races;
}

import { lengthOf } from '../../common/checks.js';
import { badNumber, outOfRange } from '../../common/errors.js';
import { verbose } from '../../common/verbose.js';

const MAX_WEIGHTS = 2 ** 24;

/** Checks that `list` is a list of one entry for each item. */
export function checkOneForEach(name: string, list: unknown, items: number): ArrayLike<unknown> {
  const count = lengthOf(name, list, MAX_WEIGHTS, Math.min(items, 1));
  if (count !== items) throw outOfRange(`${name}.length`, `items.length (${items})`, count);
  return list as ArrayLike<unknown>;
}

export function badWeight(index: number, weight: unknown): Error {
  return badNumber(`weights[${index}]`, verbose('finite and at least 0'), weight);
}

export function noWeight(): Error {
  return outOfRange('the sum of the weights', 'above 0', 0);
}

/** Checks the first `count` weights, and copies them, so that later changes do no harm. Gives their sum. */
export function copyWeights(
  weights: ArrayLike<unknown>,
  count: number,
  copy: Float64Array,
): number {
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const weight = weights[i];
    if (typeof weight !== 'number' || !(weight >= 0 && weight < Infinity))
      throw badWeight(i, weight);
    // Adding 0 turns -0, which JSON cannot carry, into 0.
    sum += copy[i] = weight + 0;
  }
  return sum;
}

export function checkWeights(weights: unknown): Float64Array {
  const copy = new Float64Array(lengthOf('weights', weights, MAX_WEIGHTS));
  if (copyWeights(weights as ArrayLike<unknown>, copy.length, copy) === 0) throw noWeight();
  return copy;
}

export function heaviestOf(weights: Float64Array, count: number): number {
  let heaviest = 0;
  for (let i = 1; i < count; i++) if (weights[i] > weights[heaviest]) heaviest = i;
  return heaviest;
}

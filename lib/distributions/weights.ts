import { isList } from '../common/checks.js';
import { badNumber, outOfRange, wrongType } from '../common/errors.js';

const MAX_WEIGHTS = 2 ** 24;

/** Checks that `list` could be weights, and gives its length. */
export function countOf(name: string, list: unknown): number {
  if (!isList(list)) throw wrongType(name, 'an array of numbers', list);
  const { length } = list;
  if (length >= 1 && length <= MAX_WEIGHTS) return length;
  throw outOfRange(`${name}.length`, `from 1 to ${MAX_WEIGHTS}`, length);
}

export function badWeight(index: number, weight: unknown): Error {
  return badNumber(`weights[${index}]`, 'finite and at least 0', weight);
}

export function noWeight(): Error {
  return outOfRange('the sum of the weights', 'above 0', 0);
}

/** Checks the first `count` weights, and copies them, so that later changes to them do no harm. */
export function copyWeights(weights: ArrayLike<unknown>, count: number, copy: Float64Array): void {
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const weight = weights[i];
    if (typeof weight !== 'number' || !(weight >= 0 && weight < Infinity))
      throw badWeight(i, weight);
    // Adding 0 turns -0, which JSON cannot carry, into 0.
    sum += copy[i] = weight + 0;
  }
  if (sum === 0) throw noWeight();
}

export function checkWeights(weights: unknown): Float64Array {
  const copy = new Float64Array(countOf('weights', weights));
  copyWeights(weights as ArrayLike<unknown>, copy.length, copy);
  return copy;
}

export function heaviestOf(weights: Float64Array, count: number): number {
  let heaviest = 0;
  for (let i = 1; i < count; i++) if (weights[i] > weights[heaviest]) heaviest = i;
  return heaviest;
}

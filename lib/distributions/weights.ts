import { badNumber, outOfRange, wrongType } from '../common/errors.js';

const MAX_WEIGHTS = 2 ** 24;

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** A copy of the weights, so that later changes to them do no harm. */
export function checkWeights(weights: unknown): Float64Array {
  if (!isList(weights)) throw wrongType('weights', 'an array of numbers', weights);
  const { length } = weights;
  if (length === 0 || length > MAX_WEIGHTS) {
    throw outOfRange('weights.length', `from 1 to ${MAX_WEIGHTS}`, length);
  }
  const copy = new Float64Array(length);
  let sum = 0;
  for (let i = 0; i < length; i++) {
    const weight = weights[i];
    if (typeof weight !== 'number' || !(weight >= 0 && weight < Infinity)) {
      throw badNumber(`weights[${i}]`, 'finite and at least 0', weight);
    }
    // Adding 0 turns -0, which JSON cannot carry, into 0.
    sum += copy[i] = weight + 0;
  }
  if (sum === 0) throw outOfRange('the sum of the weights', 'above 0', sum);
  return copy;
}

export function indexOfHeaviest(weights: Float64Array): number {
  let heaviest = 0;
  for (let i = 1; i < weights.length; i++) if (weights[i] > weights[heaviest]) heaviest = i;
  return heaviest;
}

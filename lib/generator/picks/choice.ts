import { checkOptions, isRecord } from '../../common/checks.js';
import { wrongType } from '../../common/errors.js';
import { drawInteger } from '../../distributions/families/integer.js';
import { badWeight, heaviestOf } from '../../distributions/weights.js';
import { drawFloat, type WordsAhead } from '../../distributions/words-ahead.js';
import { itemOf, noItems, populationOf, sizeOf } from './items.js';
import { checkOneForEach, roomForWeights, weightsOf } from './odds.js';

export interface ChoiceOptions {
  /** One for each item. They need not sum to 1, and an item of weight 0 is never drawn. */
  weights?: ArrayLike<number> | undefined;
  /** In place of weights: those are exp(logit - the largest), so -Infinity is never drawn. */
  logits?: ArrayLike<number> | undefined;
}

/** Below this, a share of the total could be too small for a float to hold in full. */
const LEAST_TOTAL = 1e-290;

/** Writes the running sums of the weights, and gives the last. */
function addUp(weights: ArrayLike<unknown>, count: number, sums: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < count; i++) {
    const weight = weights[i];
    if (typeof weight !== 'number' || !(weight >= 0)) throw badWeight(i, weight);
    sums[i] = sum += weight;
  }
  return sum;
}

/** The first index whose running sum is above one float's share of the total. */
function search(ahead: WordsAhead, sums: Float64Array, count: number): number {
  const target = drawFloat(ahead) * sums[count - 1];
  let first = 0;
  // With no branch on the sums, which could not be predicted.
  for (let left = count; left > 1;) {
    const half = left >> 1;
    first += half & -Number(sums[first + half - 1] <= target);
    left -= half;
  }
  return first;
}

function indexWithCare(ahead: WordsAhead, count: number, given: unknown, logits: unknown): number {
  const weights = weightsOf(given, logits, count);
  // With logits, it is 1 already.
  if (logits === undefined) {
    const heaviest = weights[heaviestOf(weights, count)];
    for (let i = 0; i < count; i++) weights[i] /= heaviest;
  }
  for (let i = 1; i < count; i++) weights[i] += weights[i - 1];
  return search(ahead, weights, count);
}

function weightedIndex(ahead: WordsAhead, count: number, weights: unknown): number {
  const list = checkOneForEach('weights', weights, count);
  const sums = roomForWeights(count);
  const total = addUp(list, count, sums);
  if (total >= LEAST_TOTAL && total < Infinity) return search(ahead, sums, count);
  return indexWithCare(ahead, count, weights, undefined);
}

function indexByOptions(ahead: WordsAhead, count: number, options: unknown): number {
  if (!isRecord(options))
    throw wrongType('options', 'an object, as in rng.choice(items, { weights })', options);
  const { weights, logits } = checkOptions(options, ['weights', 'logits']);
  if (logits !== undefined) return indexWithCare(ahead, count, weights, logits);
  return weights === undefined
    ? drawInteger(ahead, 0, count - 1)
    : weightedIndex(ahead, count, weights);
}

/** The weights of options that have nothing else. A full check would take longer than the choice. */
function onlyWeightsOf(options: unknown): unknown {
  if (typeof options !== 'object' || options === null) return undefined;
  for (const name in options) if (name !== 'weights') return undefined;
  const { weights, logits } = options as ChoiceOptions;
  return logits === undefined ? weights : undefined;
}

/** @internal */
export function choice(ahead: WordsAhead, items: unknown, options: unknown): unknown {
  const population = populationOf(items);
  const count = sizeOf(population);
  if (count === 0) throw noItems();
  if (options === undefined) return itemOf(population, drawInteger(ahead, 0, count - 1));
  const weights = onlyWeightsOf(options);
  const index =
    weights === undefined
      ? indexByOptions(ahead, count, options)
      : weightedIndex(ahead, count, weights);
  return itemOf(population, index);
}

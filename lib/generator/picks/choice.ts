import { checkOptions, isRecord } from '../../common/checks.js';
import { wrongType } from '../../common/errors.js';
import { drawInteger } from '../../distributions/families/integer.js';
import { badWeight, heaviestOf } from '../../distributions/weights.js';
import { drawFloat, type WordsAhead } from '../../distributions/words-ahead.js';
import { itemOf, noItems, populationOf, sizeOf } from './items.js';
import { checkOneForEach, KEPT_ENTRIES, weightsOf } from './odds.js';

export interface ChoiceOptions {
  /** One for each item. They need not sum to 1, and an item of weight 0 is never drawn. */
  weights?: ArrayLike<number> | undefined;
  /** In place of weights: those are exp(logit - the largest), so -Infinity is never drawn. */
  logits?: ArrayLike<number> | undefined;
}

/** Below this, a share of the total could be too small for a float to hold in full. */
const LEAST_TOTAL = 1e-290;

/** The running sum is kept after each so many weights, since storing every one would double the work. */
const STRIDE = 4;

const FEW = 24;

let marks = new Float64Array(64);

function checkedWeight(weights: ArrayLike<unknown>, index: number): number {
  const weight = weights[index];
  if (typeof weight === 'number' && weight >= 0) return weight;
  throw badWeight(index, weight);
}

/** Gives the total of the weights, added in order. `sums[k]` becomes that of the first STRIDE * k. */
function addUp(weights: ArrayLike<unknown>, count: number, sums: Float64Array): number {
  let sum = 0;
  let i = 0;
  for (; i + STRIDE < count; i += STRIDE) {
    sum =
      sum +
      checkedWeight(weights, i) +
      checkedWeight(weights, i + 1) +
      checkedWeight(weights, i + 2) +
      checkedWeight(weights, i + 3);
    sums[(i >> 2) + 1] = sum;
  }
  for (; i < count; i++) sum += checkedWeight(weights, i);
  return sum;
}

/**
 * The first index whose running sum is above one float's share of the total, or -1 if the total is
 * out of range. It has no branch on the sums, which could not be predicted.
 */
function scan(ahead: WordsAhead, weights: ArrayLike<unknown>, count: number): number {
  const strides = (count + STRIDE - 1) >> 2;
  let sums = marks;
  if (strides > sums.length) {
    sums = new Float64Array(2 * strides);
    if (sums.length <= KEPT_ENTRIES) marks = sums;
  }
  const total = addUp(weights, count, sums);
  if (!(total >= LEAST_TOTAL && total < Infinity)) return -1;
  const target = drawFloat(ahead) * total;

  let stride = 0;
  for (let left = strides; left > 1; left -= left >> 1) {
    stride += (left >> 1) & -Number(sums[stride + (left >> 1)] <= target);
  }
  let index = STRIDE * stride;
  for (let i = index, end = Math.min(i + STRIDE, count) - 1, sum = sums[stride]; i < end; i++) {
    sum += weights[i] as number;
    index += Number(sum <= target);
  }
  return index;
}

/** As `scan`, for so few that its marks would cost more than they save. */
function scanFew(ahead: WordsAhead, weights: readonly unknown[], count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += checkedWeight(weights, i);
  if (!(total >= LEAST_TOTAL && total < Infinity)) return rescaledIndex(ahead, count, weights);
  const target = drawFloat(ahead) * total;
  let index = 0;
  for (let i = 0, sum = 0; i < count - 1; i++) {
    sum += weights[i] as number;
    index += Number(sum <= target);
  }
  return index;
}

function weightedIndex(ahead: WordsAhead, count: number, weights: unknown): number {
  const index = scan(ahead, checkOneForEach('weights', weights, count), count);
  return index >= 0 ? index : rescaledIndex(ahead, count, weights);
}

function rescaledIndex(ahead: WordsAhead, count: number, given: unknown): number {
  const weights = weightsOf(given, undefined, count);
  const heaviest = weights[heaviestOf(weights, count)];
  for (let i = 0; i < count; i++) weights[i] /= heaviest;
  return scan(ahead, weights, count);
}

function indexByOptions(ahead: WordsAhead, count: number, options: unknown): number {
  if (!isRecord(options))
    throw wrongType('options', 'an object, as in rng.choice(items, { weights })', options);
  const { weights, logits } = checkOptions(options, ['weights', 'logits']);
  if (logits !== undefined) return scan(ahead, weightsOf(weights, logits, count), count);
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
  if (options === undefined || options === null)
    return itemOf(population, drawInteger(ahead, 0, count - 1));
  const weights = onlyWeightsOf(options);
  const areFew = count <= FEW && Array.isArray(weights) && weights.length === count;
  return itemOf(
    population,
    areFew ? scanFew(ahead, weights, count) : indexByOptions(ahead, count, options),
  );
}

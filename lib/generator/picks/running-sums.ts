// A weighted choice: the first index whose running sum exceeds float() times the total. The searches
// are branch-free, since the CPU could not predict them.
import { badWeight, noWeight } from '../../distributions/algorithms/weights.js';
import { drawFloat, type WordBuffer } from '../../distributions/word-buffer.js';
import { takeScratch, releaseScratch } from './scratch.js';

/** Below this, float() times the total could be subnormal and lose bits, so weights are rescaled. */
const MIN_TOTAL = 1e-290;

/** The running sum is kept after each so many weights, since storing every one would double the work. */
const STRIDE = 4;

type Weights = ArrayLike<unknown>;

function checkedWeight(weights: Weights, index: number): number {
  const weight = weights[index];
  if (typeof weight === 'number' && weight >= 0) return weight;
  throw badWeight(index, weight);
}

/** The index from `first` to `last` at which a running sum, which starts as `sum`, passes `target`. */
function scan(weights: Weights, first: number, last: number, sum: number, target: number): number {
  let index = first;
  for (let i = first; i < last; i++) index += Number((sum += weights[i] as number) <= target);
  return index;
}

function rescaledIndex(buffer: WordBuffer, given: Weights, count: number): number {
  const weights = Array.from({ length: count }, (_, i) => checkedWeight(given, i));
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
  if (heaviest === 0) throw noWeight();
  if (heaviest === Infinity) throw badWeight(weights.indexOf(heaviest), heaviest);
  const scaled = weights.map((weight) => weight / heaviest);
  return indexByWeights(buffer, scaled, count);
}

export function indexByWeights(buffer: WordBuffer, weights: Weights, count: number): number {
  let total = 0;
  for (let i = 0; i < count; i++) total += checkedWeight(weights, i);
  if (!(total >= MIN_TOTAL && total < Infinity)) return rescaledIndex(buffer, weights, count);
  return scan(weights, 0, count - 1, 0, drawFloat(buffer) * total);
}

/** The same index, by a binary search of saved sums. It is quicker for more than a dozen weights. */
export function indexByManyWeights(buffer: WordBuffer, weights: Weights, count: number): number {
  const strides = Math.ceil(count / STRIDE);
  const sums = takeScratch(strides);
  let total = (sums[0] = 0);
  let i = 0;
  for (; i + STRIDE < count; i += STRIDE) {
    total =
      total +
      checkedWeight(weights, i) +
      checkedWeight(weights, i + 1) +
      checkedWeight(weights, i + 2) +
      checkedWeight(weights, i + 3);
    sums[(i >> 2) + 1] = total;
  }
  for (; i < count; i++) total += checkedWeight(weights, i);
  releaseScratch(sums);
  if (!(total >= MIN_TOTAL && total < Infinity)) return rescaledIndex(buffer, weights, count);

  const target = drawFloat(buffer) * total;
  let stride = 0;
  for (let left = strides; left > 1; left -= left >> 1) {
    stride += (left >> 1) & -Number(sums[stride + (left >> 1)] <= target);
  }
  const first = STRIDE * stride;
  return scan(weights, first, Math.min(first + STRIDE, count) - 1, sums[stride], target);
}

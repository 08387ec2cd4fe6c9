// Logits as weights: exp(logit - the largest). The exp is the core's, since engines differ in the last
// bits of Math.exp.
import { coreLaw } from '../../backends/cpu/single-draw.js';
import { lawIdOf, type Engine } from '../../backends/engine/engine.js';
import { badNumber, outOfRange } from '../../common/errors.js';
import type { Law } from '../../distributions/laws.js';
import { nodesFor, SumTree } from './sum-tree.js';

const EXP = /* @__PURE__ */ lawIdOf('exp');
const MIN_FOR_SIMD = 24;

/** A logit this far below the largest weighs 0. */
const CUTOFF = 708;
/** Once the weights that are left sum to less, a logit past the cutoff could have a chance of 2^-53. */
const MIN_TOTAL = 1e-280;

let exp: Law | undefined;

/** Checks the logits, and gives the largest. */
export function copyLogits(logits: ArrayLike<unknown>, count: number, copy: Float64Array): number {
  let largest = -Infinity;
  for (let i = 0; i < count; i++) {
    const logit = logits[i];
    if (typeof logit !== 'number' || !(logit < Infinity))
      throw badNumber(`logits[${i}]`, 'a finite number or -Infinity', logit);
    copy[i] = logit;
    if (logit > largest) largest = logit;
  }
  return largest;
}

export function toWeights(
  engine: Engine,
  logits: Float64Array,
  count: number,
  largest: number,
): void {
  if (largest === -Infinity) throw outOfRange('the largest of the logits', 'finite', largest);
  if (count >= MIN_FOR_SIMD) {
    engine.mapPairs(EXP, largest, logits, 0, 1, logits, count);
    return;
  }
  exp ??= coreLaw('exp');
  for (let i = 0; i < count; i++) logits[i] = exp(logits[i] - largest);
}

/**
 * Sampling without replacement, where some logits lie past the cutoff and so weigh 0 in `first`. When
 * the weights run low, it builds a new tree from the largest logit that is left. No logit is in more
 * than two of those. Returns a function from a uniform float to the next index.
 */
export function tieredPicker(
  engine: Engine,
  first: SumTree,
  logits: Float64Array,
): (unit: number) => number {
  const isTaken = new Uint8Array(logits.length);
  let tree = first;
  let tier: Uint32Array | undefined;
  let descending: Uint32Array | undefined;
  let start = 0;

  function weighNextTier(): void {
    descending ??= Uint32Array.from(logits.keys())
      .filter((index) => logits[index] > -Infinity)
      .sort((a, b) => logits[b] - logits[a]);
    while (isTaken[descending[start]]) start++;
    const largest = logits[descending[start]];
    let end = start;
    while (end < descending.length && largest - logits[descending[end]] <= CUTOFF) end++;
    tier = descending
      .subarray(start, end)
      .filter((index) => !isTaken[index])
      .sort();
    const scratch = new Float64Array(nodesFor(tier.length));
    for (const [i, index] of tier.entries()) scratch[i] = logits[index];
    toWeights(engine, scratch, tier.length, largest);
    tree = new SumTree(scratch, tier.length);
  }

  return (unit) => {
    if (tree.total < MIN_TOTAL) weighNextTier();
    const leaf = tree.take(unit);
    const index = tier ? tier[leaf] : leaf;
    isTaken[index] = 1;
    return index;
  };
}

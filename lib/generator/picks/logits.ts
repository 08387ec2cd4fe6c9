// Logits as weights: exp(logit - the largest). The exp is the core's, since engines differ in the last
// bits of Math.exp.
import { coreLaw } from '../../backends/cpu/single-draw.js';
import { kindOf, type Engine } from '../../backends/engine/engine.js';
import { badNumber, outOfRange } from '../../common/errors.js';
import type { Law } from '../../distributions/laws.js';
import { nodesFor, SumTree } from './sum-tree.js';

const EXP = /* @__PURE__ */ kindOf('exp');
const FEWEST_FOR_A_KERNEL = 24;

/** A logit this far below the largest weighs 0. */
const CUT = 708;
/** Beside a total weight below this, the logits beyond the cut could have a chance of 2^-53. */
const FAINT = 1e-280;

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
  if (count >= FEWEST_FOR_A_KERNEL) {
    engine.mapPairs(EXP, largest, logits, 0, 1, logits, count);
    return;
  }
  exp ??= coreLaw('exp');
  for (let i = 0; i < count; i++) logits[i] = exp(logits[i] - largest);
}

/**
 * For logits of which some lie beyond the cut, and so weigh 0 in `first`. Whenever the weights have all
 * but run out, it weighs anew those within the cut of the largest logit that is left, which takes no
 * logit more than twice. Gives the function from a float to the next index.
 */
export function tieredTaker(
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
    while (end < descending.length && largest - logits[descending[end]] <= CUT) end++;
    tier = descending
      .subarray(start, end)
      .filter((index) => !isTaken[index])
      .sort();
    const room = new Float64Array(nodesFor(tier.length));
    for (const [i, index] of tier.entries()) room[i] = logits[index];
    toWeights(engine, room, tier.length, largest);
    tree = new SumTree(room, tier.length);
  }

  return (unit) => {
    if (tree.total < FAINT) weighNextTier();
    const leaf = tree.take(unit);
    const index = tier ? tier[leaf] : leaf;
    isTaken[index] = 1;
    return index;
  };
}

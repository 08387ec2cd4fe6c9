// The options `weights` and `logits`, as weights in memory that the next call uses again.
import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { badNumber, badOption, outOfRange } from '../../common/errors.js';
import { copyWeights, countOf } from '../../distributions/weights.js';

/** The most entries that are kept from call to call. A new typed array costs as much as 200 do. */
export const KEPT_ENTRIES = 65536;

let kept = new Float64Array(0);

function roomForWeights(count: number): Float64Array {
  if (count <= kept.length) return kept;
  if (count > KEPT_ENTRIES) return new Float64Array(count);
  return (kept = new Float64Array(1 << (32 - Math.clz32(count))));
}

/** Checks that `list` is a list of one entry for each item. */
export function checkOneForEach(name: string, list: unknown, items: number): ArrayLike<unknown> {
  const count = countOf(name, list);
  if (count !== items) throw outOfRange(`${name}.length`, `items.length (${items})`, count);
  return list as ArrayLike<unknown>;
}

// The core's, since engines differ in the last bits of Math.exp.
let exp: SingleDraw | undefined;

function convertLogits(logits: ArrayLike<unknown>, count: number, weights: Float64Array): void {
  let largest = -Infinity;
  for (let i = 0; i < count; i++) {
    const logit = logits[i];
    if (typeof logit !== 'number' || !(logit < Infinity))
      throw badNumber(`logits[${i}]`, 'a finite number or -Infinity', logit);
    weights[i] = logit;
    if (logit > largest) largest = logit;
  }
  if (largest === -Infinity) throw outOfRange('the largest of the logits', 'finite', largest);
  exp ??= singleDrawOf('exp');
  for (let i = 0; i < count; i++) weights[i] = exp(weights[i] - largest);
}

/** One of `weights` and `logits` is given. The result's first `count` entries are the weights. */
export function weightsOf(weights: unknown, logits: unknown, count: number): Float64Array {
  if (weights !== undefined && logits !== undefined)
    throw badOption('give weights or logits, not both');
  const list =
    logits === undefined
      ? checkOneForEach('weights', weights, count)
      : checkOneForEach('logits', logits, count);
  const room = roomForWeights(count);
  (logits === undefined ? copyWeights : convertLogits)(list, count, room);
  return room;
}

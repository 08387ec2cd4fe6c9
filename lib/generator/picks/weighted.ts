// The main entry's options for `choice` and `sample`: weights and logits.
import { ARRAY_TYPES } from '../../common/arrays.js';
import { checkBoolean, checkOptions } from '../../common/checks.js';
import { badOption, outOfRange } from '../../common/errors.js';
import {
  aliasRoomFor,
  buildAliasTable,
  drawFromAliasTable,
  indexBitsFor,
  type AliasRoom,
} from '../../distributions/algorithms/alias-table.js';
import { checkOneForEach, copyWeights, noWeight } from '../../distributions/algorithms/weights.js';
import { compileCategorical } from '../../distributions/families/categorical.js';
import { samplerOf } from '../../distributions/compiled.js';
import { drawFloat } from '../../distributions/word-buffer.js';
import type { Cursor } from '../cursor.js';
import { checkChoiceOptions } from './choice.js';
import { sizeOf, weightsOf, type Population } from './items.js';
import { copyLogits, tieredPicker, toWeights } from './logits.js';
import { indexByManyWeights, indexByWeights } from './running-sums.js';
import { uniformPicker, type Picker } from './sample.js';
import { takeScratch, releaseScratch } from './scratch.js';
import { nodesFor, SumTree } from './sum-tree.js';

/** `WeightFunction` is the type of a function that may stand in for the list of weights. */
export interface ChoiceOptions<WeightFunction = never> {
  /** One for each item, or a function of the item and its index. They need not sum to 1, and an item of weight 0 is never drawn. */
  weights?: ArrayLike<number> | WeightFunction | undefined;
  /** In place of weights: those are in proportion to exp(logit), so -Infinity is never drawn. */
  logits?: ArrayLike<number> | undefined;
}

export interface SampleOptions<WeightFunction = never> extends ChoiceOptions<WeightFunction> {
  /** Whether an item can be drawn again. False by default. */
  replace?: boolean | undefined;
}

/** Up to this many weights and draws, allocating and calling the core would be most of the cost. */
const SMALL = 1024;
/** Up to this many weights, a linear scan is quickest. */
const FEW = 12;

function checkWeightsOrLogits(
  items: Population,
  weights: unknown,
  logits: unknown,
  count: number,
): ArrayLike<unknown> {
  if (logits === undefined) return weightsOf(items, weights, count);
  if (weights !== undefined) throw badOption('give weights or logits, not both');
  return checkOneForEach('logits', logits, count);
}

function indexSlow(cursor: Cursor, items: Population, options: unknown): number {
  const count = sizeOf(items);
  checkChoiceOptions(options);
  const { weights, logits } = checkOptions(options, ['weights', 'logits']);
  if (weights === undefined && logits === undefined) return -1;
  const given = checkWeightsOrLogits(items, weights, logits, count);
  if (logits === undefined) return indexByManyWeights(cursor, given, count);
  const scratch = takeScratch(count);
  toWeights(cursor.engine, scratch, count, copyLogits(given, count, scratch));
  const index = indexByManyWeights(cursor, scratch, count);
  releaseScratch(scratch);
  return index;
}

/** The fast path for `{ weights }` alone, since `checkOptions` takes longer than a small choice. */
function onlyWeightsOf(options: unknown): unknown {
  if (typeof options !== 'object' || options === null) return undefined;
  for (const name in options) if (name !== 'weights') return undefined;
  const { weights, logits } = options as Record<keyof ChoiceOptions, unknown>;
  return logits === undefined ? weights : undefined;
}

/** @internal */
export function indexByOptions(cursor: Cursor, items: Population, options: unknown): number {
  const count = sizeOf(items);
  const weights = onlyWeightsOf(options);
  if (!Array.isArray(weights) || weights.length !== count) return indexSlow(cursor, items, options);
  return count <= FEW
    ? indexByWeights(cursor, weights, count)
    : indexByManyWeights(cursor, weights, count);
}

let smallRoom: AliasRoom | undefined;

function categoricalPicker(
  cursor: Cursor,
  weights: Float64Array,
  length: number,
  count: number,
): Picker {
  if (length <= SMALL && count <= SMALL) {
    const scratch = (smallRoom ??= aliasRoomFor(SMALL));
    const indexBits = indexBitsFor(length);
    buildAliasTable(weights, length, scratch);
    return () => drawFromAliasTable(cursor, scratch.table, indexBits);
  }
  const indices = new Int32Array(count);
  const compiled = compileCategorical(weights.subarray(0, length));
  cursor.fill(indices, samplerOf(compiled, ARRAY_TYPES.int32), 'single', 1);
  return (i) => indices[i];
}

function countAbove(least: number, values: Float64Array, from: number, length: number): number {
  let count = 0;
  for (let i = from; i < from + length; i++) if (values[i] > least) count++;
  return count;
}

/** `scratch` starts with the weights. If they came from logits, those follow the tree's nodes. */
function distinctPicker(
  cursor: Cursor,
  scratch: Float64Array,
  length: number,
  count: number,
  hasLogits: boolean,
): Picker {
  const nodes = nodesFor(length);
  const positive = countAbove(0, scratch, 0, length);
  const drawable = hasLogits ? countAbove(-Infinity, scratch, nodes, length) : positive;
  if (count > drawable) {
    const expected = `at most the number of weights above 0 (${drawable}) unless replace is true`;
    throw outOfRange('count', expected, count);
  }
  const tree = new SumTree(scratch, length);
  if (drawable === positive) return () => tree.take(drawFloat(cursor));
  const take = tieredPicker(cursor.engine, tree, scratch.subarray(nodes, nodes + length));
  return () => take(drawFloat(cursor));
}

/** @internal */
export function pickerByOptions(
  cursor: Cursor,
  items: Population,
  count: number,
  options: unknown,
): Picker {
  const length = sizeOf(items);
  const {
    replace = false,
    weights,
    logits,
  } = checkOptions(options, ['replace', 'weights', 'logits']);
  const replaces = checkBoolean('replace', replace);
  if (weights === undefined && logits === undefined)
    return uniformPicker(cursor, length, count, replaces);
  const given = checkWeightsOrLogits(items, weights, logits, length);
  const hasLogits = logits !== undefined;
  const nodes = replaces ? length : nodesFor(length);
  const keepsLogits = hasLogits && !replaces;
  const scratch = takeScratch(keepsLogits ? nodes + length : nodes);
  const largestOrSum = (hasLogits ? copyLogits : copyWeights)(given, length, scratch);
  // Safe to release while in use, as no user code runs from here to the last pick.
  releaseScratch(scratch);
  if (count === 0) return () => 0;
  if (keepsLogits) scratch.copyWithin(nodes, 0, length);
  if (hasLogits) toWeights(cursor.engine, scratch, length, largestOrSum);
  else if (largestOrSum === 0) throw noWeight();
  return replaces
    ? categoricalPicker(cursor, scratch, length, count)
    : distinctPicker(cursor, scratch, length, count, hasLogits);
}

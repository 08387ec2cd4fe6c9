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
import { copyLogits, tieredTaker, toWeights } from './logits.js';
import { indexByManyWeights, indexByWeights } from './running-sums.js';
import { evenPicker, type Picker } from './sample.js';
import { borrow, giveBack } from './scratch.js';
import { nodesFor, SumTree } from './sum-tree.js';

export interface ChoiceOptions<Item = unknown> {
  /**
   * One for each item, or a function that gives an item's weight. They need not sum to 1, and an item
   * of weight 0 is never drawn.
   */
  weights?: ArrayLike<number> | ((item: Item, index: number) => number) | undefined;
  /** In place of weights: those are in proportion to exp(logit), so -Infinity is never drawn. */
  logits?: ArrayLike<number> | undefined;
}

export interface SampleOptions<Item = unknown> extends ChoiceOptions<Item> {
  /** Whether an item can be drawn again. False by default. */
  replace?: boolean | undefined;
}

/** Up to this many weights and draws, new memory and a call into the core are most of the cost. */
const SMALL = 1024;
const FEW = 12;

/** The one of the two that is given. */
function checkOdds(
  items: Population,
  weights: unknown,
  logits: unknown,
  count: number,
): ArrayLike<unknown> {
  if (logits === undefined) return weightsOf(items, weights, count);
  if (weights !== undefined) throw badOption('give weights or logits, not both');
  return checkOneForEach('logits', logits, count);
}

function indexWithCare(cursor: Cursor, items: Population, options: unknown): number {
  const count = sizeOf(items);
  checkChoiceOptions(options);
  const { weights, logits } = checkOptions(options, ['weights', 'logits']);
  if (weights === undefined && logits === undefined) return -1;
  const odds = checkOdds(items, weights, logits, count);
  if (logits === undefined) return indexByManyWeights(cursor, odds, count);
  const room = borrow(count);
  toWeights(cursor.engine, room, count, copyLogits(odds, count, room));
  const index = indexByManyWeights(cursor, room, count);
  giveBack(room);
  return index;
}

/** The weights of options that have nothing else. A full check would take longer than the choice. */
function onlyWeightsOf(options: unknown): unknown {
  if (typeof options !== 'object' || options === null) return undefined;
  for (const name in options) if (name !== 'weights') return undefined;
  const { weights, logits } = options as ChoiceOptions;
  return logits === undefined ? weights : undefined;
}

/** @internal */
export function indexByOptions(cursor: Cursor, items: Population, options: unknown): number {
  const count = sizeOf(items);
  const weights = onlyWeightsOf(options);
  if (!Array.isArray(weights) || weights.length !== count)
    return indexWithCare(cursor, items, options);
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
    const room = (smallRoom ??= aliasRoomFor(SMALL));
    const indexBits = indexBitsFor(length);
    buildAliasTable(weights, length, room);
    return () => drawFromAliasTable(cursor, room.table, indexBits);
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

/** `room` starts with the weights. If they came from logits, those follow the tree's nodes. */
function distinctPicker(
  cursor: Cursor,
  room: Float64Array,
  length: number,
  count: number,
  hasLogits: boolean,
): Picker {
  const nodes = nodesFor(length);
  const weighty = countAbove(0, room, 0, length);
  const drawable = hasLogits ? countAbove(-Infinity, room, nodes, length) : weighty;
  if (count > drawable) {
    const expected = `at most the number of weights above 0 (${drawable}) unless replace is true`;
    throw outOfRange('count', expected, count);
  }
  const tree = new SumTree(room, length);
  if (drawable === weighty) return () => tree.take(drawFloat(cursor));
  const take = tieredTaker(cursor.engine, tree, room.subarray(nodes, nodes + length));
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
    return evenPicker(cursor, length, count, replaces);
  const odds = checkOdds(items, weights, logits, length);
  const hasLogits = logits !== undefined;
  const nodes = replaces ? length : nodesFor(length);
  const keepsLogits = hasLogits && !replaces;
  const room = borrow(keepsLogits ? nodes + length : nodes);
  const largestOrSum = (hasLogits ? copyLogits : copyWeights)(odds, length, room);
  // None of the caller's code runs from here to the last pick.
  giveBack(room);
  if (count === 0) return () => 0;
  if (keepsLogits) room.copyWithin(nodes, 0, length);
  if (hasLogits) toWeights(cursor.engine, room, length, largestOrSum);
  else if (largestOrSum === 0) throw noWeight();
  return replaces
    ? categoricalPicker(cursor, room, length, count)
    : distinctPicker(cursor, room, length, count, hasLogits);
}

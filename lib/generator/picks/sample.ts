import { ARRAY_TYPES } from '../../common/arrays.js';
import { checkBoolean, checkOptions, checkWhole } from '../../common/checks.js';
import type { Cursor } from '../cursor.js';
import { categoricalModel } from '../../distributions/discrete.js';
import { checkWeights } from '../../distributions/weights.js';
import { drawInt } from '../draws/integers.js';
import { drawFloat } from '../draws/uniform.js';
import { outOfRange, wrongType } from '../../common/errors.js';
import { SumTree } from './sum-tree.js';
import { wholeOrNothing } from './whole-or-nothing.js';

export interface SampleOptions {
  /** Whether an item can be drawn again. False by default. */
  replace?: boolean | undefined;
  /** One for each item. They need not sum to 1, and an item of weight 0 is never drawn. */
  weights?: ArrayLike<number> | undefined;
}

/** As many entries as a Map can hold. */
const MAX_COUNT = 2 ** 24;
/** With more items than this for each one drawn, a Map of the moved ones beats a list of all. */
const SPARSE = 16;

/** Gives the index of each item in turn. */
type Picker = (turn: number) => number;

function lengthOf(items: unknown): number {
  const isLike = typeof items === 'object' || typeof items === 'string';
  const length = isLike ? (items as Partial<ArrayLike<unknown>> | null)?.length : undefined;
  if (length !== undefined && Number.isSafeInteger(length) && length >= 0) return length;
  throw wrongType('items', 'an array, or have a length and indices as one does', items);
}

function noItems(): Error {
  return outOfRange('items.length', 'at least 1', 0);
}

/** The first steps of `shuffle`, on indices. */
function distinctPicker(cursor: Cursor, length: number, count: number): Picker {
  if (length > SPARSE * count) {
    const moved = new Map<number, number>();
    return (i) => {
      const j = drawInt(cursor, i, length - 1);
      const index = moved.get(j) ?? j;
      moved.set(j, moved.get(i) ?? i);
      return index;
    };
  }
  // Each index less its place, so that the list starts out right.
  const shifts = new Int32Array(length);
  return (i) => {
    const j = i === length - 1 ? i : drawInt(cursor, i, length - 1);
    const index = j + shifts[j];
    shifts[j] = i + shifts[i] - j;
    return index;
  };
}

function categoricalPicker(cursor: Cursor, weights: Float64Array, count: number): Picker {
  const indices = new Int32Array(count);
  cursor.fill(indices, categoricalModel(weights).samplerFor(ARRAY_TYPES.int32), 'single', 1);
  return (i) => indices[i];
}

function distinctWeightedPicker(cursor: Cursor, weights: Float64Array, count: number): Picker {
  let drawable = 0;
  for (let i = 0; i < weights.length; i++) if (weights[i] > 0) drawable++;
  if (count > drawable) {
    throw outOfRange(
      'count',
      `at most the number of weights above 0 (${drawable}) unless replace is true`,
      count,
    );
  }
  const tree = new SumTree(weights);
  return () => tree.take(drawFloat(cursor));
}

function pickerFor(cursor: Cursor, length: number, count: number, options: unknown): Picker {
  const { replace = false, weights } = checkOptions(options, ['replace', 'weights']);
  const replaces = checkBoolean('replace', replace);
  if (weights !== undefined) {
    const checked = checkWeights(weights);
    if (checked.length !== length) {
      throw outOfRange('weights.length', `items.length (${length})`, checked.length);
    }
    return (replaces ? categoricalPicker : distinctWeightedPicker)(cursor, checked, count);
  }
  if (replaces) {
    if (length === 0 && count > 0) throw noItems();
    return () => drawInt(cursor, 0, length - 1);
  }
  if (count > length) {
    throw outOfRange('count', `at most items.length (${length}) unless replace is true`, count);
  }
  return distinctPicker(cursor, length, count);
}

/** @internal */
export function choice<Item>(cursor: Cursor, items: ArrayLike<Item>): Item {
  const length = lengthOf(items);
  if (length === 0) throw noItems();
  return items[drawInt(cursor, 0, length - 1)];
}

/** @internal */
export function sample<Item>(
  cursor: Cursor,
  items: ArrayLike<Item>,
  count: number,
  options: unknown,
): Item[] {
  const length = lengthOf(items);
  checkWhole('count', count, 0, MAX_COUNT);
  return wholeOrNothing(cursor, () => {
    const pick = pickerFor(cursor, length, count, options);
    const picked = new Array<Item>(count);
    for (let i = 0; i < count; i++) picked[i] = items[pick(i)];
    return picked;
  });
}

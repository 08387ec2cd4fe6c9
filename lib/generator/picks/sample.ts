import { ARRAY_TYPES } from '../../common/arrays.js';
import { checkBoolean, checkOptions, checkWhole } from '../../common/checks.js';
import { outOfRange } from '../../common/errors.js';
import {
  aliasRoomFor,
  buildAliasTable,
  drawFromAliasTable,
  indexBitsFor,
  type AliasRoom,
} from '../../distributions/alias-table.js';
import { categoricalModel } from '../../distributions/families/categorical.js';
import { drawInteger } from '../../distributions/families/integer.js';
import { drawFloat } from '../../distributions/words-ahead.js';
import type { Cursor } from '../cursor.js';
import type { ChoiceOptions } from './choice.js';
import { MAX_PICKS, noItems, populationOf, sizeOf } from './items.js';
import { weightsOf } from './odds.js';
import { SumTree } from './sum-tree.js';
import { wholeOrNothing } from './whole-or-nothing.js';

export interface SampleOptions extends ChoiceOptions {
  /** Whether an item can be drawn again. False by default. */
  replace?: boolean | undefined;
}

const OPTIONS = ['replace', 'weights', 'logits'] as const;
/** With more items than this for each one drawn, a Map of the moved ones beats a list of all. */
const SPARSE = 16;
/** Up to this many weights and draws, new memory and a call into the core are most of the cost. */
const SMALL = 1024;

/** Gives the index of each item in turn. */
type Picker = (turn: number) => number;

/** The first steps of `shuffle`, on indices. */
function distinctPicker(cursor: Cursor, length: number, count: number): Picker {
  if (length > SPARSE * count) {
    const moved = new Map<number, number>();
    return (i) => {
      const j = drawInteger(cursor, i, length - 1);
      const index = moved.get(j) ?? j;
      moved.set(j, moved.get(i) ?? i);
      return index;
    };
  }
  // Each index less its place, so that the list starts out right.
  const shifts = new Int32Array(length);
  return (i) => {
    const j = i === length - 1 ? i : drawInteger(cursor, i, length - 1);
    const index = j + shifts[j];
    shifts[j] = i + shifts[i] - j;
    return index;
  };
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
  const model = categoricalModel(weights.subarray(0, length));
  cursor.fill(indices, model.samplerFor(ARRAY_TYPES.int32), 'single', 1);
  return (i) => indices[i];
}

function distinctWeightedPicker(
  cursor: Cursor,
  weights: Float64Array,
  length: number,
  count: number,
): Picker {
  let drawable = 0;
  for (let i = 0; i < length; i++) if (weights[i] > 0) drawable++;
  if (count > drawable) {
    throw outOfRange(
      'count',
      `at most the number of weights above 0 (${drawable}) unless replace is true (a logit 708 below the largest weighs 0)`,
      count,
    );
  }
  const tree = new SumTree(weights, length);
  return () => tree.take(drawFloat(cursor));
}

function pickerFor(cursor: Cursor, length: number, count: number, options: unknown): Picker {
  const { replace = false, weights, logits } = checkOptions(options, OPTIONS);
  const replaces = checkBoolean('replace', replace);
  if (weights !== undefined || logits !== undefined) {
    const checked = weightsOf(weights, logits, length);
    return (replaces ? categoricalPicker : distinctWeightedPicker)(cursor, checked, length, count);
  }
  if (replaces) {
    if (length === 0 && count > 0) throw noItems();
    return () => drawInteger(cursor, 0, length - 1);
  }
  if (count > length) {
    throw outOfRange('count', `at most items.length (${length}) unless replace is true`, count);
  }
  return distinctPicker(cursor, length, count);
}

/** @internal */
export function sample(cursor: Cursor, items: unknown, count: number, options: unknown): unknown[] {
  const population = populationOf(items);
  checkWhole('count', count, 0, MAX_PICKS);
  return wholeOrNothing(cursor, () => {
    const pick = pickerFor(cursor, sizeOf(population), count, options);
    const picked = new Array<unknown>(count);
    for (let i = 0; i < count; i++) picked[i] = pick(i);
    // Apart, since an item's getter could itself draw a sample, and overwrite the picker's memory.
    if (typeof population !== 'number') {
      for (let i = 0; i < count; i++) picked[i] = population[picked[i] as number];
    }
    return picked;
  });
}

import { checkWhole } from '../../common/checks.js';
import { outOfRange } from '../../common/errors.js';
import { drawBelow } from '../../distributions/algorithms/whole-numbers.js';
import { drawInteger } from '../../distributions/families/integer.js';
import type { WordBuffer } from '../../distributions/word-buffer.js';
import { MAX_PICKS, noItems, populationOf, type Population } from './items.js';
import { withRollback } from './rollback.js';

/** With more items than this for each one drawn, a Map of the moved ones beats a list of all. */
const SPARSE = 16;

/** Up to this length, the list is reused. Allocating it would take as long as 100 picks. */
const MAX_REUSED = 4096;
let reused: Int32Array | undefined;

/** Returns the index of the i-th item drawn. It must be called with 0, 1, 2 and so on. */
export type Picker = (i: number) => number;

// Both of these run the first steps of `shuffle` on the indices 0 to length - 1.

function sparsePicker(buffer: WordBuffer, length: number): Picker {
  const moved = new Map<number, number>();
  return (i) => {
    const j = i === length - 1 ? i : drawInteger(buffer, i, length - 1);
    const index = moved.get(j) ?? j;
    moved.set(j, moved.get(i) ?? i);
    return index;
  };
}

function densePicker(buffer: WordBuffer, length: number): Picker {
  // Entry j holds the index that stands there, minus j, so all zeros is the unshuffled order.
  const shifts =
    length > MAX_REUSED
      ? new Int32Array(length)
      : (reused ??= new Int32Array(MAX_REUSED)).fill(0, 0, length);
  return (i) => {
    const j = i === length - 1 ? i : i + drawBelow(buffer, length - i);
    const index = j + shifts[j];
    shifts[j] = i + shifts[i] - j;
    return index;
  };
}

/** For items that are all equally likely. */
export function uniformPicker(
  cursor: WordBuffer,
  length: number,
  count: number,
  replaces: boolean,
): Picker {
  if (replaces) {
    if (length === 0 && count > 0) throw noItems();
    return () => drawInteger(cursor, 0, length - 1);
  }
  if (count > length) {
    throw outOfRange('count', `at most items.length (${length}) unless replace is true`, count);
  }
  return globalThis.THUNDERING_IS_LITE || length > SPARSE * count
    ? sparsePicker(cursor, length)
    : densePicker(cursor, length);
}

export function sample<Cursor extends WordBuffer>(
  cursor: Cursor,
  items: unknown,
  count: number,
  options: unknown,
  pickerFor: (cursor: Cursor, items: Population, count: number, options: unknown) => Picker,
): unknown[] {
  const population = populationOf(items);
  checkWhole('count', count, 0, MAX_PICKS);
  return withRollback(cursor, () => {
    const pick = pickerFor(cursor, population, count, options);
    const picked = new Array<unknown>(count);
    for (let i = 0; i < count; i++) picked[i] = pick(i);
    // A second loop, since an item's getter could draw a sample too, and overwrite reused memory.
    if (typeof population !== 'number') {
      for (let i = 0; i < count; i++) picked[i] = population[picked[i] as number];
    }
    return picked;
  });
}

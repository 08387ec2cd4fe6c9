import { checkWhole } from '../../common/checks.js';
import { outOfRange } from '../../common/errors.js';
import { drawInteger } from '../../distributions/families/integer.js';
import type { WordBuffer } from '../../distributions/word-buffer.js';
import { MAX_PICKS, noItems, populationOf, type Population } from './items.js';
import { wholeOrNothing } from './whole-or-nothing.js';

/** With more items than this for each one drawn, a Map of the moved ones beats a list of all. */
const SPARSE = 16;

/** Gives the index of each item in turn. */
export type Picker = (turn: number) => number;

/** The first steps of `shuffle`, on indices. */
function distinctPicker(cursor: WordBuffer, length: number, count: number): Picker {
  const partnerOf = (i: number): number =>
    i === length - 1 ? i : drawInteger(cursor, i, length - 1);
  if (globalThis.THUNDERING_IS_LITE || length > SPARSE * count) {
    const moved = new Map<number, number>();
    return (i) => {
      const j = partnerOf(i);
      const index = moved.get(j) ?? j;
      moved.set(j, moved.get(i) ?? i);
      return index;
    };
  }
  // Each index less its place, so that the list starts out right.
  const shifts = new Int32Array(length);
  return (i) => {
    const j = partnerOf(i);
    const index = j + shifts[j];
    shifts[j] = i + shifts[i] - j;
    return index;
  };
}

/** For items that are all equally likely. */
export function evenPicker(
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
  return distinctPicker(cursor, length, count);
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
  return wholeOrNothing(cursor, () => {
    const pick = pickerFor(cursor, population, count, options);
    const picked = new Array<unknown>(count);
    for (let i = 0; i < count; i++) picked[i] = pick(i);
    // Apart, since an item's getter could itself draw a sample, and overwrite the picker's memory.
    if (typeof population !== 'number') {
      for (let i = 0; i < count; i++) picked[i] = population[picked[i] as number];
    }
    return picked;
  });
}

import { checkArray, type FillableArray } from '../../common/arrays.js';
import type { Cursor } from '../cursor.js';
import { checkWhole, isList } from '../../common/checks.js';
import { drawBelow } from '../../distributions/whole-numbers.js';
import { wrongType } from '../../common/errors.js';
import { wholeOrNothing } from './whole-or-nothing.js';

export type Shufflable = unknown[] | FillableArray;

// Durstenfeld's form of the Fisher-Yates shuffle (1964), run forward: item i is swapped with item
// int(i, length - 1). There is a loop for each kind of array, so that the compiler sees few in each.

function shuffleArray(cursor: Cursor, items: unknown[]): void {
  for (let i = 0, { length } = items; i < length - 1; i++) {
    const j = i + drawBelow(cursor, length - i);
    const item = items[j];
    items[j] = items[i];
    items[i] = item;
  }
}

function shuffleNarrow(cursor: Cursor, items: Int8Array | Int16Array | Int32Array): void {
  for (let i = 0, { length } = items; i < length - 1; i++) {
    const j = i + drawBelow(cursor, length - i);
    const item = items[j];
    items[j] = items[i];
    items[i] = item;
  }
}

function shufflePairs(cursor: Cursor, halves: Int32Array): void {
  for (let i = 0, length = halves.length / 2; i < length - 1; i++) {
    const j = i + drawBelow(cursor, length - i);
    const low = halves[2 * j];
    const high = halves[2 * j + 1];
    halves[2 * j] = halves[2 * i];
    halves[2 * j + 1] = halves[2 * i + 1];
    halves[2 * i] = low;
    halves[2 * i + 1] = high;
  }
}

/** Moves bits, not numbers, which keeps every NaN as it is and makes no bigints. */
function shuffleTyped(cursor: Cursor, items: FillableArray): void {
  const { buffer, byteOffset, length, BYTES_PER_ELEMENT: bytes } = items;
  if (length === 0) checkArray('items', items);
  if (bytes === 8) {
    shufflePairs(cursor, new Int32Array(buffer, byteOffset, 2 * length));
  } else {
    const Bits = bytes === 4 ? Int32Array : bytes === 2 ? Int16Array : Int8Array;
    shuffleNarrow(cursor, new Bits(buffer as ArrayBuffer, byteOffset, length));
  }
}

/** @internal */
export function shuffle(cursor: Cursor, items: unknown): void {
  if (!isList(items)) throw wrongType('items', 'an array or a typed array', items);
  const isArray = Array.isArray(items);
  if (isArray && items.length > 1 && Object.isFrozen(items)) {
    throw wrongType('items', 'an array that is not frozen, as shuffle works in place', items);
  }
  wholeOrNothing(cursor, () => {
    if (isArray) shuffleArray(cursor, items);
    else shuffleTyped(cursor, items as FillableArray);
  });
}

const MAX_PERMUTATION = 2 ** 30;

/** @internal */
export function permutation(cursor: Cursor, length: number): Uint32Array {
  const indices = new Uint32Array(checkWhole('length', length, 0, MAX_PERMUTATION));
  for (let i = 0; i < length; i++) indices[i] = i;
  shuffle(cursor, indices);
  return indices;
}

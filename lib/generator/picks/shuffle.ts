import type { FillableArray } from '../../common/arrays.js';
import type { WordBuffer } from '../../distributions/word-buffer.js';
import { checkAttached, checkWhole, isList } from '../../common/checks.js';
import { drawBelow } from '../../distributions/algorithms/whole-numbers.js';
import { wrongType } from '../../common/errors.js';
import { verbose } from '../../common/verbose.js';
import { MAX_PICKS, populationOf } from './items.js';
import { withRollback } from './rollback.js';

/** `[T][0]` drops the alias's name, so that TypeScript inlines it in a user's own declarations. */
export type Shufflable = [unknown[] | FillableArray][0];

// Durstenfeld's form of the Fisher-Yates shuffle (1964), run forward: item i is swapped with item
// int(i, length - 1). Each kind of array has its own loop, so that none becomes megamorphic in V8.

function shuffleArray(cursor: WordBuffer, items: unknown[]): void {
  for (let i = 0, { length } = items; i < length - 1; i++) {
    const j = i + drawBelow(cursor, length - i);
    const item = items[j];
    items[j] = items[i];
    try {
      items[i] = item;
    } catch (error) {
      // The entry is read-only. Undo the first half of the swap, or the item would be lost.
      items[j] = item;
      throw error;
    }
  }
}

function shuffleNarrow(cursor: WordBuffer, items: Int8Array | Int16Array | Int32Array): void {
  for (let i = 0, { length } = items; i < length - 1; i++) {
    const j = i + drawBelow(cursor, length - i);
    const item = items[j];
    items[j] = items[i];
    items[i] = item;
  }
}

function shufflePairs(cursor: WordBuffer, halves: Int32Array): void {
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
function shuffleTyped(cursor: WordBuffer, items: FillableArray): void {
  const { buffer, byteOffset, length, BYTES_PER_ELEMENT: bytes } = items;
  if (bytes === 8) {
    shufflePairs(cursor, new Int32Array(buffer, byteOffset, 2 * length));
  } else {
    const Bits = bytes === 4 ? Int32Array : bytes === 2 ? Int16Array : Int8Array;
    shuffleNarrow(cursor, new Bits(buffer as ArrayBuffer, byteOffset, length));
  }
}

export function shuffle(cursor: WordBuffer, items: unknown): void {
  if (!isList(items)) throw wrongType('items', verbose('an array or a typed array'), items);
  const isArray = Array.isArray(items);
  if (!isArray) checkAttached('items', items);
  else if (items.length > 1 && Object.isFrozen(items)) {
    throw wrongType(
      'items',
      verbose('an array that is not frozen, as shuffle works in place') ?? 'not frozen',
      items,
    );
  }
  withRollback(cursor, () => {
    if (globalThis.THUNDERING_IS_LITE || isArray) shuffleArray(cursor, items as unknown[]);
    else shuffleTyped(cursor, items as FillableArray);
  });
}

export function toShuffled(cursor: WordBuffer, items: unknown): unknown[] {
  if (typeof items === 'number')
    throw wrongType('items', verbose('an array or an iterable'), items);
  const list = populationOf(items) as ArrayLike<unknown>;
  const copy = new Array<unknown>(checkWhole('items.length', list.length, 0, MAX_PICKS));
  for (let i = 0; i < copy.length; i++) copy[i] = list[i];
  shuffle(cursor, copy);
  return copy;
}

export function permutation(cursor: WordBuffer, length: number): Uint32Array {
  const indices = new Uint32Array(checkWhole('length', length, 0, 2 ** 30));
  for (let i = 0; i < length; i++) indices[i] = i;
  shuffle(cursor, indices);
  return indices;
}

import { heaviestOf } from './weights.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

/** The memory for building a table. It may be larger than is needed, and used again. */
export interface AliasRoom {
  readonly shares: Float64Array;
  readonly stacks: Int32Array;
  readonly table: Uint32Array;
}

export function indexBitsFor(count: number): number {
  return Math.max(1, 32 - Math.clz32(count - 1));
}

export function aliasRoomFor(count: number): AliasRoom {
  const columns = 1 << indexBitsFor(count);
  return {
    shares: new Float64Array(columns),
    stacks: new Int32Array(columns),
    table: new Uint32Array(2 * columns),
  };
}

/**
 * Walker's alias table, built as in Vose, "A Linear Algorithm for Generating Random Numbers with a
 * Given Distribution" (1991), for native/core/distributions/categorical.h.
 *
 * Zero weights pad it to 2^b columns. A column is 64 bits, low word first: its alias in the top b,
 * and in the rest the share of the column that its own index keeps. The order of the steps below
 * decides the values drawn, and must never change.
 */
export function buildAliasTable(weights: Float64Array, count: number, room: AliasRoom): void {
  const { shares, stacks, table } = room;
  const indexBits = indexBitsFor(count);
  const columns = 1 << indexBits;
  const heaviest = heaviestOf(weights, count);

  // Relative to the heaviest first, so that the sum neither overflows nor underflows.
  let sum = 0;
  for (let i = 0; i < count; i++) sum += shares[i] = weights[i] / weights[heaviest];
  for (let i = count; i < columns; i++) shares[i] = 0;

  // Two stacks in one array: short columns from its start, and the others from its end.
  let short = 0;
  let tall = columns;
  for (let i = 0; i < columns; i++) {
    shares[i] *= columns / sum;
    stacks[shares[i] < 1 ? short++ : --tall] = i;
  }

  const shift = 32 - indexBits;
  while (short > 0) {
    const column = stacks[--short];
    // Rounding can leave short columns over, each short by next to nothing.
    const alias = tall < columns ? stacks[tall] : heaviest;
    const kept = shares[column] * (2 ** 32 / columns);
    const high = Math.floor(kept);
    table[2 * column] = (kept - high) * 2 ** 32;
    table[2 * column + 1] = (alias << shift) | high;
    if (tall === columns) continue;
    shares[alias] = shares[alias] - 1 + shares[column];
    if (shares[alias] < 1) stacks[short++] = stacks[tall++];
  }
  // A full column is its own alias.
  for (; tall < columns; tall++) {
    table[2 * stacks[tall]] = 0;
    table[2 * stacks[tall] + 1] = stacks[tall] << shift;
  }
}

export function aliasTable(weights: Float64Array): Uint32Array {
  const room = aliasRoomFor(weights.length);
  buildAliasTable(weights, weights.length, room);
  return room.table;
}

/** One value, as the core draws it. This is in JavaScript since the table is not in WASM's memory. */
export function drawFromAliasTable(
  buffer: WordBuffer,
  table: Uint32Array,
  indexBits: number,
): number {
  const at = takeWords(buffer, 2);
  return valueOfPair(buffer.words, at, table, indexBits);
}

/** Sets the first `count` words to the values of the first `count` pairs of words. */
export function lookUpAll(words: Uint32Array, count: number, table: Uint32Array): number {
  const indexBits = indexBitsFor(table.length / 2);
  let touched = 0;
  for (let from = 0; from < count; from += 4096) {
    const end = Math.min(from + 4096, count);
    // A prefetch: this short loop overlaps its cache misses. Its result is returned so that V8 keeps it.
    for (let i = from; i < end; i++) touched ^= table[2 * (words[2 * i + 1] >>> (32 - indexBits))];
    for (let i = from; i < end; i++) words[i] = valueOfPair(words, 2 * i, table, indexBits);
  }
  return touched;
}

function valueOfPair(
  words: Uint32Array,
  at: number,
  table: Uint32Array,
  indexBits: number,
): number {
  const high = words[at + 1];
  const column = high >>> (32 - indexBits);
  const entry = table[2 * column + 1];
  const rest = -1 >>> indexBits;
  const borrow = Number(words[at] < table[2 * column]);
  // A mask, since a branch here could not be predicted.
  const isOwn = ((high & rest) - (entry & rest) - borrow) >> 31;
  return (entry ^ ((entry ^ high) & isOwn)) >>> (32 - indexBits);
}

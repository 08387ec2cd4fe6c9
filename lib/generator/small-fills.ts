// Uniform fills too small to be worth a call into the core.
import { ARRAY_TYPES, type ArrayType, type FillableArray } from '../common/arrays.js';
import { takeWords } from '../distributions/words-ahead.js';
import type { Cursor } from './cursor.js';

const MOST_WORDS_WORTH_A_LOOP = 48;
const MOST_WORDS_WORTH_A_COPY = 1024;
const MOST_FLOATS_WORTH_A_LOOP = 256;

function fillWords(cursor: Cursor, out: Uint32Array): void {
  const { length } = out;
  const at = takeWords(cursor, length);
  const { words } = cursor;
  if (length <= MOST_WORDS_WORTH_A_LOOP) for (let i = 0; i < length; i++) out[i] = words[at + i];
  else Uint32Array.prototype.set.call(out, words.subarray(at, at + length));
}

function fillFloat32(cursor: Cursor, out: Float32Array): void {
  const { length } = out;
  const at = takeWords(cursor, length);
  for (let i = 0, { words } = cursor; i < length; i++) out[i] = (words[at + i] >>> 8) * 2 ** -24;
}

function fillFloat64(cursor: Cursor, out: Float64Array): void {
  const { length } = out;
  let at = takeWords(cursor, 2 * length);
  for (let i = 0, { words } = cursor; i < length; i++, at += 2) {
    out[i] = words[at + 1] * 2 ** -32 + (words[at] >>> 11) * 2 ** -53;
  }
}

/** Fills a short array of a common type, and says whether it did. */
export function fillIfSmall(cursor: Cursor, out: FillableArray, type: ArrayType): boolean {
  const { length } = out;
  if (length === 0 || length > MOST_WORDS_WORTH_A_COPY) return false;
  if (type === ARRAY_TYPES.uint32 || type === ARRAY_TYPES.int32)
    fillWords(cursor, out as Uint32Array);
  else if (length > MOST_FLOATS_WORTH_A_LOOP) return false;
  else if (type === ARRAY_TYPES.float64) fillFloat64(cursor, out as Float64Array);
  else if (type === ARRAY_TYPES.float32) fillFloat32(cursor, out as Float32Array);
  else return false;
  return true;
}

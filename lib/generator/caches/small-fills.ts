// Serves a small uniform fill from the word buffer, which saves a call into the core.
//
// Without it, fills of eight floats run at 0.07 of the speed.
import { ARRAY_TYPES, type ArrayType, type FillableArray } from '../../common/arrays.js';
import { takeWords, type WordBuffer } from '../../distributions/word-buffer.js';

const MAX_LOOPED_WORDS = 48;
const MAX_WORDS = 1024;
const MAX_FLOATS = 256;

function fillWords(buffer: WordBuffer, out: Uint32Array): void {
  const { length } = out;
  const at = takeWords(buffer, length);
  const { words } = buffer;
  if (length <= MAX_LOOPED_WORDS) for (let i = 0; i < length; i++) out[i] = words[at + i];
  else Uint32Array.prototype.set.call(out, words.subarray(at, at + length));
}

function fillFloat32(buffer: WordBuffer, out: Float32Array): void {
  const { length } = out;
  const at = takeWords(buffer, length);
  for (let i = 0, { words } = buffer; i < length; i++) out[i] = (words[at + i] >>> 8) * 2 ** -24;
}

function fillFloat64(buffer: WordBuffer, out: Float64Array): void {
  const { length } = out;
  let at = takeWords(buffer, 2 * length);
  for (let i = 0, { words } = buffer; i < length; i++, at += 2) {
    out[i] = words[at + 1] * 2 ** -32 + (words[at] >>> 11) * 2 ** -53;
  }
}

/** Fills a short array of a common type, and says whether it did. */
export function fillIfSmall(buffer: WordBuffer, out: FillableArray, type: ArrayType): boolean {
  const { length } = out;
  if (length === 0 || length > MAX_WORDS) return false;
  if (type === ARRAY_TYPES.uint32 || type === ARRAY_TYPES.int32)
    fillWords(buffer, out as Uint32Array);
  else if (length > MAX_FLOATS) return false;
  else if (type === ARRAY_TYPES.float64) fillFloat64(buffer, out as Float64Array);
  else if (type === ARRAY_TYPES.float32) fillFloat32(buffer, out as Float32Array);
  else return false;
  return true;
}

// Exactly uniform integers. Words are only peeked at until a value is accepted, so a draw that meets
// the end of the stream leaves the position where it was.
import type { Cursor } from '../cursor.js';
import { checkIntegerBounds, minAboveMax } from '../../distributions/discrete.js';
import { outOfRange, wrongType } from '../../common/errors.js';
import { peekWords } from './words-ahead.js';

const MAX_BIGINT_BITS = 65536;

function drawBelowWithCare(cursor: Cursor, range: number): number {
  for (let used = 1; ; used++) {
    const end = peekWords(cursor, used) + used;
    const word = cursor.words[end - 1];
    const low = Math.imul(word, range) >>> 0;
    if (low >= range || low >= 2 ** 32 % range) {
      cursor.next = end;
      // The product is off by at most 2^11, so rounding recovers its exact high half.
      return Math.floor((word * range - low) * 2 ** -32 + 0.5);
    }
  }
}

/** Lemire, "Fast Random Integer Generation in an Interval" (2019), for `range` up to 2^32. */
export function drawBelow(cursor: Cursor, range: number): number {
  const { next } = cursor;
  if (next < cursor.end && range <= 2 ** 21) {
    const word = cursor.words[next];
    if (Math.imul(word, range) >>> 0 >= range) {
      cursor.next = next + 1;
      // Below 2^53, the product is exact.
      return (word * (range * 2 ** -32)) | 0;
    }
  }
  return drawBelowWithCare(cursor, range);
}

/** Takes as many low bits of two words as `span` has, until they are at most `span`. */
function drawUpToSafe(cursor: Cursor, span: number): number {
  const highMask = -1 >>> Math.clz32(span / 2 ** 32);
  for (let used = 2; ; used += 2) {
    const end = peekWords(cursor, used) + used;
    const value = (cursor.words[end - 1] & highMask) * 2 ** 32 + cursor.words[end - 2];
    if (value <= span) {
      cursor.next = end;
      return value;
    }
  }
}

/** The same, with as many words as `span` needs. */
function drawUpToBig(cursor: Cursor, span: bigint): bigint {
  const bits = span.toString(2).length;
  const count = Math.ceil(bits / 32);
  for (let used = count; ; used += count) {
    const end = peekWords(cursor, used) + used;
    let value = 0n;
    for (let i = 1; i <= count; i++) value = (value << 32n) | BigInt(cursor.words[end - i]);
    value = BigInt.asUintN(bits, value);
    if (value <= span) {
      cursor.next = end;
      return value;
    }
  }
}

function drawWideInt(cursor: Cursor, min: number, max: number): number {
  if (max - min <= Number.MAX_SAFE_INTEGER) return min + drawUpToSafe(cursor, max - min);
  return Number(drawBigint(cursor, BigInt(min), BigInt(max)));
}

export function drawInt(cursor: Cursor, min: number, max: number): number {
  if (!(Number.isSafeInteger(min) && Number.isSafeInteger(max) && min <= max)) {
    checkIntegerBounds(min, max);
  }
  const range = max - min + 1;
  return range <= 2 ** 32 ? min + drawBelow(cursor, range) : drawWideInt(cursor, min, max);
}

export function drawBigint(cursor: Cursor, min: unknown, max: unknown): bigint {
  if (typeof min !== 'bigint') throw wrongType('min', 'a bigint', min);
  if (typeof max !== 'bigint') throw wrongType('max', 'a bigint', max);
  if (min > max) throw minAboveMax(min, max);
  const span = max - min;
  if (span <= 0xffffffffn) return min + BigInt(drawBelow(cursor, Number(span) + 1));
  if (span >> BigInt(MAX_BIGINT_BITS) !== 0n) {
    const bits = span.toString(2).length;
    throw outOfRange('the bit length of max - min', `at most ${MAX_BIGINT_BITS}`, bits);
  }
  return min + drawUpToBig(cursor, span);
}

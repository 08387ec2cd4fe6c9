// Exactly uniform integers, as native/core/distributions/integer.h makes them. One multiplication is
// not worth a call into the core, and bigints have no bound there.
import { describe, outOfRange, wrongType } from '../../common/errors.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';

const MAX_BIGINT_BITS = 65536;

function drawBelowSlow(buffer: WordBuffer, range: number): number {
  for (let used = 1; ; used++) {
    const end = peekWords(buffer, used) + used;
    const word = buffer.words[end - 1];
    const low = Math.imul(word, range) >>> 0;
    if (low >= range || low >= 2 ** 32 % range) {
      buffer.next = end;
      // The product is off by at most 2^11, so rounding recovers its exact high half.
      return Math.floor((word * range - low) * 2 ** -32 + 0.5);
    }
  }
}

/** Lemire, "Fast Random Integer Generation in an Interval" (2019), for `range` up to 2^32. */
export function drawBelow(buffer: WordBuffer, range: number): number {
  const { next } = buffer;
  if (next < buffer.end && range <= 2 ** 21) {
    const word = buffer.words[next];
    if (Math.imul(word, range) >>> 0 >= range) {
      buffer.next = next + 1;
      // Below 2^53, the product is exact.
      return (word * (range * 2 ** -32)) | 0;
    }
  }
  return drawBelowSlow(buffer, range);
}

/** Bitmask rejection: takes as many low bits of two words as `span` has, until they are at most `span`. */
function drawUpToSafe(buffer: WordBuffer, span: number): number {
  const highMask = -1 >>> Math.clz32(span / 2 ** 32);
  for (let used = 2; ; used += 2) {
    const end = peekWords(buffer, used) + used;
    const value = (buffer.words[end - 1] & highMask) * 2 ** 32 + buffer.words[end - 2];
    if (value <= span) {
      buffer.next = end;
      return value;
    }
  }
}

/** The same, with as many words as `span` needs. */
function drawUpToBig(buffer: WordBuffer, span: bigint): bigint {
  const bits = span.toString(2).length;
  const count = Math.ceil(bits / 32);
  for (let used = count; ; used += count) {
    const end = peekWords(buffer, used) + used;
    let value = 0n;
    for (let i = 1; i <= count; i++) value = (value << 32n) | BigInt(buffer.words[end - i]);
    value = BigInt.asUintN(bits, value);
    if (value <= span) {
      buffer.next = end;
      return value;
    }
  }
}

/** For bounds 2^32 or more apart. */
export function drawWideInteger(buffer: WordBuffer, min: number, max: number): number {
  if (!globalThis.THUNDERING_IS_LITE && max - min <= Number.MAX_SAFE_INTEGER)
    return min + drawUpToSafe(buffer, max - min);
  return Number(BigInt(min) + drawUpToBig(buffer, BigInt(max) - BigInt(min)));
}

export function minAboveMax(min: number | bigint, max: number | bigint): Error {
  return outOfRange('max', `at least min (${describe(min)})`, max);
}

export function drawBigint(buffer: WordBuffer, min: unknown, max: unknown): bigint {
  if (typeof min !== 'bigint') throw wrongType('min', 'a bigint', min);
  if (typeof max !== 'bigint') throw wrongType('max', 'a bigint', max);
  if (min > max) throw minAboveMax(min, max);
  const span = max - min;
  if (span <= 0xffffffffn) return min + BigInt(drawBelow(buffer, Number(span) + 1));
  if (span >> BigInt(MAX_BIGINT_BITS) !== 0n) {
    const bits = span.toString(2).length;
    throw outOfRange('the bit length of max - min', `at most ${MAX_BIGINT_BITS}`, bits);
  }
  return min + drawUpToBig(buffer, span);
}

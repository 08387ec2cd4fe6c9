import { verbose } from '../../common/verbose.js';
import { drawBelow, drawWideInteger, minAboveMax } from '../algorithms/whole-numbers.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { badParameter, FLOAT64, type Precision } from '../limits.js';
import type { WordBuffer } from '../word-buffer.js';

type Integer = Fields<'integer', 'min' | 'max'>;

function badBounds(min: number, max: number): Error {
  const expected = verbose('a safe integer, from -(2^53 - 1) to 2^53 - 1') ?? 'a safe integer';
  if (!Number.isSafeInteger(min)) return badParameter('min', expected, min);
  return Number.isSafeInteger(max) ? minAboveMax(min, max) : badParameter('max', expected, max);
}

function check(_: Precision, min: number, max: number): void {
  if (!(Number.isSafeInteger(min) && Number.isSafeInteger(max) && min <= max))
    throw badBounds(min, max);
}

/** @internal */
export function drawInteger(buffer: WordBuffer, min: number, max: number): number {
  check(FLOAT64, min, max);
  const range = max - min + 1;
  return range <= 2 ** 32 ? min + drawBelow(buffer, range) : drawWideInteger(buffer, min, max);
}

/**
 * Exactly uniform integers, both ends included. `rng.int(min, max)` draws one.
 *
 * Limits: safe integers, with min ≤ max.
 *
 * @example
 * rng.fill(new Uint8Array(1000), integer(1, 6));
 */
export const integer: Factory<Integer, [min: number, max: number]> = /* @__PURE__ */ factoryOf({
  kind: 'integer',
  names: ['min', 'max'],
  width: 'byRejection',
  check,
  range: (min, max) => [min, max],
  fields: (min, max) => ({ kind: 'integer', min, max }),
  draw: (buffer, { min, max }) => drawInteger(buffer, min, max),
});

import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkCount, checkWithin, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Zipf = Fields<'zipf', 'exponent' | 'max'>;

function check(_: Precision, exponent: number, max: number): void {
  checkWithin('exponent', exponent, 0, Infinity);
  checkCount('max', max, 1, Number.MAX_SAFE_INTEGER);
}

/** @internal */
export function drawZipf(buffer: WordBuffer, exponent: number, max: number): number {
  check(FLOAT64, exponent, max);
  const at = takeWords(buffer, 2);
  return buffer.laws.zipf(buffer.words[at], buffer.words[at + 1], exponent, max);
}

/**
 * A rank k from 1 to `max`, with a probability in proportion to k ** -exponent.
 *
 * Limits: exponent ≥ 0, and max is a safe integer from 1. An array must hold max.
 *
 * @example
 * rng.fill(new Uint32Array(1000), zipf(1, 50_000));
 */
export const zipf: Factory<Zipf, [exponent: number, max: number]> = /* @__PURE__ */ factoryOf({
  kind: 'zipf',
  names: ['exponent', 'max'],
  nulls: { exponent: Infinity },
  width: 'twoWords',
  check,
  range: (_, max) => [1, max],
  fields: (exponent, max) => ({ kind: 'zipf', exponent, max }),
  draw: (buffer, { exponent, max }) => drawZipf(buffer, exponent, max),
});

import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkWhole } from '../../common/checks.js';
import { checkNotNegative, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Zipf = {
  readonly kind: 'zipf';
  readonly exponent: number;
  readonly max: number;
};

function check(_: Precision, exponent: number, max: number): void {
  checkNotNegative('exponent', exponent);
  checkWhole('max', max, 1, Number.MAX_SAFE_INTEGER);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawZipf(ahead: WordsAhead, exponent: number, max: number): number {
  check(FLOAT64, exponent, max);
  core ??= singleDrawOf('zipf');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], exponent, max);
}

/**
 * A rank k from 1 to `max`, with a probability in proportion to k ** -exponent.
 *
 * Limits: exponent is finite and at least 0, and max is a safe integer from 1. An array must hold
 * max.
 *
 * @example
 * rng.fill(new Uint32Array(1000), zipf(1, 50_000));
 */
export const zipf: Maker<Zipf, [exponent: number, max: number]> = makerOf({
  kind: 'zipf',
  names: ['exponent', 'max'],
  width: 'twoWords',
  check,
  range: (_, max) => [1, max],
  fields: (exponent, max) => ({ kind: 'zipf', exponent, max }),
  draw: (ahead, { exponent, max }) => drawZipf(ahead, exponent, max),
});

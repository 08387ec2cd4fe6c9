import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Geometric = {
  readonly kind: 'geometric';
  readonly p: number;
};

function check(_: Precision, p: number): void {
  checkWithin('p', p, 1e-14, 1);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawGeometric(ahead: WordsAhead, p: number): number {
  check(FLOAT64, p);
  core ??= singleDrawOf('geometric');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], p);
}

/**
 * The trials up to and including the first success, from 1, where each has probability `p`.
 *
 * Limits: 1e-14 ≤ p ≤ 1. An array must hold 37 / p.
 *
 * @example
 * rng.fill(new Uint32Array(1000), geometric(1 / 6));
 */
export const geometric: Maker<Geometric, [p: number]> = makerOf({
  kind: 'geometric',
  names: ['p'],
  width: 'twoWords',
  check,
  range: (p) => [1, Math.ceil(37 / p)],
  fields: (p) => ({ kind: 'geometric', p }),
  draw: (ahead, { p }) => drawGeometric(ahead, p),
});

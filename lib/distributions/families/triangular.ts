import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkInterval, checkWithin, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Triangular = {
  readonly kind: 'triangular';
  readonly min: number;
  readonly max: number;
  readonly mode: number;
};

function check(to: Precision, min: number, max: number, mode: number): void {
  checkInterval(to, min, max);
  checkWithin('mode', mode, min, max);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawTriangular(ahead: WordsAhead, min: number, max: number, mode: number): number {
  check(FLOAT64, min, max, mode);
  core ??= singleDrawOf('triangular');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], min + 0, max + 0, mode + 0);
}

/**
 * From `min` to `max`, with a density that rises straight to its peak at `mode` and falls straight.
 *
 * Limits: min < max, with a finite difference, and min ≤ mode ≤ max.
 *
 * @example
 * rng.fill(days, triangular(2, 10, 4));
 */
export const triangular: Maker<Triangular, [min: number, max: number, mode: number]> = makerOf({
  kind: 'triangular',
  names: ['min', 'max', 'mode'],
  width: 'ofFloat',
  check,
  fields: (min, max, mode) => ({ kind: 'triangular', min, max, mode }),
  draw: (ahead, { min, max, mode }) => drawTriangular(ahead, min, max, mode),
});

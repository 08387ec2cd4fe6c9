import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkLocationAndScale, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Laplace = {
  readonly kind: 'laplace';
  readonly location: number;
  readonly scale: number;
};

function check(to: Precision, location: number, scale: number): void {
  checkLocationAndScale(to, to.exponential, location, scale);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawLaplace(ahead: WordsAhead, location: number, scale: number): number {
  check(FLOAT64, location, scale);
  core ??= singleDrawOf('laplace');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], location + 0, scale);
}

/**
 * An exponential with a mean of `scale`, on either side of `location`.
 *
 * Limits: scale > 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(errors, laplace(0, 2));
 */
export const laplace: Maker<Laplace, [location?: number, scale?: number]> = makerOf({
  kind: 'laplace',
  names: ['location', 'scale'],
  defaults: [0, 1],
  width: 'ofFloat',
  check,
  fields: (location, scale) => ({ kind: 'laplace', location, scale }),
  draw: (ahead, { location, scale }) => drawLaplace(ahead, location, scale),
});

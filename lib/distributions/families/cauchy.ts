import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkLocationAndScale, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Cauchy = {
  readonly kind: 'cauchy';
  readonly location: number;
  readonly scale: number;
};

function check(to: Precision, location: number, scale: number): void {
  checkLocationAndScale(to, to.cauchy, location, scale);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawCauchy(ahead: WordsAhead, location: number, scale: number): number {
  check(FLOAT64, location, scale);
  core ??= singleDrawOf('cauchy');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], location + 0, scale);
}

/**
 * The Cauchy distribution. The median is `location`, and the quartiles are `scale` from it.
 *
 * Limits: scale > 0, and |location| + 3e15 scale is finite.
 *
 * @example
 * rng.fill(steps, cauchy(0, 0.1));
 */
export const cauchy: Maker<Cauchy, [location?: number, scale?: number]> = makerOf({
  kind: 'cauchy',
  names: ['location', 'scale'],
  defaults: [0, 1],
  width: 'ofFloat',
  check,
  fields: (location, scale) => ({ kind: 'cauchy', location, scale }),
  draw: (ahead, { location, scale }) => drawCauchy(ahead, location, scale),
});

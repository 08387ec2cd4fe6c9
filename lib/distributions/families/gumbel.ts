import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkLocationAndScale, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Gumbel = {
  readonly kind: 'gumbel';
  readonly location: number;
  readonly scale: number;
};

function check(to: Precision, location: number, scale: number): void {
  checkLocationAndScale(to, to.exponential, location, scale);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawGumbel(ahead: WordsAhead, location: number, scale: number): number {
  check(FLOAT64, location, scale);
  core ??= singleDrawOf('gumbel');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], location + 0, scale);
}

/**
 * The Gumbel distribution of maxima, whose CDF is exp(-exp((location - x) / scale)).
 *
 * Limits: scale > 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(floods, gumbel(3, 0.5));
 */
export const gumbel: Maker<Gumbel, [location?: number, scale?: number]> = makerOf({
  kind: 'gumbel',
  names: ['location', 'scale'],
  defaults: [0, 1],
  width: 'ofFloat',
  check,
  fields: (location, scale) => ({ kind: 'gumbel', location, scale }),
  draw: (ahead, { location, scale }) => drawGumbel(ahead, location, scale),
});

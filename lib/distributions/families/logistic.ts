import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkLocationAndScale, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Logistic = {
  readonly kind: 'logistic';
  readonly location: number;
  readonly scale: number;
};

function check(to: Precision, location: number, scale: number): void {
  checkLocationAndScale(to, to.exponential, location, scale);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawLogistic(ahead: WordsAhead, location: number, scale: number): number {
  check(FLOAT64, location, scale);
  core ??= singleDrawOf('logistic');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], location + 0, scale);
}

/**
 * The logistic distribution, whose CDF is 1 / (1 + exp((location - x) / scale)).
 *
 * Limits: scale > 0, and |location| + 37 scale is finite.
 *
 * @example
 * rng.fill(ratings, logistic(1500, 100));
 */
export const logistic: Maker<Logistic, [location?: number, scale?: number]> = makerOf({
  kind: 'logistic',
  names: ['location', 'scale'],
  defaults: [0, 1],
  width: 'ofFloat',
  check,
  fields: (location, scale) => ({ kind: 'logistic', location, scale }),
  draw: (ahead, { location, scale }) => drawLogistic(ahead, location, scale),
});

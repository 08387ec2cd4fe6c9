import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkPower, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Weibull = {
  readonly kind: 'weibull';
  readonly shape: number;
  readonly scale: number;
};

function check(to: Precision, shape: number, scale: number): void {
  checkPower(to, to.exponential, shape, scale);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawWeibull(ahead: WordsAhead, shape: number, scale: number): number {
  check(FLOAT64, shape, scale);
  core ??= singleDrawOf('weibull');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], shape, scale);
}

/**
 * The Weibull distribution, whose CDF is 1 - exp(-((x / scale) ** shape)).
 *
 * Limits: both above 0, and scale * 37 ** (1 / shape) is finite.
 *
 * @example
 * rng.fill(lifetimes, weibull(1.5, 8000));
 */
export const weibull: Maker<Weibull, [shape: number, scale?: number]> = makerOf({
  kind: 'weibull',
  names: ['shape', 'scale'],
  defaults: [1],
  width: 'ofFloat',
  check,
  fields: (shape, scale) => ({ kind: 'weibull', shape, scale }),
  draw: (ahead, { shape, scale }) => drawWeibull(ahead, shape, scale),
});

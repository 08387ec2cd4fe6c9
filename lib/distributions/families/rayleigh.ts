import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkPositive, FLOAT64, tooLarge, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Rayleigh = {
  readonly kind: 'rayleigh';
  readonly scale: number;
};

function check(to: Precision, scale: number): void {
  checkPositive('scale', scale);
  if (9 * scale > to.largest) throw tooLarge('9 * scale', 9 * scale, to);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawRayleigh(ahead: WordsAhead, scale: number): number {
  check(FLOAT64, scale);
  core ??= singleDrawOf('rayleigh');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], scale);
}

/**
 * The length of a vector of two independent normals, each with a mean of 0 and an sd of `scale`.
 *
 * Limits: scale > 0, and 9 scale is finite.
 *
 * @example
 * rng.fill(speeds, rayleigh(6));
 */
export const rayleigh: Maker<Rayleigh, [scale?: number]> = makerOf({
  kind: 'rayleigh',
  names: ['scale'],
  defaults: [1],
  width: 'ofFloat',
  check,
  fields: (scale) => ({ kind: 'rayleigh', scale }),
  draw: (ahead, { scale }) => drawRayleigh(ahead, scale),
});

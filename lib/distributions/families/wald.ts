import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkWithin, FLOAT64, tooLarge, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Wald = {
  readonly kind: 'wald';
  readonly mean: number;
  readonly shape: number;
};

function check(to: Precision, mean: number, shape: number): void {
  checkWithin('mean', mean, 1e-100, 1e100);
  checkWithin('shape', shape, 1e-100, 1e100);
  if (to === FLOAT64) return;
  const reach = mean * (2 + (69 * mean) / shape);
  if (reach > to.largest) throw tooLarge('mean * (2 + 69 * mean / shape)', reach, to);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawWald(ahead: WordsAhead, mean: number, shape: number): number {
  check(FLOAT64, mean, shape);
  core ??= singleDrawOf('wald');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], mean, shape);
}

/**
 * The Wald, or inverse Gaussian, distribution. Its variance is mean ** 3 / shape.
 *
 * Limits: each from 1e-100 to 1e100. A Float32Array must hold mean (2 + 69 mean / shape).
 *
 * @example
 * rng.fill(reactionTimes, wald(0.4, 3));
 */
export const wald: Maker<Wald, [mean: number, shape: number]> = makerOf({
  kind: 'wald',
  names: ['mean', 'shape'],
  width: 'twoWords',
  check,
  fields: (mean, shape) => ({ kind: 'wald', mean, shape }),
  draw: (ahead, { mean, shape }) => drawWald(ahead, mean, shape),
});

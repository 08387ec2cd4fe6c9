import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, tooLarge, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Wald = Fields<'wald', 'mean' | 'shape'>;

function check(to: Precision, mean: number, shape: number): void {
  checkWithin('mean', mean, 0, 1e100);
  checkWithin('shape', shape, 0, Infinity);
  if (to === FLOAT64) return;
  // No float32 draw exceeds 1e19 times the mean, whatever the shape.
  const reach = mean * Math.min(2 + (69 * mean) / shape, 1e19);
  if (reach > to.largest) throw tooLarge('mean * (2 + 69 * mean / shape)', reach, to);
}

/** @internal */
export function drawWald(buffer: WordBuffer, mean: number, shape: number): number {
  check(FLOAT64, mean, shape);
  const at = takeWords(buffer, 2);
  return buffer.laws.wald(buffer.words[at], buffer.words[at + 1], mean + 0, shape + 0);
}

/**
 * The Wald, or inverse Gaussian, distribution. Its variance is mean ** 3 / shape.
 *
 * Limits: 0 ≤ mean ≤ 1e100, and shape ≥ 0. A Float32Array must hold mean (2 + 69 mean / shape).
 *
 * @example
 * rng.fill(reactionTimes, wald(0.4, 3));
 */
export const wald: Factory<Wald, [mean: number, shape: number]> = /* @__PURE__ */ factoryOf({
  kind: 'wald',
  names: ['mean', 'shape'],
  nulls: { shape: Infinity },
  width: 'twoWords',
  check,
  fields: (mean, shape) => ({ kind: 'wald', mean, shape }),
  draw: (buffer, { mean, shape }) => drawWald(buffer, mean, shape),
});

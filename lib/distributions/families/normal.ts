import { factoryOf, type Factory, type Fields } from '../factory.js';
import { badLocationOrScale, FLOAT64, type Precision } from '../limits.js';
import type { WordBuffer } from '../word-buffer.js';

type Normal = Fields<'normal', 'mean' | 'sd'>;

function check(to: Precision, mean: number, sd: number): void {
  const areNumbers = typeof mean === 'number' && typeof sd === 'number';
  if (!(areNumbers && sd >= 0 && Math.abs(mean) + to.normal * sd <= to.largest))
    throw badLocationOrScale(to, to.normal, mean, sd, ['mean', 'sd']);
}

/** @internal */
export function drawNormal(buffer: WordBuffer, mean: number, sd: number): number {
  check(FLOAT64, mean, sd);
  return buffer.takeNormal() * sd + (mean + 0);
}

/**
 * The normal distribution, by its mean and standard deviation.
 *
 * Limits: sd ≥ 0, and |mean| + 8.3 sd is finite. Values reach 8.21 sd from the mean, or 6.34 in a
 * Float32Array.
 *
 * @example
 * rng.fill(heights, normal(170, 8));
 */
export const normal: Factory<Normal, [mean?: number, sd?: number]> = /* @__PURE__ */ factoryOf({
  kind: 'normal',
  names: ['mean', 'sd'],
  defaults: [0, 1],
  width: 'floatSized',
  check,
  fields: (mean, sd) => ({ kind: 'normal', mean, sd }),
  draw: (buffer, { mean, sd }) => drawNormal(buffer, mean, sd),
});

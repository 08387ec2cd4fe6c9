import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkNotNegative, FLOAT64, tooLarge, type Precision } from '../limits.js';
import type { WordBuffer } from '../word-buffer.js';
import { drawExponential } from './exponential.js';

type Rayleigh = Fields<'rayleigh', 'scale'>;

function check(to: Precision, scale: number): void {
  checkNotNegative('scale', scale);
  if (9 * scale > to.largest) throw tooLarge('9 * scale', 9 * scale, to);
}

/** @internal */
export function drawRayleigh(buffer: WordBuffer, scale: number): number {
  check(FLOAT64, scale);
  return Math.sqrt(2 * drawExponential(buffer, 1)) * (scale + 0);
}

/**
 * The length of a vector of two independent normals, each with a mean of 0 and an sd of `scale`.
 *
 * Limits: scale ≥ 0, and 9 scale is finite.
 *
 * @example
 * rng.fill(speeds, rayleigh(6));
 */
export const rayleigh: Factory<Rayleigh, [scale?: number]> = /* @__PURE__ */ factoryOf({
  kind: 'rayleigh',
  names: ['scale'],
  defaults: [1],
  width: 'floatSized',
  check,
  fields: (scale) => ({ kind: 'rayleigh', scale }),
  draw: (buffer, { scale }) => drawRayleigh(buffer, scale),
});

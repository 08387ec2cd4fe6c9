import { outOfRange } from '../../common/errors.js';
import { warnOnce } from '../../common/warn.js';
import { float32AtLeast, float32AtMost } from '../algorithms/closed-interval.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkInterval, FLOAT64, type Precision } from '../limits.js';
import { drawFloat, type WordBuffer } from '../word-buffer.js';

type Uniform = Fields<'uniform', 'min' | 'max'>;

const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function float64Below(x: number): number {
  // This takes off between a half and the whole of the gap below x, so it rounds down by one place.
  if (x > 1e-290) return x * (1 - 2 ** -53);
  if (x === 0) return -Number.MIN_VALUE;
  bits.setFloat64(0, x);
  const low = bits.getUint32(4) + (x > 0 ? -1 : 1);
  bits.setUint32(4, low);
  bits.setUint32(0, bits.getUint32(0) + Math.floor(low / 2 ** 32));
  return bits.getFloat64(0);
}

function check(to: Precision, min: number, max: number): void {
  if (max === 1 && typeof min === 'number' && min > 1 && min < Infinity)
    throw outOfRange('max, for which 1 is the default,', `at least min (${min})`, max);
  checkInterval(to, min, max);
}

/** The core's parameters: the least value, the width, and the largest float below `max`, as a clamp. */
function toCore(to: Precision, min: number, max: number): number[] {
  if (min === max) return [min, 0, max];
  if (to === FLOAT64) return [min, max - min, float64Below(max)];
  const least = float32AtLeast(min);
  if (least >= max) throw outOfRange('max', `above ${least}, the first float32 from min on`, max);
  return [least, max - least, float32AtMost(float64Below(max))];
}

/** @internal */
export function warnOfLoneMin(min: unknown): void {
  if (min !== 1) return;
  warnOnce('THUNDERING_UNIFORM_BOUNDS', 'uniform(1) is always 1: write uniform(0, 1)');
}

/** @internal */
export function drawUniform(buffer: WordBuffer, min: number, max: number): number {
  check(FLOAT64, min, max);
  // Two operations are not worth a call into the core.
  const value = drawFloat(buffer) * (max - min) + min;
  return value < max || min === max ? value : float64Below(max);
}

/**
 * Uniform in [min, max), or min if that is max.
 *
 * Limits: min ≤ max, with a finite difference. For a Float32Array, some float32 must lie in the
 * interval, unless it is one point.
 *
 * @example
 * rng.fill(angles, uniform(0, 2 * Math.PI));
 */
export const uniform: Factory<Uniform, [min?: number, max?: number]> = /* @__PURE__ */ factoryOf({
  kind: 'uniform',
  names: ['min', 'max'],
  defaults: [0, 1],
  refusesArrayFrom: true,
  onDefault: warnOfLoneMin,
  width: 'floatSized',
  check,
  toCore,
  fields: (min, max) => ({ kind: 'uniform', min, max }),
  draw: (buffer, { min, max }) => drawUniform(buffer, min, max),
});

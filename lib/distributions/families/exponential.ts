import { factoryOf, type Factory, type Fields } from '../factory.js';
import { badParameter, FLOAT64, type Precision } from '../limits.js';
import type { WordBuffer } from '../word-buffer.js';

type Exponential = Fields<'exponential', 'rate'>;

function check(_: Precision, rate: number): void {
  if (!(typeof rate === 'number' && rate >= 0)) throw badParameter('rate', 'at least 0', rate);
}

/** @internal */
export function drawExponential(buffer: WordBuffer, rate: number): number {
  check(FLOAT64, rate);
  return buffer.takeExponential() * (1 / (rate + 0));
}

/**
 * Waiting times between events that come at `rate`, so the mean is 1 / rate.
 *
 * Limits: rate ≥ 0. At 0, or so near it that the floats cannot hold a value, the value is Infinity.
 *
 * @example
 * rng.fill(gaps, exponential(0.5)); // a mean of 2
 */
export const exponential: Factory<Exponential, [rate?: number]> = /* @__PURE__ */ factoryOf({
  kind: 'exponential',
  names: ['rate'],
  defaults: [1],
  nulls: { rate: Infinity },
  width: 'floatSized',
  check,
  fields: (rate) => ({ kind: 'exponential', rate }),
  draw: (buffer, { rate }) => drawExponential(buffer, rate),
});

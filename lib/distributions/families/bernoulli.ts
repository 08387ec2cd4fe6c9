import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import { drawFloat, type WordBuffer } from '../word-buffer.js';

type Bernoulli = Fields<'bernoulli', 'p'>;

function check(_: Precision, p: number): void {
  checkWithin('p', p, 0, 1);
}

/** @internal */
export function drawBernoulli(buffer: WordBuffer, p: number): number {
  check(FLOAT64, p);
  return Number(drawFloat(buffer) < p);
}

/**
 * 1 with probability `p`, else 0. `rng.bool(p)` draws one as a boolean.
 *
 * Limits: 0 ≤ p ≤ 1.
 *
 * @example
 * rng.fill(new Uint8Array(1000), bernoulli(0.1));
 */
export const bernoulli: Factory<Bernoulli, [p?: number]> = /* @__PURE__ */ factoryOf({
  kind: 'bernoulli',
  names: ['p'],
  defaults: [0.5],
  width: 'twoWords',
  check,
  range: () => [0, 1],
  fields: (p) => ({ kind: 'bernoulli', p }),
  draw: (buffer, { p }) => drawBernoulli(buffer, p),
});

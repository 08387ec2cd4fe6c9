import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Geometric = Fields<'geometric', 'p'>;

function check(_: Precision, p: number): void {
  checkWithin('p', p, 1e-14, 1);
}

/** @internal */
export function drawGeometric(buffer: WordBuffer, p: number): number {
  check(FLOAT64, p);
  const at = takeWords(buffer, 2);
  return buffer.laws.geometric(buffer.words[at], buffer.words[at + 1], p);
}

/**
 * The trials up to and including the first success, from 1, where each has probability `p`.
 *
 * Limits: 1e-14 ≤ p ≤ 1. An array must hold 37 / p.
 *
 * @example
 * rng.fill(new Uint32Array(1000), geometric(1 / 6));
 */
export const geometric: Factory<Geometric, [p: number]> = /* @__PURE__ */ factoryOf({
  kind: 'geometric',
  names: ['p'],
  width: 'twoWords',
  check,
  range: (p) => [1, Math.ceil(37 / p)],
  fields: (p) => ({ kind: 'geometric', p }),
  draw: (buffer, { p }) => drawGeometric(buffer, p),
});

import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type VonMises = Fields<'vonMises', 'mu' | 'kappa'>;

function check(_: Precision, mu: number, kappa: number): void {
  checkWithin('mu', mu, -1e6, 1e6);
  checkWithin('kappa', kappa, 0, Infinity);
}

/** @internal */
export function drawVonMises(buffer: WordBuffer, mu: number, kappa: number): number {
  check(FLOAT64, mu, kappa);
  const at = takeWords(buffer, 2);
  return buffer.laws.vonMises(buffer.words[at], buffer.words[at + 1], mu + 0, kappa + 0, Math.PI);
}

/**
 * An angle from -π to π, with a density in proportion to exp(kappa cos(x - mu)). A kappa of 0 is
 * uniform.
 *
 * Limits: |mu| ≤ 1e6, and kappa ≥ 0.
 *
 * @example
 * rng.fill(headings, vonMises(Math.PI / 2, 4));
 */
export const vonMises: Factory<VonMises, [mu: number, kappa: number]> = /* @__PURE__ */ factoryOf({
  kind: 'vonMises',
  names: ['mu', 'kappa'],
  nulls: { kappa: Infinity },
  width: 'twoWords',
  check,
  fields: (mu, kappa) => ({ kind: 'vonMises', mu, kappa }),
  draw: (buffer, { mu, kappa }) => drawVonMises(buffer, mu, kappa),
});

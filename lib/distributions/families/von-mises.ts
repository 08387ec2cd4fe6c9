import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type VonMises = {
  readonly kind: 'vonMises';
  readonly mu: number;
  readonly kappa: number;
};

function check(_: Precision, mu: number, kappa: number): void {
  checkWithin('mu', mu, -1e6, 1e6);
  checkWithin('kappa', kappa, 0, 1e150);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawVonMises(ahead: WordsAhead, mu: number, kappa: number): number {
  check(FLOAT64, mu, kappa);
  core ??= singleDrawOf('vonMises');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], mu + 0, kappa + 0, Math.PI);
}

/**
 * An angle from -π to π, with a density in proportion to exp(kappa cos(x - mu)). A kappa of 0 is
 * uniform.
 *
 * Limits: |mu| ≤ 1e6, and 0 ≤ kappa ≤ 1e150.
 *
 * @example
 * rng.fill(headings, vonMises(Math.PI / 2, 4));
 */
export const vonMises: Maker<VonMises, [mu: number, kappa: number]> = makerOf({
  kind: 'vonMises',
  names: ['mu', 'kappa'],
  width: 'twoWords',
  check,
  fields: (mu, kappa) => ({ kind: 'vonMises', mu, kappa }),
  draw: (ahead, { mu, kappa }) => drawVonMises(ahead, mu, kappa),
});

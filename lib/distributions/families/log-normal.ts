import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkFinite, checkNotNegative, FLOAT64, tooLarge, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type LogNormal = {
  readonly kind: 'logNormal';
  readonly mu: number;
  readonly sigma: number;
};

function check(to: Precision, mu: number, sigma: number): void {
  checkFinite('mu', mu);
  checkNotNegative('sigma', sigma);
  const reach = Math.abs(mu) + to.normal * sigma;
  if (reach > to.log) throw tooLarge(`|mu| + ${to.normal} * sigma`, reach, to, to.log);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawLogNormal(ahead: WordsAhead, mu: number, sigma: number): number {
  check(FLOAT64, mu, sigma);
  core ??= singleDrawOf('logNormal');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], mu + 0, sigma);
}

/**
 * The exponential of `normal(mu, sigma)`, so its median is exp(mu).
 *
 * Limits: sigma ≥ 0, and |mu| + 8.3 sigma ≤ 708.
 *
 * @example
 * rng.fill(incomes, logNormal(10, 0.5));
 */
export const logNormal: Maker<LogNormal, [mu?: number, sigma?: number]> = makerOf({
  kind: 'logNormal',
  names: ['mu', 'sigma'],
  defaults: [0, 1],
  width: 'ofFloat',
  check,
  fields: (mu, sigma) => ({ kind: 'logNormal', mu, sigma }),
  draw: (ahead, { mu, sigma }) => drawLogNormal(ahead, mu, sigma),
});

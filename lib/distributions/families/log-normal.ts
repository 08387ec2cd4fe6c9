import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, tooLarge, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type LogNormal = Fields<'logNormal', 'mu' | 'sigma'>;

function check(to: Precision, mu: number, sigma: number): void {
  checkWithin('mu', mu, -Infinity, to.log);
  checkWithin('sigma', sigma, 0, 1e30);
  const reach = mu + to.normal * sigma;
  if (reach > to.log) throw tooLarge(`mu + ${to.normal} * sigma`, reach, to, to.log);
}

/** @internal */
export function drawLogNormal(buffer: WordBuffer, mu: number, sigma: number): number {
  check(FLOAT64, mu, sigma);
  const at = takeWords(buffer, 2);
  const z = buffer.cachedNormal(at);
  if (z === z) return buffer.laws.exp(z * sigma + mu);
  return buffer.laws.logNormal(buffer.words[at], buffer.words[at + 1], mu + 0, sigma);
}

/**
 * The exponential of `normal(mu, sigma)`, so its median is exp(mu).
 *
 * Limits: 0 ≤ sigma ≤ 1e30, and mu + 8.3 sigma ≤ 708. A value below exp(-708) is 0.
 *
 * @example
 * rng.fill(incomes, logNormal(10, 0.5));
 */
export const logNormal: Factory<LogNormal, [mu?: number, sigma?: number]> =
  /* @__PURE__ */ factoryOf({
    kind: 'logNormal',
    names: ['mu', 'sigma'],
    defaults: [0, 1],
    nulls: { mu: -Infinity },
    width: 'floatSized',
    check,
    fields: (mu, sigma) => ({ kind: 'logNormal', mu, sigma }),
    draw: (buffer, { mu, sigma }) => drawLogNormal(buffer, mu, sigma),
  });

import { outOfRange } from '../../common/errors.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkShape, FLOAT64, LEAST_SHAPE, type Precision } from '../limits.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';
import { gammaWords } from './gamma.js';

type Beta = Fields<'beta', 'alpha' | 'beta'>;

function check(_: Precision, alpha: number, beta: number): void {
  checkShape('alpha', alpha);
  checkShape('beta', beta);
  if (alpha < LEAST_SHAPE && beta < LEAST_SHAPE)
    throw outOfRange('alpha or beta', `at least ${LEAST_SHAPE}`, Math.max(alpha, beta));
}

/** @internal */
export function drawBeta(buffer: WordBuffer, alpha: number, beta: number): number {
  check(FLOAT64, alpha, beta);
  const first = gammaWords(alpha);
  const attemptWords = first + gammaWords(beta);
  for (let used = attemptWords; ; used += attemptWords) {
    const end = peekWords(buffer, used) + used;
    const at = end - attemptWords;
    const mid = at + first;
    const w = buffer.words;
    // prettier-ignore
    const value = buffer.laws.beta(
      w[at], w[at + 1], w[at + 2], w[at + 3], w[mid - 2], w[mid - 1],
      w[mid], w[mid + 1], w[mid + 2], w[mid + 3], w[end - 2], w[end - 1],
      alpha + 0, beta + 0,
    );
    if (value !== value) continue;
    buffer.next = end;
    return value;
  }
}

/**
 * The beta distribution, from 0 to 1, with a mean of alpha / (alpha + beta).
 *
 * Limits: each from 0 to 1e300, and one at least 1e-300.
 *
 * @example
 * rng.fill(rates, beta(1 + wins, 1 + losses));
 */
export const beta: Factory<Beta, [alpha: number, beta: number]> = /* @__PURE__ */ factoryOf({
  kind: 'beta',
  names: ['alpha', 'beta'],
  width: 'byRejection',
  check,
  fields: (alpha, beta) => ({ kind: 'beta', alpha, beta }),
  draw: (buffer, { alpha, beta }) => drawBeta(buffer, alpha, beta),
});

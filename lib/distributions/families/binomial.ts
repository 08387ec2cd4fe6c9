import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkCount, checkWithin, FLOAT64, type Precision } from '../limits.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';
import { countWords } from './poisson.js';

type Binomial = Fields<'binomial', 'n' | 'p'>;

function check(_: Precision, n: number, p: number): void {
  checkCount('n', n, 0, Number.MAX_SAFE_INTEGER);
  checkWithin('p', p, 0, 1);
}

/** @internal */
export function drawBinomial(buffer: WordBuffer, n: number, p: number): number {
  check(FLOAT64, n, p);
  const attemptWords = countWords(n * (p > 0.5 ? 1 - p : p));
  for (let used = attemptWords; ; used += attemptWords) {
    const end = peekWords(buffer, used) + used;
    const at = end - attemptWords;
    const w = buffer.words;
    const value = buffer.laws.binomial(w[at], w[at + 1], w[end - 2], w[end - 1], n + 0, p + 0);
    if (value !== value) continue;
    buffer.next = end;
    return value;
  }
}

/**
 * The successes in `n` trials, each with probability `p`.
 *
 * Limits: n is a safe integer from 0, and 0 ≤ p ≤ 1. An array must hold n.
 *
 * @example
 * rng.fill(new Uint16Array(1000), binomial(500, 0.3));
 */
export const binomial: Factory<Binomial, [n: number, p: number]> = /* @__PURE__ */ factoryOf({
  kind: 'binomial',
  names: ['n', 'p'],
  width: 'byRejection',
  check,
  range: (n) => [0, n],
  fields: (n, p) => ({ kind: 'binomial', n, p }),
  draw: (buffer, { n, p }) => drawBinomial(buffer, n, p),
});

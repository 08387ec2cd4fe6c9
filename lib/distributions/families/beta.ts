import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkShape, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { peekWords, type WordsAhead } from '../words-ahead.js';
import { gammaWords } from './gamma.js';

type Beta = {
  readonly kind: 'beta';
  readonly alpha: number;
  readonly beta: number;
};

function check(_: Precision, alpha: number, beta: number): void {
  checkShape('alpha', alpha);
  checkShape('beta', beta);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawBeta(ahead: WordsAhead, alpha: number, beta: number): number {
  check(FLOAT64, alpha, beta);
  core ??= singleDrawOf('beta', 'byRejection');
  const first = gammaWords(alpha);
  const step = first + gammaWords(beta);
  for (let used = step; ; used += step) {
    const end = peekWords(ahead, used) + used;
    const at = end - step;
    const mid = at + first;
    const w = ahead.words;
    // prettier-ignore
    const value = core(
      w[at], w[at + 1], w[at + 2], w[at + 3], w[mid - 2], w[mid - 1],
      w[mid], w[mid + 1], w[mid + 2], w[mid + 3], w[end - 2], w[end - 1],
      alpha, beta,
    );
    if (value !== value) continue;
    ahead.next = end;
    return value;
  }
}

/**
 * The beta distribution, from 0 to 1, with a mean of alpha / (alpha + beta).
 *
 * Limits: each from 1e-300 to 1e300.
 *
 * @example
 * rng.fill(rates, beta(1 + wins, 1 + losses));
 */
export const beta: Maker<Beta, [alpha: number, beta: number]> = makerOf({
  kind: 'beta',
  names: ['alpha', 'beta'],
  width: 'byRejection',
  check,
  fields: (alpha, beta) => ({ kind: 'beta', alpha, beta }),
  draw: (ahead, { alpha, beta }) => drawBeta(ahead, alpha, beta),
});

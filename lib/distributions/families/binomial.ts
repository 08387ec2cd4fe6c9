import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkWhole } from '../../common/checks.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { peekWords, type WordsAhead } from '../words-ahead.js';
import { countWords } from './poisson.js';

type Binomial = {
  readonly kind: 'binomial';
  readonly n: number;
  readonly p: number;
};

function check(_: Precision, n: number, p: number): void {
  checkWhole('n', n, 0, Number.MAX_SAFE_INTEGER);
  checkWithin('p', p, 0, 1);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawBinomial(ahead: WordsAhead, n: number, p: number): number {
  check(FLOAT64, n, p);
  core ??= singleDrawOf('binomial', 'byRejection');
  const step = countWords(n * (p > 0.5 ? 1 - p : p));
  for (let used = step; ; used += step) {
    const end = peekWords(ahead, used) + used;
    const at = end - step;
    const w = ahead.words;
    const value = core(w[at], w[at + 1], w[end - 2], w[end - 1], n + 0, p);
    if (value !== value) continue;
    ahead.next = end;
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
export const binomial: Maker<Binomial, [n: number, p: number]> = makerOf({
  kind: 'binomial',
  names: ['n', 'p'],
  width: 'byRejection',
  check,
  range: (n) => [0, n],
  fields: (n, p) => ({ kind: 'binomial', n, p }),
  draw: (ahead, { n, p }) => drawBinomial(ahead, n, p),
});

import { outOfRange } from '../../common/errors.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkShape, checkWithin, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';
import { poissonRange } from './poisson.js';

type NegativeBinomial = Fields<'negativeBinomial', 'n' | 'p'>;

/** A bound on the gamma that is the mean of a value's Poisson count. */
function largestMean(n: number, p: number): number {
  return ((2 * n + 60) * (1 - p)) / p;
}

function check(_: Precision, n: number, p: number): void {
  checkShape('n', n);
  checkWithin('p', p, 1e-13, 1);
  const mean = largestMean(n, p);
  if (mean > 1e15) throw outOfRange('(2 * n + 60) * (1 - p) / p', 'at most 1e+15', mean);
}

/** @internal */
export function drawNegativeBinomial(buffer: WordBuffer, n: number, p: number): number {
  check(FLOAT64, n, p);
  const at = takeWords(buffer, 2);
  return buffer.laws.negativeBinomial(buffer.words[at], buffer.words[at + 1], n + 0, p);
}

/**
 * The failures before success number `n`, in trials that each succeed with probability `p`. The
 * mean is n (1 - p) / p, and n need not be whole.
 *
 * Limits: 0 ≤ n ≤ 1e300, 1e-13 ≤ p ≤ 1, and m = (2 n + 60) (1 - p) / p is at most 1e15. An
 * array must hold m + 10 √m + 30.
 *
 * @example
 * rng.fill(new Uint32Array(1000), negativeBinomial(2.5, 0.3));
 */
export const negativeBinomial: Factory<NegativeBinomial, [n: number, p: number]> =
  /* @__PURE__ */ factoryOf({
    kind: 'negativeBinomial',
    names: ['n', 'p'],
    width: 'twoWords',
    check,
    range: (n, p) => poissonRange(largestMean(n, p)),
    fields: (n, p) => ({ kind: 'negativeBinomial', n, p }),
    draw: (buffer, { n, p }) => drawNegativeBinomial(buffer, n, p),
  });

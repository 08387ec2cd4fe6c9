import { checkWhole, lengthOf } from '../../common/checks.js';
import { noWeight } from '../algorithms/weights.js';
import { listFactoryOf, type Multivariate } from '../factory.js';
import { checkNotNegative } from '../limits.js';
import { checkedCopy, compiledRows, MAX_DIMENSION, tableOf } from '../multivariate.js';

type Multinomial = {
  readonly kind: 'multinomial';
  readonly n: number;
  readonly weights: readonly number[];
} & Multivariate;

/**
 * The conditional probabilities that native/core/distributions/multinomial.h takes. A negative entry
 * is minus the complement, which is more precise near 1. Sums run from the end, so nothing cancels.
 */
function chancesOf(n: number, weights: readonly number[]): Float64Array {
  const heaviest = weights.reduce((most, weight) => Math.max(most, weight));
  const chances = new Float64Array(weights.length);
  if (heaviest === 0 && n === 0) return chances;
  if (heaviest === 0) throw noWeight();
  for (let i = weights.length - 1, later = 0; i >= 0; i--) {
    // So that the sum cannot overflow.
    const weight = weights[i] / heaviest;
    const sum = weight + later;
    // The last weight above 0 gets -0, a probability of 1, and so takes every trial that is left.
    if (weight > 0) chances[i] = weight > later ? -(later / sum) : weight / sum;
    later = sum;
  }
  return chances;
}

/**
 * Rows of counts: how many of `n` trials fall to each of the `weights`.
 *
 * Limits: n is a safe integer from 0, and an array must hold it. There are 1 to 2^20 weights,
 * finite, at least 0, and not all 0 unless n is. They need not sum to 1.
 *
 * @example
 * const votes = rng.draw(multinomial(1000, [5, 3, 2]));
 */
export const multinomial: (n: number, weights: ArrayLike<number>) => Multinomial =
  /* @__PURE__ */ listFactoryOf({
    kind: 'multinomial',
    names: ['n', 'weights'],
    lists: { weights: 'numbers' },
    compile(trials: unknown, given: ArrayLike<number>) {
      const n = checkWhole('n', trials, 0, Number.MAX_SAFE_INTEGER) + 0;
      const d = lengthOf('weights', given, MAX_DIMENSION);
      const weights = checkedCopy('weights', given, d, checkNotNegative);
      const table = tableOf(chancesOf(n, weights));
      const compiled = compiledRows('multinomial', d, {
        forCore: () => ({ parameters: [n], table }),
        range: () => [0, n],
      });
      return [{ kind: 'multinomial', n, weights }, compiled];
    },
  });

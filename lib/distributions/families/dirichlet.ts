import { lengthOf } from '../../common/checks.js';
import { outOfRange } from '../../common/errors.js';
import { listFactoryOf, type Multivariate } from '../factory.js';
import { checkShape, LEAST_SHAPE } from '../limits.js';
import { checkedCopy, compiledRows, MAX_DIMENSION, tableOf } from '../multivariate.js';

type Dirichlet = {
  readonly kind: 'dirichlet';
  readonly alphas: readonly number[];
} & Multivariate;

/**
 * Rows of shares that sum to 1, whose means are in proportion to `alphas`.
 *
 * Limits: 1 to 2^20 alphas, each from 0 to 1e300, and one at least 1e-300. A share below about
 * 1e-308 may be 0.
 *
 * @example
 * const shares = rng.draw(dirichlet([1, 2, 3]));
 */
export const dirichlet: (alphas: ArrayLike<number>) => Dirichlet = /* @__PURE__ */ listFactoryOf({
  kind: 'dirichlet',
  names: ['alphas'],
  lists: { alphas: 'numbers' },
  compile(given: ArrayLike<number>) {
    const d = lengthOf('alphas', given, MAX_DIMENSION);
    const alphas = checkedCopy('alphas', given, d, checkShape);
    const largest = alphas.reduce((most, alpha) => Math.max(most, alpha));
    if (largest < LEAST_SHAPE)
      throw outOfRange('the largest of the alphas', `at least ${LEAST_SHAPE}`, largest);
    const parameters = [alphas.reduce((least, alpha) => Math.min(least, alpha))];
    const table = tableOf(new Float64Array(alphas));
    const compiled = compiledRows('dirichlet', d, { forCore: () => ({ parameters, table }) });
    return [{ kind: 'dirichlet', alphas }, compiled];
  },
});

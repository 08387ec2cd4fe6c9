import { checkArguments } from '../../common/surplus.js';
import { Brand } from '../brand.js';
import type { Multivariate } from '../maker-type.js';
import { checkShape } from '../limits.js';
import { withSignature } from '../maker.js';
import { checkedCopy, dimensionOf, rowModel, tableOf } from '../multivariate.js';

type Dirichlet = {
  readonly kind: 'dirichlet';
  readonly alphas: readonly number[];
} & Multivariate;

/**
 * Rows of shares that sum to 1, whose means are in proportion to `alphas`.
 *
 * Limits: 1 to 32,768 alphas, each from 1e-300 to 1e300. A share below about 1e-308 may be 0.
 *
 * @example
 * const shares = rng.draw(dirichlet([1, 2, 3]));
 */
export const dirichlet: (alphas: ArrayLike<number>) => Dirichlet = withSignature(
  { kind: 'dirichlet', names: ['alphas'], lists: { alphas: 'numbers' } },
  function dirichlet(given: ArrayLike<number>): Dirichlet {
    if (arguments.length > 1) checkArguments('dirichlet(alphas)', arguments, 1);
    const alphas = checkedCopy('alphas', given, dimensionOf('alphas', given), checkShape);
    const forCore = {
      parameters: [alphas.reduce((least, alpha) => Math.min(least, alpha))],
      table: tableOf(new Float64Array(alphas)),
    };
    return Brand.onto(
      { kind: 'dirichlet', alphas },
      rowModel('dirichlet', alphas.length, () => forCore),
    );
  },
);

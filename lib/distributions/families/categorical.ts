import {
  aliasTable,
  drawFromAliasTable,
  indexBitsFor,
  lookUpAll,
} from '../algorithms/alias-table.js';
import { checkWeights } from '../algorithms/weights.js';
import type { Compiled } from '../compiled.js';
import { listFactoryOf } from '../factory.js';

type Categorical = {
  readonly kind: 'categorical';
  readonly weights: readonly number[];
};

/**
 * `weights` come from `checkWeights`.
 * @internal
 */
export function compileCategorical(weights: Float64Array): Compiled {
  const table = aliasTable(weights);
  const { length } = weights;
  const indexBits = indexBitsFor(length);
  return {
    law: 'categorical',
    width: 'twoWords',
    range: () => [0, length - 1],
    forCore: () => ({ parameters: [], table, lookUp: lookUpAll }),
    draw: (buffer) => drawFromAliasTable(buffer, table, indexBits),
  };
}

/**
 * An index into `weights`, in proportion to its weight. Making it builds a table, after which a
 * value takes constant time. For weights that change at each draw, use `rng.choice`.
 *
 * Limits: 1 to 2^24 weights, finite, at least 0 and not all 0. They need not sum to 1.
 *
 * @example
 * rng.fill(new Uint8Array(1000), categorical([5, 0, 2]));
 */
export const categorical: (weights: ArrayLike<number>) => Categorical =
  /* @__PURE__ */ listFactoryOf({
    kind: 'categorical',
    names: ['weights'],
    lists: { weights: 'numbers' },
    compile(given: unknown) {
      const copy = checkWeights(given);
      const weights = Object.freeze(Array.from(copy));
      return [{ kind: 'categorical', weights }, compileCategorical(copy)];
    },
  });

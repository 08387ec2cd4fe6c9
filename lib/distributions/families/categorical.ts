import { checkArguments } from '../../common/surplus.js';
import { aliasTable, drawFromAliasTable, indexBitsFor } from '../alias-table.js';
import { Brand } from '../brand.js';
import { withSignature } from '../maker.js';
import { Model } from '../model.js';
import { checkWeights } from '../weights.js';

type Categorical = {
  readonly kind: 'categorical';
  readonly weights: readonly number[];
};

/**
 * `weights` come from `checkWeights`.
 * @internal
 */
export function categoricalModel(weights: Float64Array): Model {
  const table = aliasTable(weights);
  const { length } = weights;
  const indexBits = indexBitsFor(length);
  return new Model({
    law: 'categorical',
    width: 'twoWords',
    range: () => [0, length - 1],
    forCore: () => ({ parameters: [], table }),
    draw: (ahead) => drawFromAliasTable(ahead, table, indexBits),
  });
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
export const categorical: (weights: ArrayLike<number>) => Categorical = withSignature(
  { kind: 'categorical', names: ['weights'], lists: { weights: 'numbers' } },
  function categorical(weights: ArrayLike<number>): Categorical {
    if (arguments.length > 1) checkArguments('categorical(weights)', arguments, 1);
    const copy = checkWeights(weights);
    return Brand.onto(
      { kind: 'categorical', weights: Object.freeze(Array.from(copy)) },
      categoricalModel(copy),
    );
  },
);

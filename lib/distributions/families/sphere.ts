import { checkWhole } from '../../common/checks.js';
import { checkArguments } from '../../common/surplus.js';
import { Brand } from '../brand.js';
import type { Multivariate } from '../maker-type.js';
import { withSignature } from '../maker.js';
import { MAX_DIMENSION, rowModel } from '../multivariate.js';

type Sphere = {
  readonly kind: 'sphere';
  readonly d: number;
} & Multivariate;

/**
 * Unit vectors of `d` coordinates, uniform over all directions.
 *
 * Limits: d is from 1 to 32,768. A row's length is 1, to within rounding.
 *
 * @example
 * const [x, y, z] = rng.draw(sphere(3));
 */
export const sphere: (d: number) => Sphere = withSignature(
  { kind: 'sphere', names: ['d'] },
  function sphere(d: number): Sphere {
    if (arguments.length > 1) checkArguments('sphere(d)', arguments, 1);
    checkWhole('d', d, 1, MAX_DIMENSION);
    return Brand.onto({ kind: 'sphere', d }, rowModel('sphere', d));
  },
);

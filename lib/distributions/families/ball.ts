import { checkWhole } from '../../common/checks.js';
import { checkArguments } from '../../common/surplus.js';
import { Brand } from '../brand.js';
import type { Multivariate } from '../maker-type.js';
import { withSignature } from '../maker.js';
import { MAX_DIMENSION, rowModel } from '../multivariate.js';

type Ball = {
  readonly kind: 'ball';
  readonly d: number;
} & Multivariate;

/**
 * Points of `d` coordinates, uniform within a distance of 1 from the origin.
 *
 * Limits: d is from 1 to 32,768. A row's length is at most 1, to within rounding.
 *
 * @example
 * rng.fill(new Float32Array(2 * 1000), ball(2));
 */
export const ball: (d: number) => Ball = withSignature(
  { kind: 'ball', names: ['d'] },
  function ball(d: number): Ball {
    if (arguments.length > 1) checkArguments('ball(d)', arguments, 1);
    checkWhole('d', d, 1, MAX_DIMENSION);
    return Brand.onto({ kind: 'ball', d }, rowModel('ball', d));
  },
);

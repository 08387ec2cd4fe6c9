import { checkWhole } from '../../common/checks.js';
import type { Compiled } from '../compiled.js';
import { listFactoryOf, type Multivariate } from '../factory.js';
import { compiledRows, MAX_DIMENSION } from '../multivariate.js';
import { drawDirection } from './sphere.js';

type Ball = {
  readonly kind: 'ball';
  readonly d: number;
} & Multivariate;

/**
 * Points of `d` coordinates, uniform within a distance of 1 from the origin.
 *
 * Limits: d is from 1 to 2^20. A row's length is at most 1, to within rounding.
 *
 * @example
 * rng.fill(new Float32Array(2 * 1000), ball(2));
 */
export const ball: (d: number) => Ball = /* @__PURE__ */ listFactoryOf({
  kind: 'ball',
  names: ['d'],
  compile(d: number) {
    checkWhole('d', d, 1, MAX_DIMENSION);
    const drawRow: Compiled['drawRow'] = (buffer) => drawDirection(buffer, d, buffer.laws.ball);
    return [{ kind: 'ball', d }, compiledRows('ball', d, { drawRow })];
  },
});

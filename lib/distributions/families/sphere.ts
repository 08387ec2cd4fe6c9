import { checkWhole } from '../../common/checks.js';
import type { Compiled } from '../compiled.js';
import { listFactoryOf, type Multivariate } from '../factory.js';
import type { Law } from '../laws.js';
import { compiledRows, MAX_DIMENSION } from '../multivariate.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';
import { drawNormal } from './normal.js';

type Sphere = {
  readonly kind: 'sphere';
  readonly d: number;
} & Multivariate;

/**
 * A vector of `d` normals, divided by its length. A point in a ball is a point on a sphere in d + 2
 * dimensions, less two coordinates: `droppedSquares` gives the sum of their squares.
 * @internal
 */
export function drawDirection(buffer: WordBuffer, d: number, droppedSquares?: Law): Float64Array {
  const at = peekWords(buffer, 2 * d);
  let sum = droppedSquares ? droppedSquares(buffer.words[at], buffer.words[at + 1]) : 0;
  const row = new Float64Array(d);
  for (let i = 0; i < d; i++) {
    const z = (row[i] = drawNormal(buffer, 0, 1));
    sum += z * z;
  }
  const length = Math.sqrt(sum);
  for (let i = 0; i < d; i++) row[i] /= length;
  return row;
}

/**
 * Unit vectors of `d` coordinates, uniform over all directions.
 *
 * Limits: d is from 1 to 2^20. A row's length is 1, to within rounding.
 *
 * @example
 * const [x, y, z] = rng.draw(sphere(3));
 */
export const sphere: (d: number) => Sphere = /* @__PURE__ */ listFactoryOf({
  kind: 'sphere',
  names: ['d'],
  compile(d: number) {
    checkWhole('d', d, 1, MAX_DIMENSION);
    const drawRow: Compiled['drawRow'] = (buffer) => drawDirection(buffer, d);
    return [{ kind: 'sphere', d }, compiledRows('sphere', d, { drawRow })];
  },
});

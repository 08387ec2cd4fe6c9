import { checkWhole } from '../../common/checks.js';
import { listFactoryOf, type Multivariate } from '../factory.js';
import { compiledRows, MAX_DIMENSION } from '../multivariate.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';
import { drawNormal } from './normal.js';

type Kind = 'sphere' | 'ball';
type Points<Of extends Kind> = { readonly kind: Of; readonly d: number } & Multivariate;

/**
 * A vector of `d` normals, divided by its length. A point in a ball is a point on a sphere in d + 2
 * dimensions, less two coordinates, and the ball's law gives the sum of their squares.
 */
function drawPoint(buffer: WordBuffer, kind: Kind, d: number): Float64Array {
  const at = peekWords(buffer, 2 * d);
  let sum = kind === 'ball' ? buffer.laws.ball(buffer.words[at], buffer.words[at + 1]) : 0;
  const row = new Float64Array(d);
  for (let i = 0; i < d; i++) {
    const z = (row[i] = drawNormal(buffer, 0, 1));
    sum += z * z;
  }
  const length = Math.sqrt(sum);
  for (let i = 0; i < d; i++) row[i] /= length;
  return row;
}

function define<Of extends Kind>(kind: Of): (d: number) => Points<Of> {
  return listFactoryOf({
    kind,
    names: ['d'],
    compile(d: number) {
      checkWhole('d', d, 1, MAX_DIMENSION);
      const drawRow = (buffer: WordBuffer): Float64Array => drawPoint(buffer, kind, d);
      return [{ kind, d }, compiledRows(kind, d, { drawRow })];
    },
  });
}

/**
 * Unit vectors of `d` coordinates, uniform over all directions.
 *
 * Limits: d is from 1 to 2^20. A row's length is 1, to within rounding.
 *
 * @example
 * const [x, y, z] = rng.draw(sphere(3));
 */
export const sphere: (d: number) => Points<'sphere'> = /* @__PURE__ */ define('sphere');

/**
 * Points of `d` coordinates, uniform within a distance of 1 from the origin.
 *
 * Limits: d is from 1 to 2^20. A row's length is at most 1, to within rounding.
 *
 * @example
 * rng.fill(new Float32Array(2 * 1000), ball(2));
 */
export const ball: (d: number) => Points<'ball'> = /* @__PURE__ */ define('ball');

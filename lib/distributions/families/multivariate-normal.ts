import { isList, lengthOf } from '../../common/checks.js';
import { outOfRange, wrongType } from '../../common/errors.js';
import { factorInto, type Matrix } from '../algorithms/covariance.js';
import { listFactoryOf, type Multivariate } from '../factory.js';
import { checkFinite, FLOAT64, tooLarge, type Precision } from '../limits.js';
import { checkedCopy, compiledRows, tableOf } from '../multivariate.js';
import type { WordBuffer } from '../word-buffer.js';
import { drawNormal } from './normal.js';

type MultivariateNormal = {
  readonly kind: 'multivariateNormal';
  readonly mean: readonly number[];
  readonly covariance: readonly (readonly number[])[];
} & Multivariate;

/** The core makes a row in one batch. */
const MAX_MEANS = 1024;

function checkLength(name: string, list: ArrayLike<unknown>, d: number): void {
  if (list.length !== d) throw outOfRange(`${name}.length`, `mean.length (${d})`, list.length);
}

function copyOfMatrix(covariance: unknown, d: number): Matrix {
  if (!Array.isArray(covariance)) throw wrongType('covariance', 'an array of rows', covariance);
  checkLength('covariance', covariance, d);
  const rows = Array.from({ length: d }, (_, i) => {
    const name = `covariance[${i}]`;
    const row: unknown = covariance[i];
    if (!isList(row)) throw wrongType(name, 'a row: an array of numbers', row);
    checkLength(name, row, d);
    return checkedCopy(name, row as ArrayLike<number>, d, checkFinite);
  });
  return Object.freeze(rows);
}

function checkReach(to: Precision, mean: readonly number[], covariance: Matrix): void {
  for (const [i, centre] of mean.entries()) {
    const spread = Math.sqrt(mean.length) * Math.sqrt(Math.max(covariance[i][i], 0));
    const reach = Math.abs(centre) + FLOAT64.normal * spread;
    if (reach > to.largest) {
      throw tooLarge(
        `|mean[${i}]| + ${FLOAT64.normal} * sqrt(d * covariance[${i}][${i}])`,
        reach,
        to,
      );
    }
  }
}

/** `numbers` is the factor and then the mean. It adds in the core's order, to give the same bits. */
function drawCorrelated(buffer: WordBuffer, numbers: Float64Array, d: number): Float64Array {
  const row = new Float64Array(d);
  for (let k = 0; k <= d; k++) {
    const z = k < d ? drawNormal(buffer, 0, 1) : 1;
    for (let i = 0; i < d; i++) row[i] += numbers[k * d + i] * z;
  }
  return row;
}

/**
 * Rows of correlated normals. `covariance` is an array of d rows, and may be singular. Making the
 * distribution takes a time of d³, and each row then takes d².
 *
 * Limits: d is from 1 to 1,024, and every entry is finite. The covariance is symmetric and positive
 * semidefinite, to within 1e-5 in its correlations, or to within rounding beside its largest
 * variance.
 *
 * @example
 * rng.fill(points, multivariateNormal([0, 0], [[1, 0.8], [0.8, 1]]));
 */
export const multivariateNormal: (
  mean: ArrayLike<number>,
  covariance: readonly ArrayLike<number>[],
) => MultivariateNormal = /* @__PURE__ */ listFactoryOf({
  kind: 'multivariateNormal',
  names: ['mean', 'covariance'],
  lists: { mean: 'numbers', covariance: 'rows' },
  compile(means: ArrayLike<number>, rows: unknown) {
    const d = lengthOf('mean', means, MAX_MEANS);
    const mean = checkedCopy('mean', means, d, checkFinite);
    const covariance = copyOfMatrix(rows, d);
    const numbers = new Float64Array(d * (d + 1));
    factorInto(numbers, covariance);
    numbers.set(mean, d * d);
    const table = tableOf(numbers);
    const compiled = compiledRows('multivariateNormal', d, {
      forCore(to) {
        checkReach(to, mean, covariance);
        return { parameters: [], table };
      },
      drawRow: (buffer) => drawCorrelated(buffer, numbers, d),
    });
    return [{ kind: 'multivariateNormal', mean, covariance }, compiled];
  },
});

// Factors a covariance. The factor decides a multivariate normal's values, so it uses only IEEE-exact
// operations, and their order must never change.
import { coded, outOfRange } from '../../common/errors.js';

export type Matrix = readonly (readonly number[])[];

/** How far rounding, even in float32, may have moved a correlation. */
const SLACK = 1e-5;

/** With less than this share of a variance left to explain, the matrix may be singular. */
const LEAST_PLAIN_PIVOT = 2 ** -26;

/** NumPy forgives an error this small in any entry. */
const SMALL_ERROR = 1e-8;

function indefinite(cause: string): Error {
  const message = `covariance must be positive semidefinite, but ${cause}`;
  return coded('ERR_THUNDERING_RANGE', new RangeError(message));
}

/** The lower triangle. Unlike covariances, correlations can all be judged on one scale. */
function correlationsOf(covariance: Matrix, sds: readonly number[]): Float64Array {
  const d = sds.length;
  const correlations = new Float64Array(d * d);
  for (let i = 0; i < d; i++) {
    correlations[i * d + i] = sds[i] > 0 ? 1 : 0;
    for (let j = 0; j < i; j++) {
      const [below, above] = [covariance[i][j], covariance[j][i]];
      if (below === 0 && above === 0) continue;
      const [one, other] = [below / sds[i] / sds[j], above / sds[i] / sds[j]];
      if (below !== above && !(Math.abs(one - other) <= SLACK)) {
        const expected = `equal to covariance[${j}][${i}] (${above}), as a covariance is symmetric`;
        throw outOfRange(`covariance[${i}][${j}]`, expected, below);
      }
      if (!(Math.abs(one) <= 1 + SLACK)) {
        throw indefinite(`covariance[${i}][${j}] (${below}) makes a correlation of ${one}`);
      }
      correlations[i * d + j] = (one + other) / 2;
    }
  }
  return correlations;
}

/** Cholesky's factorisation of correlations, which takes the coordinates in any order. */
class Cholesky {
  /** Entry `i * d + s` is coordinate i's part of the normal of `pivots[s]`. */
  readonly parts: Float64Array;
  readonly pivots: number[] = [];
  /** The coordinates that are not yet pivots, in order. */
  readonly rest: number[];
  /** The share of each variance that the pivots leave unexplained. */
  readonly variances: number[];
  readonly #correlations: Float64Array;
  readonly #d: number;

  constructor(correlations: Float64Array, d: number) {
    this.parts = new Float64Array(d * d);
    this.variances = [];
    this.rest = [];
    for (let i = 0; i < d; i++) {
      this.variances.push(correlations[i * d + i]);
      const varies = (_: unknown, j: number): boolean =>
        correlations[Math.max(i, j) * d + Math.min(i, j)] !== 0;
      if (this.variances[i] > 0 || Array.from({ length: d }).some(varies)) this.rest.push(i);
    }
    this.#correlations = correlations;
    this.#d = d;
  }

  /** What the pivots leave unexplained of a correlation. */
  residual(i: number, j: number): number {
    const { parts } = this;
    const d = this.#d;
    let left = this.#correlations[Math.max(i, j) * d + Math.min(i, j)];
    for (let s = 0; s < this.pivots.length; s++) left -= parts[i * d + s] * parts[j * d + s];
    return left;
  }

  /** False, with nothing done, if one of the pivot's residuals is beyond `bound`. */
  take(pivot: number, bound: number): boolean {
    const { parts, pivots, rest, variances } = this;
    const column = rest.map((i) => this.residual(i, pivot));
    if (column.some((residual) => Math.abs(residual) > bound)) return false;
    const root = Math.sqrt(variances[pivot]);
    for (let at = 0; at < rest.length; at++) {
      const i = rest[at];
      const part = (parts[i * this.#d + pivots.length] = i === pivot ? root : column[at] / root);
      variances[i] -= part * part;
    }
    pivots.push(pivot);
    rest.splice(rest.indexOf(pivot), 1);
    return true;
  }
}

/** The usual triangular factor, which moves smoothly with the matrix, unless that is near singular. */
function inOrder(cholesky: Cholesky, leastPivot = LEAST_PLAIN_PIVOT): Cholesky | undefined {
  const { rest, variances } = cholesky;
  while (rest.length > 0) {
    if (!(variances[rest[0]] >= leastPivot)) return undefined;
    cholesky.take(rest[0], Infinity);
  }
  return cholesky;
}

/** Higham, "Analysis of the Cholesky Decomposition of a Semi-definite Matrix" (1990). */
function withPivoting(cholesky: Cholesky, slack: number): Cholesky | undefined {
  const { rest, variances } = cholesky;
  const noise = variances.map((variance) => 8 * variances.length * Number.EPSILON * variance);
  while (rest.length > 0) {
    const pivot = rest.reduce((best, i) => (variances[i] > variances[best] ? i : best));
    // No true residual is above the largest variance. Dividing one by it would magnify an error.
    if (variances[pivot] <= noise[pivot] || !cholesky.take(pivot, 2 * variances[pivot])) break;
  }
  const isLeftOver = (i: number): boolean =>
    rest.some((j) => j <= i && !(Math.abs(cholesky.residual(i, j)) <= slack));
  return rest.some(isLeftOver) ? undefined : cholesky;
}

/** Adds jitter to the diagonal, for a large singular matrix whose rounding the pivots magnified. */
function withSlack(cholesky: Cholesky, slack: number): Cholesky {
  for (const i of cholesky.rest) cholesky.variances[i] += slack;
  if (inOrder(cholesky, Math.min(slack / 2, LEAST_PLAIN_PIVOT))) return cholesky;
  throw indefinite(`the correlations of coordinate ${cholesky.rest[0]} contradict the others`);
}

/** A factor of `scaled`, whose entry (i, j) is a covariance over `scales[i] * scales[j]`. */
function writeFactor(
  factor: Float64Array,
  scaled: Float64Array,
  scales: readonly number[],
  slack: number,
): void {
  const d = scales.length;
  const start = (): Cholesky => new Cholesky(scaled, d);
  const { parts, pivots } =
    inOrder(start()) ?? withPivoting(start(), slack) ?? withSlack(start(), slack);
  for (const [s, pivot] of pivots.entries()) {
    for (let i = 0; i < d; i++) factor[pivot * d + i] = parts[i * d + s] * scales[i];
  }
}

function factorCorrelations(factor: Float64Array, covariance: Matrix): void {
  const sds = covariance.map((row, i) => {
    if (row[i] < 0) throw outOfRange(`covariance[${i}][${i}]`, 'a variance, at least 0', row[i]);
    return Math.sqrt(row[i]);
  });
  writeFactor(factor, correlationsOf(covariance, sds), sds, SLACK);
}

/**
 * Whether some variance is too small, beside a huge largest one, to be the residue of a subtraction at
 * that scale. It is then a real variance in other units, and errors in its row are not rounding.
 */
function hasMixedUnits(variances: readonly number[], largest: number): boolean {
  const leastResidue = largest * 2 ** -64;
  return (
    leastResidue > SMALL_ERROR &&
    variances.some((each) => (each > 0 || each < -SMALL_ERROR) && Math.abs(each) < leastResidue)
  );
}

/**
 * For a matrix in which a variance of 0 was computed, as a Gaussian process's is at a data point.
 * The correlations in that row are all rounding. False if it is no such matrix.
 */
function factorBesideLargest(factor: Float64Array, covariance: Matrix): boolean {
  const d = covariance.length;
  const variances = covariance.map((row, i) => row[i]);
  const largest = Math.max(...variances);
  if (!(largest > 0) || hasMixedUnits(variances, largest)) return false;
  // An entry in the row of a zero variance should be 0, so its size shows how coarse the rounding was.
  // Without such entries the tolerance stays tight, or a wrong entry in small units would pass.
  let error = Math.max(SMALL_ERROR, largest * 2 ** -46);
  for (const [i, row] of covariance.entries()) {
    for (const [j, entry] of row.entries()) {
      if (variances[i] <= 0 || variances[j] <= 0) error = Math.max(error, 1024 * Math.abs(entry));
    }
  }
  const slack = Math.min(error / largest, 2 * LEAST_PLAIN_PIVOT);
  const scaled = new Float64Array(d * d);
  for (let i = 0; i < d; i++) {
    for (let j = 0; j <= i; j++) {
      const [below, above] = [covariance[i][j] / largest, covariance[j][i] / largest];
      if (!(Math.abs(below - above) <= slack)) return false;
      scaled[i * d + j] = (below + above) / 2;
    }
  }
  try {
    writeFactor(factor, scaled, Array<number>(d).fill(Math.sqrt(largest)), slack);
    return true;
  } catch {
    return false;
  }
}

/** Whether 16 significant bits hold it, by Veltkamp's splitting. */
function hasFewBits(x: number): boolean {
  const scaled = x * (2 ** 37 + 1);
  return scaled - (scaled - x) === x;
}

/**
 * As a Gaussian process's covariance is at its data points. A subtraction that should give 0 leaves a
 * few units in the last place of its terms, while a true variance so small has many more digits.
 */
function isAllRounding(covariance: Matrix): boolean {
  return covariance.every(
    (row, i) =>
      (row[i] % 2 ** -64 === 0 || hasFewBits(row[i])) &&
      row.every((entry) => Math.abs(entry) <= SMALL_ERROR),
  );
}

/**
 * Writes F, for which F F' = covariance, a column after another to `factor`, which holds zeros.
 * `covariance` is square and finite.
 */
export function factorInto(factor: Float64Array, covariance: Matrix): void {
  try {
    factorCorrelations(factor, covariance);
  } catch (error) {
    if (!factorBesideLargest(factor, covariance) && !isAllRounding(covariance)) throw error;
  }
}

// The multivariate distributions against their laws. Each check must also reject a near miss.
import betaCdf from '@stdlib/stats-base-dists-beta-cdf';
import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import { ball, createRng, dirichlet, multinomial, multivariateNormal, sphere } from 'thundering';
import { describe, expect, test } from 'vitest';
import { LEAST_P, pValueOfOutcomes, pValues } from './fit.js';

const ROWS = 200_000;

const list = (length, entry) => Array.from({ length }, (_, i) => entry(i));
const sumOf = (values) => values.reduce((sum, value) => sum + value, 0);
const squaresOf = (row) => row.reduce((sum, value) => sum + value * value, 0);

/** `each(statistic)` gives a statistic of every row, and `column(j)` a coordinate. */
function sample(distribution, d, rows = ROWS) {
  const values = createRng('rows').fill(new Float64Array(rows * d), distribution);
  const column = (j) => new Float64Array(rows).map((_, i) => values[i * d + j]);
  const each = (statistic) =>
    new Float64Array(rows).map((_, i) => statistic(values.subarray(i * d, (i + 1) * d)));
  return { values, column, each };
}

const fitOf = (values, cdf) => Math.min(...Object.values(pValues(values, cdf)));

function expectFit(values, cdf, nearMiss) {
  expect(fitOf(values, cdf)).toBeGreaterThan(LEAST_P);
  expect(fitOf(values, nearMiss)).toBeLessThan(LEAST_P);
}

/** How many standard errors the mean of `values` is from `expected`. */
function scoreOf(values, expected) {
  const mean = sumOf(values) / values.length;
  const variance = sumOf(values.map((value) => (value - mean) ** 2)) / values.length;
  return Math.abs(mean - expected) / Math.sqrt(variance / values.length);
}

/** Within a row, and between neighbouring rows, which must not be correlated. */
function expectCovariances({ column }, means, covariance) {
  const centred = means.map((mean, j) => column(j).map((value) => value - mean));
  for (const [i, x] of centred.entries()) {
    for (const [j, y] of centred.slice(0, i + 1).entries()) {
      const products = x.map((value, row) => value * y[row]);
      const miss = 0.04 * Math.sqrt(covariance(i, i) * covariance(j, j));
      expect(scoreOf(products, covariance(i, j))).toBeLessThan(4.5);
      if (i !== j) expect(scoreOf(products, covariance(i, j) + miss)).toBeGreaterThan(4.5);
    }
    const lagged = centred[0].subarray(1).map((value, row) => value * x[row]);
    expect(scoreOf(lagged, 0)).toBeLessThan(4.5);
  }
}

describe('multivariateNormal', () => {
  const correlations = [
    [1, 0.6, -0.3],
    [0.6, 1, 0.2],
    [-0.3, 0.2, 1],
  ];
  const scaled = (sds) => correlations.map((row, i) => row.map((r, j) => r * sds[i] * sds[j]));

  test.each([
    ['ordinary', [1, -2, 30], scaled([1, 2, 0.5])],
    ['badly scaled', [0, 1e60, 0], scaled([1e-60, 1e60, 1])],
    ['singular', [0, 1, 2, 3], list(4, (i) => list(4, (j) => 1 + i * j))],
  ])('a covariance that is %s', (_, mean, covariance) => {
    const drawn = sample(multivariateNormal(mean, covariance), mean.length);
    for (const [j, centre] of mean.entries()) {
      const cdfOf = (factor) => (x) => normalCdf(x, centre, factor * Math.sqrt(covariance[j][j]));
      expectFit(drawn.column(j), cdfOf(1), cdfOf(1.02));
    }
    expectCovariances(drawn, mean, (i, j) => covariance[i][j]);
  });

  test('the Mahalanobis distance in 11 dimensions', () => {
    const covariance = list(11, (i) => list(11, (j) => 0.5 ** Math.abs(i - j)));
    const { each } = sample(
      multivariateNormal(
        list(11, () => 0),
        covariance,
      ),
      11,
    );
    const distances = (r) =>
      each((x) => squaresOf(x.map((v, i) => (i ? (v - r * x[i - 1]) / Math.sqrt(1 - r * r) : v))));
    const cdf = (x) => chiSquareCdf(x, 11);
    expect(fitOf(distances(0.5), cdf)).toBeGreaterThan(LEAST_P);
    expect(fitOf(distances(0.52), cdf)).toBeLessThan(LEAST_P);
  });
});

describe('dirichlet', () => {
  test.each([[[1, 2, 3]], [[0.3, 2, 0.7, 1]], [[1e6, 3e6]]])('%j', (alphas) => {
    const drawn = sample(dirichlet(alphas), alphas.length);
    const total = sumOf(alphas);
    for (const [j, alpha] of alphas.entries()) {
      const cdfOf = (factor) => (x) => betaCdf(x, factor * alpha, factor * (total - alpha));
      expectFit(drawn.column(j), cdfOf(1), cdfOf(1.05));
    }
    const means = alphas.map((alpha) => alpha / total);
    expectCovariances(drawn, means, (i, j) => (means[i] * (+(i === j) - means[j])) / (total + 1));
    expect(drawn.each(sumOf).every((sum) => Math.abs(sum - 1) < 1e-15)).toBe(true);
  });

  test.each([1e-5, 1e-100, 1e-300])('alphas near %d pick a corner in proportion', (alpha) => {
    const { each } = sample(dirichlet([alpha, 3 * alpha]), 2);
    expect(each(sumOf).every((sum) => Math.abs(sum - 1) < 1e-15)).toBe(true);
    const corners = each(([first]) => Math.round(first));
    expect(scoreOf(corners, 0.25)).toBeLessThan(4.5);
    expect(scoreOf(corners, 0.26)).toBeGreaterThan(4.5);
  });

  test('[1e-5, 1e-5] has the right mass away from the corners', () => {
    const { each } = sample(dirichlet([1e-5, 1e-5]), 2);
    const areInside = each((row) => +(Math.min(...row) > 1e-300));
    const massOf = (alpha) => 1 - 2 * betaCdf(1e-300, alpha, alpha);
    expect(scoreOf(areInside, massOf(1e-5))).toBeLessThan(4.5);
    expect(scoreOf(areInside, massOf(1.25e-5))).toBeGreaterThan(4.5);
  });

  test.each([
    [1e-3, 1.4],
    [1.5, 1.02],
  ])('a row made in parts, with alphas of %d', (alpha, miss) => {
    const { each } = sample(dirichlet(list(1100, () => alpha)), 1100, 2000);
    expect(each(sumOf).every((sum) => Math.abs(sum - 1) < 1e-13)).toBe(true);
    const cdfOf = (factor) => (x) => betaCdf(x, factor * 500 * alpha, 600 * alpha);
    expectFit(
      each((row) => sumOf(row.subarray(600))),
      cdfOf(1),
      cdfOf(miss),
    );
  });
});

describe('multinomial', () => {
  test.each([
    [100, [1, 9, 2.5, 0.3]],
    [200, [63, 65, 72]],
    [5000, [5, 1, 0.01, 3]],
  ])('%d trials of %j', (n, weights) => {
    const drawn = sample(multinomial(n, weights), weights.length);
    const chances = weights.map((weight) => weight / sumOf(weights));
    for (const [j, p] of chances.entries()) {
      const cdfOf = (factor) => (x) => binomialCdf(Math.floor(x), n, factor * p);
      expectFit(drawn.column(j), cdfOf(1), cdfOf(1.02));
    }
    const means = chances.map((p) => n * p);
    expectCovariances(drawn, means, (i, j) => means[i] * (+(i === j) - chances[j]));
    expect(drawn.each(sumOf).every((sum) => sum === n)).toBe(true);
  });

  test('every outcome of 5 trials, with weights that do not sum to 1', () => {
    const factorial = (k) => (k < 2 ? 1 : k * factorial(k - 1));
    const pValueFor = (chances) => {
      const masses = new Map();
      for (let a = 0; a <= 5; a++) {
        for (let b = 0; a + b <= 5; b++) {
          const counts = [a, b, 5 - a - b];
          const mass = counts.reduce((m, k, j) => (m * chances[j] ** k) / factorial(k), 120);
          masses.set(String(counts), mass);
        }
      }
      const { values } = sample(multinomial(5, [2, 3, 5.000001]), 3);
      let at = 0;
      return pValueOfOutcomes(() => values.subarray(at, (at += 3)), masses, ROWS);
    };
    expect(pValueFor([0.2, 0.3, 0.5])).toBeGreaterThan(LEAST_P);
    expect(pValueFor([0.205, 0.295, 0.5])).toBeLessThan(LEAST_P);
  });

  test.each([0, 1])('a weight of 1e-16 keeps its digits at index %d', (at) => {
    const n = Number.MAX_SAFE_INTEGER;
    const { column, each } = sample(multinomial(n, [1, 1].with(at, 1e-16)), 2);
    expect(scoreOf(column(at), n * 1e-16)).toBeLessThan(4.5);
    expect(scoreOf(column(at), n * 1.02e-16)).toBeGreaterThan(4.5);
    expect(each(sumOf).every((sum) => sum === n)).toBe(true);
  });

  test('a row made in parts', () => {
    const { each } = sample(
      multinomial(
        3000,
        list(1100, () => 1),
      ),
      1100,
      1000,
    );
    expect(each(sumOf).every((sum) => sum === 3000)).toBe(true);
    const cdfOf = (weights) => (x) => binomialCdf(Math.floor(x), 3000, weights / 1100);
    expectFit(
      each((row) => sumOf(row.subarray(1000))),
      cdfOf(100),
      cdfOf(103),
    );
  });
});

/** Of one coordinate of a point on the sphere in `d` dimensions. */
const coordinateCdf = (d) => (x) => betaCdf((x + 1) / 2, (d - 1) / 2, (d - 1) / 2);

describe.each([2, 10])('in %d dimensions', (d) => {
  const origin = list(Math.min(d, 4), () => 0);

  test('sphere', () => {
    const drawn = sample(sphere(d), d);
    expect(drawn.each(squaresOf).every((square) => Math.abs(square - 1) < 1e-15)).toBe(true);
    const diagonal = drawn.each((row) => sumOf(row) / Math.sqrt(d));
    for (const values of [drawn.column(0), drawn.column(d - 1), diagonal]) {
      expectFit(values, coordinateCdf(d), coordinateCdf(1.04 * d));
    }
    expectCovariances(drawn, origin, (i, j) => +(i === j) / d);
  });

  test('ball', () => {
    const drawn = sample(ball(d), d);
    const squares = drawn.each(squaresOf);
    expect(squares.every((square) => square <= 1)).toBe(true);
    const cdfOf = (power) => (square) => square ** (power / 2);
    expectFit(squares, cdfOf(d), cdfOf(1.03 * d));
    for (const j of [0, d - 1]) {
      expectFit(drawn.column(j), coordinateCdf(d + 2), coordinateCdf(1.04 * (d + 2)));
    }
    expectCovariances(drawn, origin, (i, j) => +(i === j) / (d + 2));
    // The first coordinate's words also decide the radius, which must not depend on the direction.
    const first = drawn.column(0);
    const products = squares.map((s, row) => ((cdfOf(d)(s) - 0.5) * first[row] ** 2) / s);
    expect(scoreOf(products, 0)).toBeLessThan(4.5);
  });
});

test('in one dimension, a sphere is a sign and a ball is an interval', () => {
  const signs = sample(sphere(1), 1).values;
  expect(new Set(signs)).toEqual(new Set([-1, 1]));
  expect(scoreOf(signs, 0)).toBeLessThan(4.5);
  expectFit(sample(ball(1), 1).values, (x) => (x + 1) / 2, coordinateCdf(3.1));
});

test('a ball whose rows are made in parts', () => {
  const squares = sample(ball(1100), 1100, 2000).each(squaresOf);
  expectFit(
    squares,
    (square) => square ** 550,
    (square) => square ** 700,
  );
});

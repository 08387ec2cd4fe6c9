import betaCdf from '@stdlib/stats-base-dists-beta-cdf';
import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import cauchyCdf from '@stdlib/stats-base-dists-cauchy-cdf';
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import exponentialCdf from '@stdlib/stats-base-dists-exponential-cdf';
import gammaCdf from '@stdlib/stats-base-dists-gamma-cdf';
import geometricCdf from '@stdlib/stats-base-dists-geometric-cdf';
import laplaceCdf from '@stdlib/stats-base-dists-laplace-cdf';
import logisticCdf from '@stdlib/stats-base-dists-logistic-cdf';
import logNormalCdf from '@stdlib/stats-base-dists-lognormal-cdf';
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import paretoCdf from '@stdlib/stats-base-dists-pareto-type1-cdf';
import poissonCdf from '@stdlib/stats-base-dists-poisson-cdf';
import tCdf from '@stdlib/stats-base-dists-t-cdf';
import triangularCdf from '@stdlib/stats-base-dists-triangular-cdf';
import weibullCdf from '@stdlib/stats-base-dists-weibull-cdf';
import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import { LEAST_P, pValueOfCounts, pValues } from './fit.js';

const LENGTH = 1_000_000;
const clamp = (x) => Math.min(1, Math.max(0, x));

const CDFS = {
  uniform: (x, min, max) => clamp((x - min) / (max - min)),
  normal: normalCdf,
  logNormal: logNormalCdf,
  exponential: exponentialCdf,
  cauchy: cauchyCdf,
  laplace: laplaceCdf,
  logistic: logisticCdf,
  pareto: paretoCdf,
  weibull: weibullCdf,
  triangular: triangularCdf,
  gamma: (x, shape, scale) => gammaCdf(x / scale, shape, 1),
  beta: betaCdf,
  chiSquare: chiSquareCdf,
  studentT: tCdf,
  integer: (k, min, max) => clamp((k - min + 1) / (max - min + 1)),
  bernoulli: (k, p) => (k < 0 ? 0 : k < 1 ? 1 - p : 1),
  // stdlib counts the failures, from 0.
  geometric: (k, p) => geometricCdf(k - 1, p),
  binomial: binomialCdf,
  poisson: poissonCdf,
};
const DISCRETE = ['integer', 'bernoulli', 'geometric', 'binomial', 'poisson'];

function draw(kind, parameters, Type = Float64Array, wrap = (distribution) => distribution) {
  const rng = thundering.createRng(`${kind} ${parameters}`);
  return rng.fill(new Type(LENGTH), wrap(thundering[kind](...parameters)));
}

function leastP(values, kind, parameters, cdf = CDFS[kind]) {
  const isDiscrete = DISCRETE.includes(kind);
  const at = (x) => cdf(isDiscrete ? Math.floor(x) : x, ...parameters);
  const { body, tails } = pValues(values, at);
  return Math.min(body, tails);
}

// prettier-ignore
const FIXED_WIDTH = [
  ['uniform', [-2, 5]], ['normal', [3, 0.5]], ['logNormal', [0.5, 2]], ['exponential', [3]],
  ['cauchy', [1, 2]], ['laplace', [1, 2]], ['logistic', [1, 2]], ['pareto', [0.7, 2]],
  ['weibull', [0.4, 2]], ['weibull', [7, 2]],
  ['triangular', [-1, 4, 0]], ['triangular', [0, 1, 0]], ['triangular', [-1, 0, 0]],
];

// Both sides of every threshold: a shape of 1, a mean of 10, p = 1/2 and a range of 2^32. Shapes and
// means stay below 1000, as stdlib's incomplete gamma function is off by 0.004 at (10000, 10000).
// prettier-ignore
const OTHERS = [
  ['gamma', [0.02, 1]], ['gamma', [0.999, 2]], ['gamma', [1, 2]], ['gamma', [3.7, 0.1]], ['gamma', [500, 1]],
  ['beta', [0.5, 0.5]], ['beta', [0.05, 3]], ['beta', [3, 0.6]], ['beta', [1, 1]], ['beta', [200, 30]],
  ['chiSquare', [1]], ['chiSquare', [7.5]],
  ['studentT', [0.3]], ['studentT', [1]], ['studentT', [2]], ['studentT', [30]],
  ['integer', [1, 6]], ['integer', [0, 3e9]], ['integer', [0, 2 ** 32 - 1]], ['integer', [-1, 2 ** 32 - 1]],
  ['integer', [-6e15, 7e15]],
  ['bernoulli', [0.3]], ['bernoulli', [0.001]],
  ['geometric', [0.9]], ['geometric', [0.1]], ['geometric', [1e-9]],
  ['binomial', [1, 0.5]], ['binomial', [19, 0.5]], ['binomial', [20, 0.5]], ['binomial', [40, 0.9]],
  ['binomial', [101, 0.9]], ['binomial', [1e5, 0.37]], ['binomial', [1e4, 0.0012]],
  ['poisson', [0.01]], ['poisson', [9.99]], ['poisson', [10]], ['poisson', [14.05]], ['poisson', [456.7]],
];

describe('the values fit an independent CDF', () => {
  test.each([...FIXED_WIDTH, ...OTHERS])('%s %j', (kind, parameters) => {
    expect(leastP(draw(kind, parameters), kind, parameters)).toBeGreaterThan(LEAST_P);
  });

  const rejecting = OTHERS.filter(([kind]) => kind !== 'bernoulli' && kind !== 'geometric');
  test.each(rejecting)('%s %j at a fixed width', (kind, parameters) => {
    const values = draw(kind, parameters, Float64Array, thundering.fixedWidth);
    expect(leastP(values, kind, parameters)).toBeGreaterThan(LEAST_P);
  });

  test.each(FIXED_WIDTH)('%s %j in float32', (kind, parameters) => {
    expect(leastP(draw(kind, parameters, Float32Array), kind, parameters)).toBeGreaterThan(LEAST_P);
  });

  test.each([
    ['one heavy weight', [1e3, 1, 2, 3]],
    ['zeros', [0, 5, 0, 0, 2, 0]],
    ['many weights', Array.from({ length: 1000 }, (_, i) => 1 + (i % 37))],
    ['huge weights', [1.7e308, 1e308, 5e307]],
    ['subnormal weights', [5e-324, 1e-323, 2e-323]],
  ])('categorical with %s', (_, weights) => {
    const counts = weights.map(() => 0);
    for (const index of draw('categorical', [weights])) counts[index]++;
    const shares = weights.map((weight) => weight / Math.max(...weights));
    const sum = shares.reduce((a, b) => a + b);
    const isDrawable = (_value, i) => weights[i] > 0;
    expect(counts.filter(isDrawable).reduce((a, b) => a + b)).toBe(LENGTH);
    const expected = shares.filter(isDrawable).map((share) => (LENGTH * share) / sum);
    expect(pValueOfCounts(counts.filter(isDrawable), expected)).toBeGreaterThan(LEAST_P);
  });
});

describe('at extreme parameters the values fit the limiting distribution', () => {
  const rare = (k, n, p) => poissonCdf(k, n * p);
  test.each([
    ['poisson', [1e15], (k, mean) => normalCdf(k, mean, Math.sqrt(mean))],
    ['binomial', [2 ** 53 - 1, 0.25], (k, n, p) => normalCdf(k, n * p, Math.sqrt(n * p * (1 - p)))],
    ['binomial', [2e7, 2e-10], rare],
    ['binomial', [9e15, 3e-16], rare],
    ['binomial', [9e15, 3e-15], rare],
    [
      'gamma',
      [1e7, 1],
      (x, shape) => normalCdf(Math.cbrt(x / shape), 1 - 1 / (9 * shape), 1 / Math.sqrt(9 * shape)),
    ],
    ['gamma', [1e18, 1], (x, shape) => normalCdf(x, shape, Math.sqrt(shape))],
    ['studentT', [1e300], (x) => normalCdf(x, 0, 1)],
    ['geometric', [1e-14], exponentialCdf],
  ])('%s %j', (kind, parameters, cdf) => {
    expect(leastP(draw(kind, parameters), kind, parameters, cdf)).toBeGreaterThan(LEAST_P);
  });

  test.each([[[1e-45, 1e-42]], [[1e-300, 3e-300]]])('beta %j is a coin', ([alpha, beta]) => {
    const values = draw('beta', [alpha, beta]);
    expect(values.every((value) => value === 0 || value === 1)).toBe(true);
    expect(leastP(values, 'bernoulli', [alpha / (alpha + beta)])).toBeGreaterThan(LEAST_P);
  });
});

describe('the test rejects a slightly wrong sampler', () => {
  // The last parameter is 3% off, which no histogram would show to the eye.
  const oneOfEach = [...new Map([...FIXED_WIDTH, ...OTHERS].toReversed())];
  test.each(
    oneOfEach.filter(([kind]) => !['triangular', 'integer', 'poisson', 'gamma'].includes(kind)),
  )('%s with a wrong parameter', (kind, parameters) => {
    const wrong = parameters.with(-1, parameters.at(-1) * 0.97);
    expect(leastP(draw(kind, wrong), kind, parameters)).toBeLessThan(LEAST_P);
  });

  test.each([
    ['triangular', [-1, 4, 0], [-1, 4, 0.05]],
    ['poisson', [14.05], [14.1]],
    ['gamma', [3.7, 1], [3.73, 1]],
    ['normal', [0, 1], [0, 1.01]],
  ])('%s %j drawn as %j', (kind, parameters, wrong) => {
    expect(leastP(draw(kind, wrong), kind, parameters)).toBeLessThan(LEAST_P);
  });

  test('a normal whose tails stop at 3.8, which only the tail bins see', () => {
    const values = draw('normal', [0, 1]).map((z) => Math.max(-3.8, Math.min(3.8, z)));
    values[0] = 9;
    const { body, tails } = pValues(values, (x) => normalCdf(x, 0, 1));
    expect(body).toBeGreaterThan(LEAST_P);
    expect(tails).toBeLessThan(LEAST_P);
  });

  test('integers with modulo bias', () => {
    const words = thundering.createRng(1).fill(new Uint32Array(LENGTH));
    const values = Float64Array.from(words, (word) => word % 3e8);
    expect(leastP(values, 'integer', [0, 3e8 - 1])).toBeLessThan(LEAST_P);
  });
});

test('the low bits of a wide integer are uniform', () => {
  const rng = thundering.createRng(1);
  const counts = [0, 0, 0, 0];
  for (let i = 0; i < 40_000; i++) counts[rng.int(0, 2 ** 53 - 1) % 4]++;
  expect(pValueOfCounts(counts, [1e4, 1e4, 1e4, 1e4])).toBeGreaterThan(LEAST_P);
});

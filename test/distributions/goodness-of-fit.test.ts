import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import { CDF_OF } from './cdfs.js';
import { LEAST_P, pValueOfCounts, pValues } from './fit.js';

const LENGTH = 1_000_000;
const SAFE = Number.MAX_SAFE_INTEGER;

function draw(kind, parameters, Type = Float64Array, wrap = (distribution) => distribution) {
  const rng = thundering.createRng(`${kind} ${parameters}`);
  return rng.fill(new Type(LENGTH), wrap(thundering[kind](...parameters)));
}

function leastP(values, kind, parameters) {
  const { body, tails } = pValues(values, CDF_OF[kind](...parameters));
  return Math.min(body, tails);
}

// truncatedNormal changes its form 3 sd from the mean, and where (|start| + 1) width is 1/512.
// prettier-ignore
const BY_INVERSION = [
  ['uniform', [-2, 5]], ['normal', [3, 0.5]], ['logNormal', [0.5, 2]], ['exponential', [3]],
  ['cauchy', [1, 2]], ['laplace', [1, 2]], ['logistic', [1, 2]], ['pareto', [0.7, 2]],
  ['weibull', [0.4, 2]], ['weibull', [7, 2]],
  ['triangular', [-1, 4, 0]], ['triangular', [0, 1, 0]], ['triangular', [-1, 0, 0]],
  ['gumbel', [1, 2]], ['rayleigh', [3]],
  ['truncatedNormal', [0, 1, -1, 2]], ['truncatedNormal', [5, 2, -Infinity, 6]],
  ['truncatedNormal', [0, 1, -Infinity, Infinity]], ['truncatedNormal', [0, 1, 2.99, Infinity]],
  ['truncatedNormal', [0, 1, -3.5, -3]], ['truncatedNormal', [-40, 1, 0, 1]],
  ['truncatedNormal', [-1e10, 1, 0, Infinity]], ['truncatedNormal', [0, 1e12, 0, 1]],
];

// Both sides of every threshold: a shape of 1, a df of 2, a mean of 10, p = 1/2, a set of 64 items and
// a range of 2^32. Shapes and means stay below 1000, from where stdlib's incomplete gamma is wrong.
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
  ['truncatedNormal', [0, 1, 40, 41]],
  ['pert', [2, 10, 4]], ['pert', [-1, 1, 0]], ['pert', [0, 1, 0]], ['pert', [-1, 0, 0]],
  ['wald', [1, 2]], ['wald', [3, 0.01]], ['wald', [2, 1e6]], ['wald', [1e9, 1e-9]],
  ['fisherF', [5, 10]], ['fisherF', [0.2, 3]], ['fisherF', [2, 1]], ['fisherF', [1, 1.9]], ['fisherF', [300, 200]],
  ['vonMises', [0, 0]], ['vonMises', [1, 0.1]], ['vonMises', [3, 4]], ['vonMises', [-100, 1.5]],
  ['vonMises', [0, 700]], ['vonMises', [0, 1e15]], ['vonMises', [0, 1e150]],
  ['negativeBinomial', [10, 0.3]], ['negativeBinomial', [0.3, 0.02]], ['negativeBinomial', [1, 0.9]],
  ['negativeBinomial', [400, 0.975]], ['negativeBinomial', [2.5, 1e-4]],
  ['hypergeometric', [30, 70, 20]], ['hypergeometric', [70, 30, 91]], ['hypergeometric', [1, 2, 1]],
  ['hypergeometric', [64, 64, 64]], ['hypergeometric', [65, 65, 65]], ['hypergeometric', [700, 300, 100]],
  ['hypergeometric', [300, 700, 850]], ['hypergeometric', [100, 1e5, 100]],
  ['zipf', [0, 6]], ['zipf', [0.5, 1000]], ['zipf', [1, 50_000]], ['zipf', [2, 1e9]], ['zipf', [7, 3]],
  ['zipf', [1.0001, SAFE]], ['zipf', [0, SAFE]], ['zipf', [0.9, 3e6]],
];

describe('the values fit an independent CDF', () => {
  test.each([...BY_INVERSION, ...OTHERS])('%s %j', (kind, parameters) => {
    expect(leastP(draw(kind, parameters), kind, parameters)).toBeGreaterThan(LEAST_P);
  });

  const rejecting = OTHERS.filter(
    ([kind, parameters]) => thundering.fixedWidth(thundering[kind](...parameters)).fixedWidth,
  );
  test.each(rejecting)('%s %j at a fixed width', (kind, parameters) => {
    const values = draw(kind, parameters, Float64Array, thundering.fixedWidth);
    expect(leastP(values, kind, parameters)).toBeGreaterThan(LEAST_P);
  });

  test.each(BY_INVERSION)('%s %j in float32', (kind, parameters) => {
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
  const urnSd = Math.sqrt(1e12 * 0.25 * (1 - 1e12 / 2e15));
  // Each row may end with a function to apply to the values first.
  // prettier-ignore
  test.each([
    ['poisson', [1e15], 'normal', [1e15, Math.sqrt(1e15)]],
    ['binomial', [SAFE, 0.25], 'normal', [SAFE / 4, Math.sqrt(SAFE * 0.1875)]],
    ['binomial', [2e7, 2e-10], 'poisson', [0.004]],
    ['binomial', [9e15, 3e-16], 'poisson', [2.7]],
    ['binomial', [9e15, 3e-15], 'poisson', [27]],
    ['gamma', [1e7, 1], 'normal', [1 - 1 / 9e7, 1 / Math.sqrt(9e7)], (x) => Math.cbrt(x / 1e7)],
    ['gamma', [1e18, 1], 'normal', [1e18, 1e9]],
    ['studentT', [1e300], 'normal', [0, 1]],
    ['geometric', [1e-14], 'exponential', [1e-14]],
    ['hypergeometric', [1e15, 1e15, 1e12], 'normal', [5e11, urnSd]],
    ['hypergeometric', [2 ** 52, 2 ** 52 - 1, 2 ** 52], 'normal', [2 ** 51, 2 ** 24.5]],
    ['hypergeometric', [6e15, 3e15, 63], 'binomial', [63, 2 / 3]],
    ['hypergeometric', [2e8, 8e15, 1e8], 'poisson', [2.5]],
    ['negativeBinomial', [2 ** 52, 1 - 2 ** -48], 'poisson', [16]],
    ['negativeBinomial', [3, 1e-13], 'gamma', [3, 1e13]],
    ['negativeBinomial', [4e14, 0.5], 'normal', [4e14, Math.sqrt(8e14)]],
    ['fisherF', [3, 1e300], 'chiSquare', [3], (x) => 3 * x],
    ['truncatedNormal', [0, 1, 1, 1 + 1e-9], 'uniform', [0, 1], (x) => (x - 1) / 1e-9],
  ])('%s %j fits %s', (kind, parameters, limit, limitParameters, transform = (x) => x) => {
    const values = draw(kind, parameters).map(transform);
    expect(leastP(values, limit, limitParameters)).toBeGreaterThan(LEAST_P);
  });

  test.each([[[1e-45, 1e-42]], [[1e-300, 3e-300]]])('beta %j is a coin', ([alpha, beta]) => {
    const values = draw('beta', [alpha, beta]);
    expect(values.every((value) => value === 0 || value === 1)).toBe(true);
    expect(leastP(values, 'bernoulli', [alpha / (alpha + beta)])).toBeGreaterThan(LEAST_P);
  });
});

describe('the test rejects a slightly wrong sampler', () => {
  const NEAR_MISSES = [
    ['triangular', [-1, 4, 0], [-1, 4, 0.05]],
    ['poisson', [14.05], [14.1]],
    ['gamma', [3.7, 1], [3.73, 1]],
    ['normal', [0, 1], [0, 1.01]],
    ['gumbel', [1, 2], [1, 2.04]],
    ['rayleigh', [3], [3.03]],
    ['truncatedNormal', [0, 1, -1, 2], [0.02, 1, -1, 2]],
    ['truncatedNormal', [0, 1, 40, 41], [0, 1.01, 40, 41]],
    ['pert', [2, 10, 4], [2, 10, 4.05]],
    ['wald', [1, 2], [1, 2.06]],
    ['fisherF', [5, 10], [5.2, 10]],
    ['vonMises', [3, 4], [3, 4.1]],
    ['negativeBinomial', [10, 0.3], [10.05, 0.3]],
    ['hypergeometric', [30, 70, 20], [30, 71, 20]],
    ['hypergeometric', [700, 300, 100], [700, 302, 100]],
    ['zipf', [1, 50_000], [1.005, 50_000]],
  ];

  // The last parameter is 3% off, which no histogram would show to the eye.
  const oneOfEach = [...new Map([...BY_INVERSION, ...OTHERS].toReversed())];
  const testedOtherwise = ['integer', ...NEAR_MISSES.map(([kind]) => kind)];
  test.each(oneOfEach.filter(([kind]) => !testedOtherwise.includes(kind)))(
    '%s with a wrong parameter',
    (kind, parameters) => {
      const wrong = parameters.with(-1, parameters.at(-1) * 0.97);
      expect(leastP(draw(kind, wrong), kind, parameters)).toBeLessThan(LEAST_P);
    },
  );

  test.each(NEAR_MISSES)('%s %j drawn as %j', (kind, parameters, wrong) => {
    expect(leastP(draw(kind, wrong), kind, parameters)).toBeLessThan(LEAST_P);
  });

  test('a normal whose tails stop at 3.8, which only the tail bins see', () => {
    const values = draw('normal', [0, 1]).map((z) => Math.max(-3.8, Math.min(3.8, z)));
    values[0] = 9;
    const { body, tails } = pValues(values, CDF_OF.normal(0, 1));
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

test('the low bits of a large zipf value are uniform', () => {
  const counts = Array(64).fill(0);
  for (const value of draw('zipf', [0.2, SAFE])) counts[value % 64]++;
  expect(pValueOfCounts(counts, Array(64).fill(LENGTH / 64))).toBeGreaterThan(LEAST_P);
});

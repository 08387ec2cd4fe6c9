import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import gammaCdf from '@stdlib/stats-base-dists-gamma-cdf';
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import poissonCdf from '@stdlib/stats-base-dists-poisson-cdf';
import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import { LEAST_P, pValueOfCounts, pValues } from './fit.js';
import { CDF_OF } from './less-common-cdfs.js';

const LENGTH = 500_000;
const SAFE = Number.MAX_SAFE_INTEGER;

function draw(kind, parameters, Type = Float64Array) {
  const rng = thundering.createRng(`${kind} ${parameters}`);
  return rng.fill(new Type(LENGTH), thundering[kind](...parameters));
}

function leastP(values, cdf) {
  const { body, tails } = pValues(values, cdf);
  return Math.min(body, tails);
}

// truncatedNormal changes its form 3 sd from the mean, and where (|start| + 1) width is 1/512.
// prettier-ignore
const BY_INVERSION = [
  ['gumbel', [1, 2]], ['rayleigh', [3]],
  ['truncatedNormal', [0, 1, -1, 2]], ['truncatedNormal', [5, 2, -Infinity, 6]],
  ['truncatedNormal', [0, 1, -Infinity, Infinity]], ['truncatedNormal', [0, 1, 2.99, Infinity]],
  ['truncatedNormal', [0, 1, -3.5, -3]], ['truncatedNormal', [-40, 1, 0, 1]],
  ['truncatedNormal', [-1e10, 1, 0, Infinity]], ['truncatedNormal', [0, 1e12, 0, 1]],
];

// Both sides of a df of 2, a gamma's shape of 1, a Poisson mean of 10, and a set of 64 items.
// prettier-ignore
const OTHERS = [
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
    expect(leastP(draw(kind, parameters), CDF_OF[kind](...parameters))).toBeGreaterThan(LEAST_P);
  });

  test.each(BY_INVERSION)('%s %j in float32', (kind, parameters) => {
    const values = draw(kind, parameters, Float32Array);
    expect(leastP(values, CDF_OF[kind](...parameters))).toBeGreaterThan(LEAST_P);
  });
});

describe('at extreme parameters the values fit the limiting distribution', () => {
  const urnSd = Math.sqrt(1e12 * 0.25 * (1 - 1e12 / 2e15));
  test.each([
    ['hypergeometric', [1e15, 1e15, 1e12], (x) => normalCdf(x, 5e11, urnSd)],
    ['hypergeometric', [2 ** 52, 2 ** 52 - 1, 2 ** 52], (x) => normalCdf(x, 2 ** 51, 2 ** 24.5)],
    ['hypergeometric', [6e15, 3e15, 63], (x) => binomialCdf(Math.floor(x), 63, 2 / 3)],
    ['hypergeometric', [2e8, 8e15, 1e8], (x) => poissonCdf(Math.floor(x), 2.5)],
    ['negativeBinomial', [2 ** 52, 1 - 2 ** -48], (x) => poissonCdf(Math.floor(x), 16)],
    ['negativeBinomial', [3, 1e-13], (x) => gammaCdf(x * 1e-13, 3, 1)],
    ['negativeBinomial', [4e14, 0.5], (x) => normalCdf(x, 4e14, Math.sqrt(8e14))],
    ['fisherF', [3, 1e300], (x) => chiSquareCdf(3 * x, 3)],
  ])('%s %j', (kind, parameters, cdf) => {
    expect(leastP(draw(kind, parameters), cdf)).toBeGreaterThan(LEAST_P);
  });

  test('truncatedNormal(0, 1, 1, 1 + 1e-9) is uniform', () => {
    const shares = draw('truncatedNormal', [0, 1, 1, 1 + 1e-9]).map((x) => (x - 1) / 1e-9);
    expect(leastP(shares, (x) => x)).toBeGreaterThan(LEAST_P);
  });

  test('the low bits of a large zipf value are uniform', () => {
    const counts = Array(64).fill(0);
    for (const value of draw('zipf', [0.2, SAFE])) counts[value % 64]++;
    expect(pValueOfCounts(counts, Array(64).fill(LENGTH / 64))).toBeGreaterThan(LEAST_P);
  });
});

describe('the test rejects a slightly wrong sampler', () => {
  test.each([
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
  ])('%s %j drawn as %j', (kind, parameters, wrong) => {
    expect(leastP(draw(kind, wrong), CDF_OF[kind](...parameters))).toBeLessThan(LEAST_P);
  });
});

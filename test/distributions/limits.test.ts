import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import { CPU_BACKENDS, expectSameBits, failure } from '../support/common.js';
import { withWords } from './with-words.js';

const { createRng, truncatedNormal } = thundering;
const make = (kind, parameters) => thundering[kind](...parameters);
const SAFE = Number.MAX_SAFE_INTEGER;
const LARGEST = Number.MAX_VALUE;

test.each([
  ['gumbel', [0, 1e307], /37 \* scale must be at most/],
  ['rayleigh', [-1], /scale must be finite and at least 0/],
  ['rayleigh', [1e308], /9 \* scale must be at most/],
  ['truncatedNormal', [0, -1, 0, 1], /sd must/],
  ['truncatedNormal', [0, 1, 1, 0], /max must be at least min/],
  ['truncatedNormal', [0, 1, Infinity, Infinity], /min must be finite or -Infinity/],
  ['truncatedNormal', [0, 1e307, 0, Infinity], /40 \* sd must be at most/],
  ['pert', [0, 1, 2], /mode must be from 0 to 1/],
  ['wald', [1, -1], /shape must be from 0 to Infinity/],
  ['wald', [2e100, 1], /mean must be from 0 to 1e\+100/],
  ['fisherF', [1, 0.1], /df2 must be from 0.2/],
  ['vonMises', [0, -1], /kappa must be from 0 to Infinity/],
  ['vonMises', [2e6, 1], /mu must be from/],
  ['negativeBinomial', [1e18, 1e-9], /at most 1e\+15/],
  ['negativeBinomial', [1, 0], /p must be from 1e-13 to 1/],
  ['hypergeometric', [3, 4, 8], /draws must be a whole number from 0 to 7/],
  ['hypergeometric', [SAFE, 1, 1], /bad must be a whole number from 0 to 0/],
  ['hypergeometric', [[3, 3.5, 4], 4, 1], /good\[1\] must be a whole number/],
  ['zipf', [-1, 5], /exponent must be from 0 to Infinity/],
  ['zipf', [2, Infinity], /max must be a whole number from 1 to 9007199254740991/],
])('%s %j states its limit', (kind, parameters, message) => {
  expect(() => make(kind, parameters)).toThrow(failure('RANGE', message));
});

test.each([
  ['truncatedNormal', [0, 1, 1 + 1e-9, 1 + 2e-9], Float32Array, /first float32/],
  ['pert', [1 + 1e-9, 1 + 2e-9, 1 + 1e-9], Float32Array, /first float32/],
  ['wald', [1e20, 1], Float32Array, /float32/],
  ['fisherF', [1, 1], Float32Array, /at least 1.5/],
  ['negativeBinomial', [10, 0.3], Uint8Array, /0 to 353/],
  ['hypergeometric', [300, 10, 256], Uint8Array, /246 to 256/],
  ['zipf', [2, 256], Uint8Array, /1 to 256/],
])('%s %j is refused by %o', (kind, parameters, Type, message) => {
  const distribution = make(kind, parameters);
  expect(() => createRng(1).fill(new Type(1), distribution)).toThrow(failure('RANGE', message));
});

test.each([
  [-Infinity, 1],
  [0, Infinity],
  [
    [-Infinity, 0],
    [1, Infinity],
  ],
])('the infinite ends of truncatedNormal survive JSON (%#)', (min, max) => {
  const made = truncatedNormal(0, 1, min, max);
  const fill = (given) => createRng(1).fill(new Float64Array(20), given);
  expectSameBits(fill(JSON.parse(JSON.stringify(made))), fill(made));
});

describe.each(CPU_BACKENDS)('on %s', (backend) => {
  const fill = (distribution, Type = Float64Array) =>
    createRng({ seed: 1, backend }).fill(new Type(5000), distribution);

  test('truncatedNormal with no ends is normal', () => {
    expectSameBits(fill(truncatedNormal(3, 2, -Infinity, Infinity)), fill(thundering.normal(3, 2)));
  });

  // Roots of the CDF, found with mpmath at 100 digits, at u = 2^-53, 1/4 + 2^-53 and 1 - 2^-53.
  // prettier-ignore
  test.each([
    [[0, 1, -1, 2], [-0.9999999999999997, -0.3496414292924652, 1.9999999999999982]],
    [[0, 1, 40, 41], [40.0, 40.007186920337574, 40.9070168637481]],
    [[0, 1, 1, 1 + 1e-9], [1.0, 1.00000000025, 1.000000001]],
    [[0, 1, 2.5, Infinity], [2.5, 2.600290107054146, 8.799128874828174]],
    [[-3, 1, 0, Infinity], [3.381631627054108e-17, 0.08656348283517569, 5.9688090877039]],
    [[-2, 1, 0, 0.00065], [7.211760492094262e-20, 0.00016242078769436645, 0.0006499999999999999]],
    [[-2, 1, 0, 0.00066], [7.32263742677855e-20, 0.00016491833174652438, 0.0006599999999999999]],
    [[50, 1, -0.1, 0], [-0.09999999999999967, -0.027310034418273527, -2.2047079320937303e-18]],
    [[-1e6, 1, 0, 1e-9], [1.1096680981037648e-25, 2.4990626562597573e-10, 9.999999999999999e-10]],
  ])('truncatedNormal %j is its quantile function', (parameters, exact) => {
    const words = [
      [0, 0],
      [0, 2 ** 30],
      [2 ** 32 - 1, 2 ** 32 - 1],
    ];
    for (const [i, pair] of words.entries()) {
      const rng = withWords([...pair, 1, 2], backend);
      const [value] = rng.fill(new Float64Array(1), truncatedNormal(...parameters));
      const allowed = 1e-11 * (exact[1] - exact[0]) + 2 ** -52 * Math.abs(exact[i]);
      expect(Math.abs(value - exact[i])).toBeLessThanOrEqual(allowed);
    }
  });

  test.each([
    ['negativeBinomial', [5, 1], 0],
    ['negativeBinomial', [1e-300, 0.5], 0],
    ['hypergeometric', [0, 0, 0], 0],
    ['hypergeometric', [5, 0, 3], 3],
    ['hypergeometric', [0, 500, 300], 0],
    ['hypergeometric', [500, 700, 1200], 500],
    ['zipf', [0, 1], 1],
    ['zipf', [LARGEST, SAFE], 1],
    ['vonMises', [1, 1e150], 1],
    ['wald', [1e-100, 1e100], 1e-100],
  ])('%s %j is always %d', (kind, parameters, value) => {
    expectSameBits(fill(make(kind, parameters)), new Float64Array(5000).fill(value));
  });

  // Each has the least and the most that it may give, and most are at the edge of what is accepted.
  // prettier-ignore
  test.each([
    ['gumbel', [0, 4.85e306], -LARGEST, LARGEST], ['gumbel', [0, 9e36], -LARGEST, LARGEST, Float32Array],
    ['rayleigh', [1.99e307], 0, LARGEST], ['rayleigh', [3.7e37], 0, LARGEST, Float32Array],
    ['truncatedNormal', [0, 4.4e306, -Infinity, Infinity], -LARGEST, LARGEST],
    ['truncatedNormal', [8e307, 1e306, -1e308, -9e307], -1e308, -9e307],
    ['truncatedNormal', [0, 5e-324, -1, 1], -1e-322, 1e-322],
    ['truncatedNormal', [0, 1e300, 0, 1e-300], 0, 1e-300],
    ['truncatedNormal', [-1e20, 1, 0, Infinity], 0, 4e-19],
    ['truncatedNormal', [0, 1, 40, 41], 40, 41, Float32Array],
    ['truncatedNormal', [0, 1, 1, 1 + 1e-9], 1, 1 + 1e-9],
    ['truncatedNormal', [0, 1, 1, 1 + 1e-9], 1, 1, Float32Array],
    ['truncatedNormal', [0, 1, 0.7, 0.7000001], 0.7, 0.7000001, Float32Array],
    ['pert', [-8.9e307, 8.9e307, 8.9e307], -8.9e307, 8.9e307], ['pert', [0, 5e-324, 0], 0, 5e-324],
    ['pert', [0.7, 0.7000001, 0.7], 0.7, 0.7000001, Float32Array],
    ['wald', [1e100, 1e-100], 1e-103, LARGEST], ['wald', [2e18, 1], 0.01, LARGEST, Float32Array],
    ['fisherF', [0.2, 0.2], 0, LARGEST], ['fisherF', [1e300, 0.2], 0, LARGEST],
    ['fisherF', [0.2, 1.5], 0, LARGEST, Float32Array],
    ['vonMises', [1e6, 0], -Math.PI, Math.PI], ['vonMises', [Math.PI, 1e40], -Math.PI, Math.PI],
    ['vonMises', [-Math.PI, 1e15], -Math.PI, Math.PI, Float32Array],
    ['negativeBinomial', [19, 1e-13], 0, 1e15],
    ['hypergeometric', [SAFE - 70, 70, 2 ** 52], 2 ** 52 - 70, 2 ** 52],
    ['zipf', [0, SAFE], 1, SAFE], ['zipf', [3, SAFE], 1, 1e9],
  ])('%s %j stays from %d to %d, on extreme words too', (kind, parameters, least, most, Type = Float64Array) => {
    const distribution = make(kind, parameters);
    const values = [...fill(distribution, Type)];
    for (const word of [0, 0xffffffff]) {
      values.push(...withWords(Array(4).fill(word), backend).fill(new Type(4), distribution));
    }
    expect(values.filter((x) => !(x >= least && x <= most))).toEqual([]);
  });
});

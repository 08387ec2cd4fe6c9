// The less common distributions, beside NumPy and the JavaScript peers that have them.
import fisherF from '@stdlib/random-base-f';
import gumbel from '@stdlib/random-base-gumbel';
import hypergeometric from '@stdlib/random-base-hypergeometric';
import negativeBinomial from '@stdlib/random-base-negative-binomial';
import rayleigh from '@stdlib/random-base-rayleigh';
import * as ours from 'thundering';
import { beta, d3, onU } from './libraries.mjs';
import { u } from './peer-generator.mjs';

/**
 * @typedef {object} Fixed
 * @property {number} x Its value in fills, and in single draws with fixed parameters.
 * @property {import('./peers.mjs').Draws} fixedPeers
 * @property {string} [numpy]
 * @property {boolean} [isCount]
 */

const stdlib = {
  beta: beta.factory(onU),
  fisherF: fisherF.factory(onU),
  gumbel: gumbel.factory(onU),
  hypergeometric: hypergeometric.factory(onU),
  negativeBinomial: negativeBinomial.factory(onU),
  rayleigh: rayleigh.factory(onU),
};

const [d3Numerator, d3Denominator] = [d3.gamma(2.5, 1 / 2.5), d3.gamma(5, 1 / 5)];

/** @type {(import('./types.js').ChangingRow & Fixed)[]} */
export const ROWS = [
  {
    name: 'gumbel(0, x)',
    range: [1, 41],
    method: (rng, x) => rng.gumbel(0, x),
    make: (x) => ours.gumbel(0, x),
    peers: {
      stdlib: (x) => stdlib.gumbel(0, x),
      'a formula': (x) => -x * Math.log(-Math.log(u())),
    },
    x: 1,
    fixedPeers: { stdlib: gumbel.factory(0, 1, onU), 'a formula': () => -Math.log(-Math.log(u())) },
    numpy: 'rng.gumbel(0, 1, n)',
  },
  {
    name: 'rayleigh(x)',
    range: [1, 41],
    method: (rng, x) => rng.rayleigh(x),
    make: (x) => ours.rayleigh(x),
    peers: {
      stdlib: (x) => stdlib.rayleigh(x),
      'a formula': (x) => x * Math.sqrt(-2 * Math.log(u())),
    },
    x: 1,
    fixedPeers: {
      stdlib: rayleigh.factory(1, onU),
      'a formula': () => Math.sqrt(-2 * Math.log(u())),
    },
    numpy: 'rng.rayleigh(1, n)',
  },
  {
    name: 'fisherF(x, 10)',
    range: [2, 42],
    method: (rng, x) => rng.fisherF(x, 10),
    make: (x) => ours.fisherF(x, 10),
    peers: {
      stdlib: (x) => stdlib.fisherF(x, 10),
      'd3-random': (x) => d3.gamma(x / 2, 2 / x)() / d3Denominator(),
    },
    x: 5,
    fixedPeers: {
      stdlib: fisherF.factory(5, 10, onU),
      'd3-random': () => d3Numerator() / d3Denominator(),
    },
    numpy: 'rng.f(5, 10, n)',
  },
  {
    name: 'negativeBinomial(x, 0.3)',
    range: [1, 41],
    method: (rng, x) => rng.negativeBinomial(x, 0.3),
    make: (x) => ours.negativeBinomial(x, 0.3),
    peers: {
      stdlib: (x) => stdlib.negativeBinomial(x, 0.3),
      'd3-random': (x) => d3.poisson(d3.gamma(x, 0.7 / 0.3)())(),
    },
    x: 10,
    fixedPeers: { stdlib: negativeBinomial.factory(10, 0.3, onU) },
    numpy: 'rng.negative_binomial(10, 0.3, n)',
    isCount: true,
  },
  {
    name: 'hypergeometric(30, 70, x)',
    range: [1, 41],
    isWhole: true,
    method: (rng, x) => rng.hypergeometric(30, 70, x),
    make: (x) => ours.hypergeometric(30, 70, x),
    peers: { stdlib: (x) => stdlib.hypergeometric(100, 30, x) },
    x: 20,
    fixedPeers: { stdlib: hypergeometric.factory(100, 30, 20, onU) },
    numpy: 'rng.hypergeometric(30, 70, 20, n)',
    isCount: true,
  },
  {
    name: 'hypergeometric(300, 700, x)',
    range: [1, 200],
    isWhole: true,
    method: (rng, x) => rng.hypergeometric(300, 700, x),
    make: (x) => ours.hypergeometric(300, 700, x),
    // stdlib's factorials overflow for a population this large, and it gives only zeros.
    peers: {},
    x: 100,
    fixedPeers: {},
    numpy: 'rng.hypergeometric(300, 700, 100, n)',
    isCount: true,
  },
  {
    name: 'pert(0, 1, x)',
    range: [0.05, 0.95],
    method: (rng, x) => rng.pert(0, 1, x),
    make: (x) => ours.pert(0, 1, x),
    peers: {
      stdlib: (x) => stdlib.beta(1 + 4 * x, 5 - 4 * x),
      'd3-random': (x) => d3.beta(1 + 4 * x, 5 - 4 * x)(),
    },
    x: 0.25,
    fixedPeers: { stdlib: beta.factory(2, 4, onU), 'd3-random': d3.beta(2, 4) },
  },
  {
    name: 'truncatedNormal(x, 1, -1, 2)',
    range: [-2, 3],
    method: (rng, x) => rng.truncatedNormal(x, 1, -1, 2),
    make: (x) => ours.truncatedNormal(x, 1, -1, 2),
    peers: {},
    x: 0,
    fixedPeers: {},
  },
  {
    name: 'wald(x, 2)',
    range: [1, 41],
    method: (rng, x) => rng.wald(x, 2),
    make: (x) => ours.wald(x, 2),
    peers: {},
    x: 1,
    fixedPeers: {},
    numpy: 'rng.wald(1, 2, n)',
  },
  {
    name: 'vonMises(0, x)',
    range: [0.5, 20],
    method: (rng, x) => rng.vonMises(0, x),
    make: (x) => ours.vonMises(0, x),
    peers: {},
    x: 4,
    fixedPeers: {},
    numpy: 'rng.vonmises(0, 4, n)',
  },
  {
    name: 'zipf(x, 1e9)',
    range: [1.1, 3],
    method: (rng, x) => rng.zipf(x, 1e9),
    make: (x) => ours.zipf(x, 1e9),
    peers: {},
    x: 2,
    fixedPeers: {},
    // NumPy's has no largest value, but passes ours less than once in 10^9.
    numpy: 'rng.zipf(2, n)',
    isCount: true,
  },
];

// Distributions with a new parameter at each draw, beside the peers that have them.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import * as ours from 'thundering';
import * as formulas from './formulas.mjs';
import * as libraries from './libraries.mjs';
import { d3, onU, pure, z } from './libraries.mjs';
import { u } from './peer-generator.mjs';

/** Made with no parameters, each takes them at every call. */
const stdlib = {
  bernoulli: libraries.bernoulli.factory(onU),
  beta: libraries.beta.factory(onU),
  binomial: libraries.binomial.factory(onU),
  cauchy: libraries.cauchy.factory(onU),
  chiSquare: libraries.chiSquare.factory(onU),
  exponential: libraries.exponential.factory(onU),
  gamma: libraries.gamma.factory(onU),
  geometric: libraries.geometric.factory(onU),
  laplace: libraries.laplace.factory(onU),
  logistic: libraries.logistic.factory(onU),
  logNormal: libraries.logNormal.factory(onU),
  pareto: libraries.pareto.factory(onU),
  poisson: libraries.poisson.factory(onU),
  studentT: libraries.studentT.factory(onU),
  triangular: libraries.triangular.factory(onU),
  uniform: libraries.uniform.factory(onU),
  weibull: libraries.weibull.factory(onU),
};

/** @type {import('./types.js').ChangingRow[]} */
export const ROWS = [
  {
    name: 'gamma(x)',
    range: [1, 41],
    method: (rng, x) => rng.gamma(x),
    make: (x) => ours.gamma(x),
    peers: { stdlib: (x) => stdlib.gamma(x, 1), 'd3-random': (x) => d3.gamma(x)() },
    atLeast: 2,
  },
  {
    name: 'beta(x, 3)',
    range: [1, 41],
    method: (rng, x) => rng.beta(x, 3),
    make: (x) => ours.beta(x, 3),
    peers: { stdlib: (x) => stdlib.beta(x, 3), 'd3-random': (x) => d3.beta(x, 3)() },
    atLeast: 2,
  },
  {
    name: 'chiSquare(x)',
    range: [2, 42],
    method: (rng, x) => rng.chiSquare(x),
    make: (x) => ours.chiSquare(x),
    peers: { stdlib: (x) => stdlib.chiSquare(x), 'd3-random': (x) => d3.gamma(x / 2, 2)() },
    atLeast: 2,
  },
  {
    name: 'studentT(x)',
    range: [2, 42],
    method: (rng, x) => rng.studentT(x),
    make: (x) => ours.studentT(x),
    peers: {
      stdlib: (x) => stdlib.studentT(x),
      'd3-random': (x) => z() / Math.sqrt(d3.gamma(x / 2, 2 / x)()),
    },
    atLeast: 2,
  },
  {
    name: 'poisson(x)',
    range: [1, 41],
    method: (rng, x) => rng.poisson(x),
    make: (x) => ours.poisson(x),
    peers: { stdlib: (x) => stdlib.poisson(x), 'd3-random': (x) => d3.poisson(x)() },
    atLeast: 2,
  },
  {
    name: 'binomial(100, x)',
    range: [0.01, 0.99],
    method: (rng, x) => rng.binomial(100, x),
    make: (x) => ours.binomial(100, x),
    peers: { stdlib: (x) => stdlib.binomial(100, x), 'd3-random': (x) => d3.binomial(100, x)() },
  },
  {
    name: 'normal(x, 2)',
    range: [1, 41],
    method: (rng, x) => rng.normal(x, 2),
    make: (x) => ours.normal(x, 2),
    peers: { stdlib: (x) => x + 2 * z(), 'd3-random': (x) => d3.normal(x, 2)() },
  },
  {
    name: 'exponential(x)',
    range: [1, 41],
    method: (rng, x) => rng.exponential(x),
    make: (x) => ours.exponential(x),
    peers: {
      stdlib: (x) => stdlib.exponential(x),
      'd3-random': (x) => d3.exponential(x)(),
      'a formula': (x) => -Math.log(1 - u()) / x,
    },
  },
  {
    name: 'uniform(0, x)',
    range: [1, 41],
    method: (rng, x) => rng.uniform(0, x),
    make: (x) => ours.uniform(0, x),
    peers: {
      stdlib: (x) => stdlib.uniform(0, x),
      'd3-random': (x) => d3.uniform(0, x)(),
      'a formula': (x) => x * u(),
    },
  },
  {
    name: 'integer(0, x)',
    range: [1, 1000],
    isWhole: true,
    method: (rng, x) => rng.int(0, x),
    make: (x) => ours.integer(0, x),
    peers: {
      'pure-rand': (x) => uniformInt(pure, 0, x),
      'd3-random': (x) => d3.int(0, x + 1)(),
      'a formula': (x) => Math.floor((x + 1) * u()),
    },
  },
  {
    name: 'bernoulli(x)',
    range: [0.01, 0.6],
    method: (rng, x) => Number(rng.bool(x)),
    make: (x) => ours.bernoulli(x),
    peers: {
      stdlib: (x) => stdlib.bernoulli(x),
      'd3-random': (x) => d3.bernoulli(x)(),
      'a formula': (x) => Number(u() < x),
    },
  },
  {
    name: 'geometric(x)',
    range: [0.01, 0.6],
    method: (rng, x) => rng.geometric(x),
    make: (x) => ours.geometric(x),
    peers: {
      stdlib: (x) => 1 + stdlib.geometric(x),
      'd3-random': (x) => d3.geometric(x)(),
      'a formula': (x) => 1 + Math.floor(Math.log(1 - u()) / Math.log(1 - x)),
    },
  },
  {
    name: 'logNormal(x, 0.5)',
    range: [0, 4],
    method: (rng, x) => rng.logNormal(x, 0.5),
    make: (x) => ours.logNormal(x, 0.5),
    peers: {
      stdlib: (x) => stdlib.logNormal(x, 0.5),
      'd3-random': (x) => d3.logNormal(x, 0.5)(),
      'a formula': (x) => Math.exp(x + 0.5 * z()),
    },
  },
  {
    name: 'cauchy(0, x)',
    range: [1, 41],
    method: (rng, x) => rng.cauchy(0, x),
    make: (x) => ours.cauchy(0, x),
    peers: {
      stdlib: (x) => stdlib.cauchy(0, x),
      'd3-random': (x) => d3.cauchy(0, x)(),
      'a formula': (x) => x * Math.tan(Math.PI * (u() - 0.5)),
    },
  },
  {
    name: 'laplace(0, x)',
    range: [1, 41],
    method: (rng, x) => rng.laplace(0, x),
    make: (x) => ours.laplace(0, x),
    peers: { stdlib: (x) => stdlib.laplace(0, x), 'a formula': (x) => formulas.laplace(x) },
  },
  {
    name: 'logistic(0, x)',
    range: [1, 41],
    method: (rng, x) => rng.logistic(0, x),
    make: (x) => ours.logistic(0, x),
    peers: {
      stdlib: (x) => stdlib.logistic(0, x),
      'd3-random': (x) => d3.logistic(0, x)(),
      'a formula': (x) => formulas.logistic(x),
    },
  },
  {
    name: 'pareto(x)',
    range: [1, 41],
    method: (rng, x) => rng.pareto(x),
    make: (x) => ours.pareto(x),
    peers: {
      stdlib: (x) => stdlib.pareto(x, 1),
      'd3-random': (x) => d3.pareto(x)(),
      'a formula': (x) => Math.exp(-Math.log(1 - u()) / x),
    },
  },
  {
    name: 'weibull(x)',
    range: [1, 41],
    method: (rng, x) => rng.weibull(x),
    make: (x) => ours.weibull(x),
    peers: {
      stdlib: (x) => stdlib.weibull(x, 1),
      'd3-random': (x) => d3.weibull(x)(),
      'a formula': (x) => Math.exp(Math.log(-Math.log(1 - u())) / x),
    },
  },
  {
    name: 'triangular(0, 42, x)',
    range: [1, 41],
    method: (rng, x) => rng.triangular(0, 42, x),
    make: (x) => ours.triangular(0, 42, x),
    peers: {
      stdlib: (x) => stdlib.triangular(0, 42, x),
      'a formula': (x) => formulas.triangular(42, x),
    },
  },
];

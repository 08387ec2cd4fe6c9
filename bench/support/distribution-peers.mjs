// Distributions with fixed parameters, beside the peers that have them. Set-up counts on neither side.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import * as ours from 'thundering';
import * as formulas from './formulas.mjs';
import * as stdlib from './libraries.mjs';
import { d3, onU, pure, z } from './libraries.mjs';
import { u } from './peer-generator.mjs';
import { privateCopy } from './race.mjs';

/** @import { FixedRow } from './types.js' */

/**
 * @param {FixedRow['distribution']} distribution
 * @param {FixedRow['peers']} peers
 * @returns {FixedRow}
 */
const row = (distribution, peers) => ({ distribution, peers });

const scaled =
  (/** @type {typeof u} */ next, /** @type {number} */ min, /** @type {number} */ count) => () =>
    min + Math.floor(count * next());

/** Only stdlib's and pure-rand's are exactly uniform. @param {number} min @param {number} max */
const integerRow = (min, max) =>
  row(ours.integer(min, max), {
    stdlib: stdlib.integer.factory(min, max, { seed: 42 }),
    'd3-random': d3.int(min, max + 1),
    'pure-rand': () => uniformInt(pure, min, max),
    'a formula': privateCopy(scaled)(u, min, max - min + 1),
  });

/** @param {number} shape */
const gammaRow = (shape) =>
  row(ours.gamma(shape), {
    stdlib: stdlib.gamma.factory(shape, 1, onU),
    'd3-random': d3.gamma(shape),
  });

/** @param {number} n @param {number} p */
const binomialRow = (n, p) =>
  row(ours.binomial(n, p), {
    stdlib: stdlib.binomial.factory(n, p, onU),
    'd3-random': d3.binomial(n, p),
  });

/** @param {number} mean */
const poissonRow = (mean) =>
  row(ours.poisson(mean), {
    stdlib: stdlib.poisson.factory(mean, onU),
    'd3-random': d3.poisson(mean),
  });

const failures = stdlib.geometric.factory(0.1, onU);
const LOG_OF_FAILURE = Math.log1p(-0.1);

export const ROWS = [
  row(ours.normal(), { stdlib: z, 'd3-random': d3.normal() }),
  row(ours.exponential(), {
    stdlib: stdlib.exponential.factory(1, onU),
    'd3-random': d3.exponential(1),
    'a formula': () => -Math.log(1 - u()),
  }),
  integerRow(1, 6),
  integerRow(0, 999_999),
  row(ours.uniform(2, 5), {
    stdlib: stdlib.uniform.factory(2, 5, onU),
    'd3-random': d3.uniform(2, 5),
    'a formula': () => 2 + 3 * u(),
  }),
  row(ours.logNormal(), {
    stdlib: stdlib.logNormal.factory(0, 1, onU),
    'd3-random': d3.logNormal(),
    'a formula': () => Math.exp(z()),
  }),
  row(ours.cauchy(), {
    stdlib: stdlib.cauchy.factory(0, 1, onU),
    'd3-random': d3.cauchy(),
    'a formula': () => Math.tan(Math.PI * (u() - 0.5)),
  }),
  row(ours.laplace(), {
    stdlib: stdlib.laplace.factory(0, 1, onU),
    'a formula': () => formulas.laplace(1),
  }),
  row(ours.logistic(), {
    stdlib: stdlib.logistic.factory(0, 1, onU),
    'd3-random': d3.logistic(),
    'a formula': () => formulas.logistic(1),
  }),
  row(ours.pareto(3), {
    stdlib: stdlib.pareto.factory(3, 1, onU),
    'd3-random': d3.pareto(3),
    'a formula': () => Math.exp(-Math.log(1 - u()) / 3),
  }),
  row(ours.weibull(1.5), {
    stdlib: stdlib.weibull.factory(1.5, 1, onU),
    'd3-random': d3.weibull(1.5),
    'a formula': () => Math.exp(Math.log(-Math.log(1 - u())) / 1.5),
  }),
  row(ours.triangular(0, 3, 1), {
    stdlib: stdlib.triangular.factory(0, 3, 1, onU),
    'a formula': () => formulas.triangular(3, 1),
  }),
  row(ours.bernoulli(0.3), {
    stdlib: stdlib.bernoulli.factory(0.3, onU),
    'd3-random': d3.bernoulli(0.3),
    'a formula': () => Number(u() < 0.3),
  }),
  row(ours.geometric(0.1), {
    stdlib: () => 1 + failures(),
    'd3-random': d3.geometric(0.1),
    'a formula': () => 1 + Math.floor(Math.log(1 - u()) / LOG_OF_FAILURE),
  }),
  gammaRow(2.5),
  gammaRow(0.5),
  row(ours.beta(2, 3), { stdlib: stdlib.beta.factory(2, 3, onU), 'd3-random': d3.beta(2, 3) }),
  row(ours.chiSquare(5), {
    stdlib: stdlib.chiSquare.factory(5, onU),
    'd3-random': d3.gamma(2.5, 2),
  }),
  row(ours.studentT(5), { stdlib: stdlib.studentT.factory(5, onU) }),
  binomialRow(20, 0.3),
  binomialRow(1000, 0.3),
  poissonRow(3),
  poissonRow(100),
];

// The peers' libraries, on the generator of peer-generator.mjs where they accept one.
import ziggurat from '@stdlib/random-base-improved-ziggurat';
import * as d3Random from 'd3-random';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { u } from './peer-generator.mjs';

export { default as bernoulli } from '@stdlib/random-base-bernoulli';
export { default as beta } from '@stdlib/random-base-beta';
export { default as binomial } from '@stdlib/random-base-binomial';
export { default as cauchy } from '@stdlib/random-base-cauchy';
export { default as chiSquare } from '@stdlib/random-base-chisquare';
export { default as integer } from '@stdlib/random-base-discrete-uniform';
export { default as exponential } from '@stdlib/random-base-exponential';
export { default as gamma } from '@stdlib/random-base-gamma';
export { default as geometric } from '@stdlib/random-base-geometric';
export { default as laplace } from '@stdlib/random-base-laplace';
export { default as logistic } from '@stdlib/random-base-logistic';
export { default as logNormal } from '@stdlib/random-base-lognormal';
export { default as pareto } from '@stdlib/random-base-pareto-type1';
export { default as poisson } from '@stdlib/random-base-poisson';
export { default as studentT } from '@stdlib/random-base-t';
export { default as triangular } from '@stdlib/random-base-triangular';
export { default as uniform } from '@stdlib/random-base-uniform';
export { default as weibull } from '@stdlib/random-base-weibull';

/** The options of a stdlib factory. */
export const onU = { prng: u };

/** stdlib's ziggurat, the fastest standard normal. */
export const z = ziggurat.factory(onU);

export const pure = xoroshiro128plus(42);

export const d3 = {
  bernoulli: d3Random.randomBernoulli.source(u),
  beta: d3Random.randomBeta.source(u),
  binomial: d3Random.randomBinomial.source(u),
  cauchy: d3Random.randomCauchy.source(u),
  exponential: d3Random.randomExponential.source(u),
  gamma: d3Random.randomGamma.source(u),
  geometric: d3Random.randomGeometric.source(u),
  int: d3Random.randomInt.source(u),
  logistic: d3Random.randomLogistic.source(u),
  logNormal: d3Random.randomLogNormal.source(u),
  normal: d3Random.randomNormal.source(u),
  pareto: d3Random.randomPareto.source(u),
  poisson: d3Random.randomPoisson.source(u),
  uniform: d3Random.randomUniform.source(u),
  weibull: d3Random.randomWeibull.source(u),
};

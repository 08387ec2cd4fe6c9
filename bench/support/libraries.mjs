// The peers' distributions, under our methods' names and with our parameters.
import beta from '@stdlib/random-base-beta';
import binomial from '@stdlib/random-base-binomial';
import chiSquare from '@stdlib/random-base-chisquare';
import fisherF from '@stdlib/random-base-f';
import gamma from '@stdlib/random-base-gamma';
import hypergeometric from '@stdlib/random-base-hypergeometric';
import ziggurat from '@stdlib/random-base-improved-ziggurat';
import negativeBinomial from '@stdlib/random-base-negative-binomial';
import poisson from '@stdlib/random-base-poisson';
import studentT from '@stdlib/random-base-t';
import * as d3Random from 'd3-random';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import seedrandom from 'seedrandom';

/** @typedef {Record<string, (...parameters: number[]) => number>} Draws Each gives a value. */
/** @typedef {Record<string, (...parameters: number[]) => () => number>} Makers Each gives a sampler. */

/** The fastest seeded generator of 53-bit floats. All share one, so that V8 inlines it in each. */
export const u = seedrandom.xor128('42').double;

/** The fastest standard normal. */
export const z = ziggurat.factory({ prng: u });

const pure = xoroshiro128plus(42);

/** @type {Draws} Unlike a formula's, its integers are exactly uniform. */
export const pureRand = { int: (min, max) => uniformInt(pure, min, max) };

/** @type {Draws} What people write with no library. */
export const formulas = {
  int: (min, max) => min + Math.floor((max - min + 1) * u()),
  bool: (p) => Number(u() < p),
  uniform: (min, max) => min + (max - min) * u(),
  exponential: (rate) => -Math.log(1 - u()) / rate,
  geometric: (p) => 1 + Math.floor(Math.log(1 - u()) / Math.log(1 - p)),
  logNormal: (mean, sd) => Math.exp(mean + sd * z()),
  cauchy: (centre, scale) => centre + scale * Math.tan(Math.PI * (u() - 0.5)),
  gumbel: (centre, scale) => centre - scale * Math.log(-Math.log(u())),
  rayleigh: (scale) => scale * Math.sqrt(-2 * Math.log(u())),
  pareto: (shape) => Math.exp(-Math.log(1 - u()) / shape),
  weibull: (shape) => Math.exp(Math.log(-Math.log(1 - u())) / shape),
  laplace(centre, scale) {
    const x = u();
    return centre + scale * (x < 0.5 ? Math.log(2 * x) : -Math.log(2 - 2 * x));
  },
  logistic(centre, scale) {
    const x = u();
    return centre + scale * Math.log(x / (1 - x));
  },
  triangular(min, max, mode) {
    const x = min + (max - min) * u();
    return x < mode
      ? min + Math.sqrt((x - min) * (mode - min))
      : max - Math.sqrt((max - x) * (max - mode));
  },
};

/** @type {Makers} */
export const d3 = {
  bool: d3Random.randomBernoulli.source(u),
  beta: d3Random.randomBeta.source(u),
  binomial: d3Random.randomBinomial.source(u),
  cauchy: d3Random.randomCauchy.source(u),
  exponential: d3Random.randomExponential.source(u),
  gamma: d3Random.randomGamma.source(u),
  geometric: d3Random.randomGeometric.source(u),
  normal: d3Random.randomNormal.source(u),
  poisson: d3Random.randomPoisson.source(u),
  uniform: d3Random.randomUniform.source(u),
  chiSquare: (df) => d3.gamma(df / 2, 2),
  pert: (_min, _max, mode) => d3.beta(1 + 4 * mode, 5 - 4 * mode),
  studentT(df) {
    const variance = d3.gamma(df / 2, 2 / df);
    return () => z() / Math.sqrt(variance());
  },
  fisherF(df1, df2) {
    const [above, below] = [d3.gamma(df1 / 2, 2 / df1), d3.gamma(df2 / 2, 2 / df2)];
    return () => above() / below();
  },
  negativeBinomial(n, p) {
    const mean = d3.gamma(n, (1 - p) / p);
    return () => d3.poisson(mean())();
  },
};

/**
 * The packages of stdlib, for the laws that no formula above gives more quickly.
 * @type {Record<string, { factory: Function }>}
 */
const PACKAGES = {
  beta,
  binomial,
  chiSquare,
  fisherF,
  gamma,
  hypergeometric,
  negativeBinomial,
  poisson,
  studentT,
};

/** @type {Draws} */
export const stdlib = { normal: (mean, sd) => mean + sd * z() };
/** @type {Makers} */
export const stdlibMakers = { normal: () => z };

for (const [name, { factory }] of Object.entries(PACKAGES)) {
  stdlib[name] = factory({ prng: u });
  stdlibMakers[name] = (...parameters) => factory(...parameters, { prng: u });
}

// It takes the whole population first.
const [draw, make] = [stdlib.hypergeometric, stdlibMakers.hypergeometric];
stdlib.hypergeometric = (good, bad, picks) => draw(good + bad, good, picks);
stdlibMakers.hypergeometric = (good, bad, picks) => make(good + bad, good, picks);

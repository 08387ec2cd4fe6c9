// docs/distributions.md gives each one's limits and algorithm.
import { BALL } from '../distributions/families/ball.js';
import { BERNOULLI } from '../distributions/families/bernoulli.js';
import { BETA } from '../distributions/families/beta.js';
import { BINOMIAL } from '../distributions/families/binomial.js';
import { CATEGORICAL } from '../distributions/families/categorical.js';
import { CHI_SQUARE } from '../distributions/families/chi-square.js';
import { EXPONENTIAL } from '../distributions/families/exponential.js';
import { FISHER_F } from '../distributions/families/fisher-f.js';
import { GAMMA } from '../distributions/families/gamma.js';
import { GEOMETRIC } from '../distributions/families/geometric.js';
import { HYPERGEOMETRIC } from '../distributions/families/hypergeometric.js';
import { INTEGER } from '../distributions/families/integer.js';
import { CAUCHY, GUMBEL, LAPLACE, LOGISTIC } from '../distributions/families/location-scale.js';
import { LOG_NORMAL } from '../distributions/families/log-normal.js';
import { NEGATIVE_BINOMIAL } from '../distributions/families/negative-binomial.js';
import { NORMAL } from '../distributions/families/normal.js';
import { PARETO } from '../distributions/families/pareto.js';
import { PERT } from '../distributions/families/pert.js';
import { POISSON } from '../distributions/families/poisson.js';
import { RAYLEIGH } from '../distributions/families/rayleigh.js';
import { SPHERE } from '../distributions/families/sphere.js';
import { STUDENT_T } from '../distributions/families/student-t.js';
import { TRIANGULAR } from '../distributions/families/triangular.js';
import { TRUNCATED_NORMAL } from '../distributions/families/truncated-normal.js';
import { UNIFORM } from '../distributions/families/uniform.js';
import { VON_MISES } from '../distributions/families/von-mises.js';
import { WALD } from '../distributions/families/wald.js';
import { WEIBULL } from '../distributions/families/weibull.js';
import { ZIPF } from '../distributions/families/zipf.js';
import type * as full from '../distributions/families/index.js';
import { factoryOf, listFactoryOf } from './factory.js';
import * as laws from './laws.js';

type Factories = typeof full;

/** The main entry's function, less its signature for arrays of parameters. */
type Lite<Kind extends keyof Factories> = Factories[Kind] extends (
  ...given: infer Given
) => infer Made
  ? (...given: Given) => Made
  : never;

type RowKind = 'sphere' | 'ball';
type OneValuedKind = Exclude<
  keyof Factories,
  RowKind | 'dirichlet' | 'multinomial' | 'multivariateNormal'
>;

/** Frozen, such as `{ kind: 'normal', mean: 0, sd: 1 }`. Only the main entry can draw from a copy. */
export type Distribution<Kind extends OneValuedKind = OneValuedKind> = ReturnType<Factories[Kind]>;

/** One that gives a row of values. */
export type RowDistribution = ReturnType<Factories[RowKind]>;

/** Points of `d` coordinates, uniform within a distance of 1 from the origin. */
export const ball: Lite<'ball'> = /* @__PURE__ */ listFactoryOf(BALL, {
  normal: laws.normal,
  ball: laws.ball,
});

/** 1 with probability `p`, else 0. */
export const bernoulli: Lite<'bernoulli'> = /* @__PURE__ */ factoryOf(BERNOULLI);

/** The beta distribution, from 0 to 1, with a mean of alpha / (alpha + beta). */
export const beta: Lite<'beta'> = /* @__PURE__ */ factoryOf(BETA, { beta: laws.beta });

/** The successes in `n` trials, each with probability `p`. */
export const binomial: Lite<'binomial'> = /* @__PURE__ */ factoryOf(BINOMIAL, {
  binomial: laws.binomial,
});

/** An index into `weights`, in proportion to its weight. */
export const categorical: Lite<'categorical'> = /* @__PURE__ */ listFactoryOf(CATEGORICAL);

/** The Cauchy distribution. */
export const cauchy: Lite<'cauchy'> = /* @__PURE__ */ factoryOf(CAUCHY, { cauchy: laws.cauchy });

/** Chi-square with `df` degrees of freedom, which need not be whole. */
export const chiSquare: Lite<'chiSquare'> = /* @__PURE__ */ factoryOf(CHI_SQUARE, {
  gamma: laws.gamma,
});

/** Waiting times between events that come at `rate`, so the mean is 1 / rate. */
export const exponential: Lite<'exponential'> = /* @__PURE__ */ factoryOf(EXPONENTIAL, {
  exponential: laws.exponential,
});

/** The F distribution: the ratio of two chi-squares, each over its degrees of freedom, which need not be whole. */
export const fisherF: Lite<'fisherF'> = /* @__PURE__ */ factoryOf(FISHER_F, {
  fisherF: laws.fisherF,
});

/** The gamma distribution, with a mean of shape * scale and a variance of shape * scale ** 2. */
export const gamma: Lite<'gamma'> = /* @__PURE__ */ factoryOf(GAMMA, { gamma: laws.gamma });

/** The trials up to and including the first success, from 1, where each has probability `p`. */
export const geometric: Lite<'geometric'> = /* @__PURE__ */ factoryOf(GEOMETRIC, {
  geometric: laws.geometric,
});

/** The Gumbel distribution of maxima, whose CDF is exp(-exp((location - x) / scale)). */
export const gumbel: Lite<'gumbel'> = /* @__PURE__ */ factoryOf(GUMBEL, { gumbel: laws.gumbel });

/** The good items among `draws` that are taken, without replacement, from `good` and `bad` ones. */
export const hypergeometric: Lite<'hypergeometric'> = /* @__PURE__ */ factoryOf(HYPERGEOMETRIC, {
  hypergeometric: laws.hypergeometric,
});

/** Exactly uniform integers, both ends included. */
export const integer: Lite<'integer'> = /* @__PURE__ */ factoryOf(INTEGER);

/** An exponential with a mean of `scale`, on either side of `location`. */
export const laplace: Lite<'laplace'> = /* @__PURE__ */ factoryOf(LAPLACE, {
  laplace: laws.laplace,
});

/** The exponential of `normal(mu, sigma)`, so its median is exp(mu). */
export const logNormal: Lite<'logNormal'> = /* @__PURE__ */ factoryOf(LOG_NORMAL, {
  logNormal: laws.logNormal,
});

/** The logistic distribution, whose CDF is 1 / (1 + exp((location - x) / scale)). */
export const logistic: Lite<'logistic'> = /* @__PURE__ */ factoryOf(LOGISTIC, {
  logistic: laws.logistic,
});

/** The failures before success number `n`, in trials that each succeed with probability `p`. */
export const negativeBinomial: Lite<'negativeBinomial'> = /* @__PURE__ */ factoryOf(
  NEGATIVE_BINOMIAL,
  { negativeBinomial: laws.negativeBinomial },
);

/** The normal distribution, by its mean and standard deviation. */
export const normal: Lite<'normal'> = /* @__PURE__ */ factoryOf(NORMAL, { normal: laws.normal });

/** Pareto's type I, from `scale` upward: a value exceeds x with probability (scale / x) ** shape. */
export const pareto: Lite<'pareto'> = /* @__PURE__ */ factoryOf(PARETO, { pareto: laws.pareto });

/** A beta from `min` to `max`, with its peak at `mode` and a mean of (min + 4 mode + max) / 6. */
export const pert: Lite<'pert'> = /* @__PURE__ */ factoryOf(PERT, { pert: laws.pert });

/** The count of events that come independently, `mean` of them on average. */
export const poisson: Lite<'poisson'> = /* @__PURE__ */ factoryOf(POISSON, {
  poisson: laws.poisson,
});

/** The length of a vector of two independent normals, each with a mean of 0 and an sd of `scale`. */
export const rayleigh: Lite<'rayleigh'> = /* @__PURE__ */ factoryOf(RAYLEIGH, {
  exponential: laws.exponential,
});

/** Unit vectors of `d` coordinates, uniform over all directions. */
export const sphere: Lite<'sphere'> = /* @__PURE__ */ listFactoryOf(SPHERE, {
  normal: laws.normal,
});

/** Student's t with `df` degrees of freedom, which need not be whole. */
export const studentT: Lite<'studentT'> = /* @__PURE__ */ factoryOf(STUDENT_T, {
  studentT: laws.studentT,
});

/** From `min` to `max`, with a density that rises straight to its peak at `mode` and falls straight. */
export const triangular: Lite<'triangular'> = /* @__PURE__ */ factoryOf(TRIANGULAR, {
  triangular: laws.triangular,
});

/** `normal(mean, sd)`, given that it lies from `min` to `max`. */
export const truncatedNormal: Lite<'truncatedNormal'> = /* @__PURE__ */ factoryOf(
  TRUNCATED_NORMAL,
  { truncatedNormal: laws.truncatedNormal },
);

/** Uniform in [min, max), or min if that is max. */
export const uniform: Lite<'uniform'> = /* @__PURE__ */ factoryOf(UNIFORM);

/** An angle from -π to π, with a density in proportion to exp(kappa cos(x - mu)). */
export const vonMises: Lite<'vonMises'> = /* @__PURE__ */ factoryOf(VON_MISES, {
  vonMises: laws.vonMises,
});

/** The Wald, or inverse Gaussian, distribution. */
export const wald: Lite<'wald'> = /* @__PURE__ */ factoryOf(WALD, { wald: laws.wald });

/** The Weibull distribution, whose CDF is 1 - exp(-((x / scale) ** shape)). */
export const weibull: Lite<'weibull'> = /* @__PURE__ */ factoryOf(WEIBULL, {
  weibull: laws.weibull,
});

/** A rank k from 1 to `max`, with a probability in proportion to k ** -exponent. */
export const zipf: Lite<'zipf'> = /* @__PURE__ */ factoryOf(ZIPF, { zipf: laws.zipf });

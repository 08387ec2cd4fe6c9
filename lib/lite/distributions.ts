// docs/distributions.md gives each one's meaning and limits.
import * as full from '../distributions/families/index.js';
import { liteFactory } from './factory.js';
import * as laws from './laws.js';

type Factories = typeof full;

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
export const ball = /* @__PURE__ */ liteFactory(full.ball, {
  normal: laws.normal,
  ball: laws.ball,
});

/** 1 with probability `p`, else 0. */
export const bernoulli = /* @__PURE__ */ liteFactory(full.bernoulli);

/** The beta distribution, from 0 to 1, with a mean of alpha / (alpha + beta). */
export const beta = /* @__PURE__ */ liteFactory(full.beta, { beta: laws.beta });

/** The successes in `n` trials, each with probability `p`. */
export const binomial = /* @__PURE__ */ liteFactory(full.binomial, { binomial: laws.binomial });

/** An index into `weights`, in proportion to its weight. */
export const categorical = /* @__PURE__ */ liteFactory(full.categorical);

/** The Cauchy distribution. */
export const cauchy = /* @__PURE__ */ liteFactory(full.cauchy, { cauchy: laws.cauchy });

/** Chi-square with `df` degrees of freedom, which need not be whole. */
export const chiSquare = /* @__PURE__ */ liteFactory(full.chiSquare, { gamma: laws.gamma });

/** Waiting times between events that come at `rate`, so the mean is 1 / rate. */
export const exponential = /* @__PURE__ */ liteFactory(full.exponential, {
  exponential: laws.exponential,
});

/** The F distribution: the ratio of two chi-squares, each over its degrees of freedom, which need not be whole. */
export const fisherF = /* @__PURE__ */ liteFactory(full.fisherF, { fisherF: laws.fisherF });

/** The gamma distribution, with a mean of shape * scale and a variance of shape * scale ** 2. */
export const gamma = /* @__PURE__ */ liteFactory(full.gamma, { gamma: laws.gamma });

/** The trials up to and including the first success, from 1, where each has probability `p`. */
export const geometric = /* @__PURE__ */ liteFactory(full.geometric, { geometric: laws.geometric });

/** The Gumbel distribution of maxima, whose CDF is exp(-exp((location - x) / scale)). */
export const gumbel = /* @__PURE__ */ liteFactory(full.gumbel, { gumbel: laws.gumbel });

/** The good items among `draws` that are taken, without replacement, from `good` and `bad` ones. */
export const hypergeometric = /* @__PURE__ */ liteFactory(full.hypergeometric, {
  hypergeometric: laws.hypergeometric,
});

/** Exactly uniform integers, both ends included. */
export const integer = /* @__PURE__ */ liteFactory(full.integer);

/** An exponential with a mean of `scale`, on either side of `location`. */
export const laplace = /* @__PURE__ */ liteFactory(full.laplace, { laplace: laws.laplace });

/** The exponential of `normal(mu, sigma)`, so its median is exp(mu). */
export const logNormal = /* @__PURE__ */ liteFactory(full.logNormal, { logNormal: laws.logNormal });

/** The logistic distribution, whose CDF is 1 / (1 + exp((location - x) / scale)). */
export const logistic = /* @__PURE__ */ liteFactory(full.logistic, { logistic: laws.logistic });

/** The failures before success number `n`, in trials that each succeed with probability `p`. */
export const negativeBinomial = /* @__PURE__ */ liteFactory(full.negativeBinomial, {
  negativeBinomial: laws.negativeBinomial,
});

/** The normal distribution, by its mean and standard deviation. */
export const normal = /* @__PURE__ */ liteFactory(full.normal, { normal: laws.normal });

/** Pareto's type I, from `scale` upward: a value exceeds x with probability (scale / x) ** shape. */
export const pareto = /* @__PURE__ */ liteFactory(full.pareto, { pareto: laws.pareto });

/** A beta from `min` to `max`, with its peak at `mode` and a mean of (min + 4 mode + max) / 6. */
export const pert = /* @__PURE__ */ liteFactory(full.pert, { pert: laws.pert });

/** The count of events that come independently, `mean` of them on average. */
export const poisson = /* @__PURE__ */ liteFactory(full.poisson, { poisson: laws.poisson });

/** The length of a vector of two independent normals, each with a mean of 0 and an sd of `scale`. */
export const rayleigh = /* @__PURE__ */ liteFactory(full.rayleigh, {
  exponential: laws.exponential,
});

/** Unit vectors of `d` coordinates, uniform over all directions. */
export const sphere = /* @__PURE__ */ liteFactory(full.sphere, { normal: laws.normal });

/** Student's t with `df` degrees of freedom, which need not be whole. */
export const studentT = /* @__PURE__ */ liteFactory(full.studentT, { studentT: laws.studentT });

/** From `min` to `max`, with a density that rises straight to its peak at `mode` and falls straight. */
export const triangular = /* @__PURE__ */ liteFactory(full.triangular, {
  triangular: laws.triangular,
});

/** `normal(mean, sd)`, given that it lies from `min` to `max`. */
export const truncatedNormal = /* @__PURE__ */ liteFactory(full.truncatedNormal, {
  truncatedNormal: laws.truncatedNormal,
});

/** Uniform in [min, max), or min if that is max. */
export const uniform = /* @__PURE__ */ liteFactory(full.uniform);

/** An angle from -π to π, with a density in proportion to exp(kappa cos(x - mu)). */
export const vonMises = /* @__PURE__ */ liteFactory(full.vonMises, { vonMises: laws.vonMises });

/** The Wald, or inverse Gaussian, distribution. */
export const wald = /* @__PURE__ */ liteFactory(full.wald, { wald: laws.wald });

/** The Weibull distribution, whose CDF is 1 - exp(-((x / scale) ** shape)). */
export const weibull = /* @__PURE__ */ liteFactory(full.weibull, { weibull: laws.weibull });

/** A rank k from 1 to `max`, with a probability in proportion to k ** -exponent. */
export const zipf = /* @__PURE__ */ liteFactory(full.zipf, { zipf: laws.zipf });

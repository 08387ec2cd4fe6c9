import { outOfRange } from '../common/errors.js';
import { checkArguments, hasIndexForSpread, NO_SIZE } from '../common/surplus.js';
import { drawBeta } from '../distributions/families/beta.js';
import { drawBinomial } from '../distributions/families/binomial.js';
import { drawChiSquare } from '../distributions/families/chi-square.js';
import { drawExponential } from '../distributions/families/exponential.js';
import { drawFisherF } from '../distributions/families/fisher-f.js';
import { drawGamma } from '../distributions/families/gamma.js';
import { drawGeometric } from '../distributions/families/geometric.js';
import { drawHypergeometric } from '../distributions/families/hypergeometric.js';
import { drawLocationScale } from '../distributions/families/location-scale.js';
import { drawLogNormal } from '../distributions/families/log-normal.js';
import { drawNegativeBinomial } from '../distributions/families/negative-binomial.js';
import { drawNormal } from '../distributions/families/normal.js';
import { drawPareto } from '../distributions/families/pareto.js';
import { drawPert } from '../distributions/families/pert.js';
import { drawPoisson } from '../distributions/families/poisson.js';
import { drawRayleigh } from '../distributions/families/rayleigh.js';
import { drawStudentT } from '../distributions/families/student-t.js';
import { drawTriangular } from '../distributions/families/triangular.js';
import { drawTruncatedNormal } from '../distributions/families/truncated-normal.js';
import { drawVonMises } from '../distributions/families/von-mises.js';
import { drawWald } from '../distributions/families/wald.js';
import { drawWeibull } from '../distributions/families/weibull.js';
import { drawZipf } from '../distributions/families/zipf.js';
import { drawBigint } from '../distributions/algorithms/whole-numbers.js';
import { BaseRng, cursorOf } from './base-rng.js';

function indexGiven(name: string): Error {
  return outOfRange(name, "given, and not be map's index", undefined);
}

/** A method for each distribution of one number: `rng.gamma(2)` is `rng.draw(gamma(2))`, and so on. */
export abstract class SingleDraws extends BaseRng {
  /** As `int`, and with the same values, for bounds up to 2^65536 apart. */
  bigint(min: bigint, max: bigint): bigint {
    if (arguments.length > 2) checkArguments('rng.bigint(min, max)', arguments, 2);
    return drawBigint(cursorOf(this), min, max);
  }

  /** From 0 to 1, with a mean of alpha / (alpha + beta). */
  beta(alpha: number, beta: number): number {
    if (arguments.length > 2 && checkArguments('rng.beta(alpha, beta)', arguments, 2, NO_SIZE))
      throw indexGiven('beta');
    return drawBeta(cursorOf(this), alpha, beta);
  }

  /** The successes in `n` trials, each with probability `p`. */
  binomial(n: number, p: number): number {
    if (arguments.length > 2) checkArguments('rng.binomial(n, p)', arguments, 2, NO_SIZE);
    return drawBinomial(cursorOf(this), n, p);
  }

  /** The median is `location`, and the quartiles are `scale` from it. */
  cauchy(location = 0, scale = 1): number {
    if (
      (arguments.length > 2 || scale === 0) &&
      hasIndexForSpread('rng.cauchy(location, scale)', arguments)
    )
      scale = 1;
    return drawLocationScale(cursorOf(this), 'cauchy', location, scale);
  }

  /** Chi-square with `df` degrees of freedom. */
  chiSquare(df: number): number {
    if (arguments.length > 1) checkArguments('rng.chiSquare(df)', arguments, 1, NO_SIZE);
    return drawChiSquare(cursorOf(this), df);
  }

  /** A waiting time, with a mean of 1 / rate. */
  exponential(rate = 1): number {
    if (arguments.length > 1) checkArguments('rng.exponential(rate)', arguments, 1, NO_SIZE);
    return drawExponential(cursorOf(this), rate);
  }

  /** The ratio of two chi-squares, each over its degrees of freedom. */
  fisherF(df1: number, df2: number): number {
    if (arguments.length > 2) checkArguments('rng.fisherF(df1, df2)', arguments, 2, NO_SIZE);
    return drawFisherF(cursorOf(this), df1, df2);
  }

  /** A gamma value, with a mean of shape * scale. */
  gamma(shape: number, scale = 1): number {
    if (arguments.length > 2 && checkArguments('rng.gamma(shape, scale)', arguments, 2, NO_SIZE))
      scale = 1;
    return drawGamma(cursorOf(this), shape, scale);
  }

  /** The trials up to and including the first success, from 1. */
  geometric(p: number): number {
    if (arguments.length > 1) checkArguments('rng.geometric(p)', arguments, 1, NO_SIZE);
    return drawGeometric(cursorOf(this), p);
  }

  /** The CDF is exp(-exp((location - x) / scale)). */
  gumbel(location = 0, scale = 1): number {
    if (
      (arguments.length > 2 || scale === 0) &&
      hasIndexForSpread('rng.gumbel(location, scale)', arguments)
    )
      scale = 1;
    return drawLocationScale(cursorOf(this), 'gumbel', location, scale);
  }

  /** The good items among `draws` that are taken from `good` and `bad` ones. */
  hypergeometric(good: number, bad: number, draws: number): number {
    if (arguments.length > 3)
      checkArguments('rng.hypergeometric(good, bad, draws)', arguments, 3, NO_SIZE);
    return drawHypergeometric(cursorOf(this), good, bad, draws);
  }

  /** An exponential with a mean of `scale`, on either side of `location`. */
  laplace(location = 0, scale = 1): number {
    if (
      (arguments.length > 2 || scale === 0) &&
      hasIndexForSpread('rng.laplace(location, scale)', arguments)
    )
      scale = 1;
    return drawLocationScale(cursorOf(this), 'laplace', location, scale);
  }

  /** The CDF is 1 / (1 + exp((location - x) / scale)). */
  logistic(location = 0, scale = 1): number {
    if (
      (arguments.length > 2 || scale === 0) &&
      hasIndexForSpread('rng.logistic(location, scale)', arguments)
    )
      scale = 1;
    return drawLocationScale(cursorOf(this), 'logistic', location, scale);
  }

  /** The exponential of `normal(mu, sigma)`. */
  logNormal(mu = 0, sigma = 1): number {
    if (arguments.length > 2 && checkArguments('rng.logNormal(mu, sigma)', arguments, 2, NO_SIZE))
      sigma = 1;
    return drawLogNormal(cursorOf(this), mu, sigma);
  }

  /** The failures before success number `n`, in trials with probability `p`. */
  negativeBinomial(n: number, p: number): number {
    if (arguments.length > 2) checkArguments('rng.negativeBinomial(n, p)', arguments, 2, NO_SIZE);
    return drawNegativeBinomial(cursorOf(this), n, p);
  }

  /** A normal value, by its mean and standard deviation. */
  normal(mean = 0, sd = 1): number {
    if (arguments.length > 2 && checkArguments('rng.normal(mean, sd)', arguments, 2, NO_SIZE))
      sd = 1;
    return drawNormal(cursorOf(this), mean, sd);
  }

  /** Pareto's type I, from `scale` upward. */
  pareto(shape: number, scale = 1): number {
    if (arguments.length > 2 && checkArguments('rng.pareto(shape, scale)', arguments, 2, NO_SIZE))
      scale = 1;
    return drawPareto(cursorOf(this), shape, scale);
  }

  /** A beta from `min` to `max`, with its peak at `mode`. */
  pert(min: number, max: number, mode: number): number {
    if (arguments.length > 3) checkArguments('rng.pert(min, max, mode)', arguments, 3, NO_SIZE);
    return drawPert(cursorOf(this), min, max, mode);
  }

  /** A count of independent events, `mean` of them on average. */
  poisson(mean: number): number {
    if (arguments.length > 1) checkArguments('rng.poisson(mean)', arguments, 1, NO_SIZE);
    return drawPoisson(cursorOf(this), mean);
  }

  /** The length of a vector of two values of `normal(0, scale)`. */
  rayleigh(scale = 1): number {
    if (arguments.length > 1) checkArguments('rng.rayleigh(scale)', arguments, 1, NO_SIZE);
    return drawRayleigh(cursorOf(this), scale);
  }

  /** Student's t with `df` degrees of freedom. */
  studentT(df: number): number {
    if (arguments.length > 1) checkArguments('rng.studentT(df)', arguments, 1, NO_SIZE);
    return drawStudentT(cursorOf(this), df);
  }

  /** From `min` to `max`, with its peak at `mode`. */
  triangular(min: number, max: number, mode: number): number {
    if (arguments.length > 3)
      checkArguments('rng.triangular(min, max, mode)', arguments, 3, NO_SIZE);
    return drawTriangular(cursorOf(this), min, max, mode);
  }

  /** `normal(mean, sd)`, given that it lies from `min` to `max`. */
  truncatedNormal(mean: number, sd: number, min: number, max: number): number {
    if (arguments.length > 4)
      checkArguments('rng.truncatedNormal(mean, sd, min, max)', arguments, 4, NO_SIZE);
    return drawTruncatedNormal(cursorOf(this), mean, sd, min, max);
  }

  /** An angle from -π to π, which gathers about `mu` as `kappa` grows. */
  vonMises(mu: number, kappa: number): number {
    if (arguments.length > 2) checkArguments('rng.vonMises(mu, kappa)', arguments, 2, NO_SIZE);
    return drawVonMises(cursorOf(this), mu, kappa);
  }

  /** An inverse Gaussian value, with a variance of mean ** 3 / shape. */
  wald(mean: number, shape: number): number {
    if (arguments.length > 2 && checkArguments('rng.wald(mean, shape)', arguments, 2, NO_SIZE))
      throw indexGiven('shape');
    return drawWald(cursorOf(this), mean, shape);
  }

  /** The CDF is 1 - exp(-((x / scale) ** shape)). */
  weibull(shape: number, scale = 1): number {
    if (arguments.length > 2 && checkArguments('rng.weibull(shape, scale)', arguments, 2, NO_SIZE))
      scale = 1;
    return drawWeibull(cursorOf(this), shape, scale);
  }

  /** A rank k from 1 to `max`, with a probability in proportion to k ** -exponent. */
  zipf(exponent: number, max: number): number {
    if (arguments.length > 2) checkArguments('rng.zipf(exponent, max)', arguments, 2, NO_SIZE);
    return drawZipf(cursorOf(this), exponent, max);
  }
}

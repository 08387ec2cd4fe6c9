import { checkArguments, SINGLE_DRAW, type Rules } from '../common/surplus.js';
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
import { drawPoisson } from '../distributions/families/poisson.js';
import { drawRayleigh } from '../distributions/families/rayleigh.js';
import { drawShapeScale } from '../distributions/families/shape-scale.js';
import { drawStudentT } from '../distributions/families/student-t.js';
import { drawPert, drawTriangular } from '../distributions/families/three-point.js';
import { drawTruncatedNormal } from '../distributions/families/truncated-normal.js';
import { drawVonMises } from '../distributions/families/von-mises.js';
import { drawWald } from '../distributions/families/wald.js';
import { drawZipf } from '../distributions/families/zipf.js';
import { drawBigint } from '../distributions/algorithms/whole-numbers.js';
import { BaseRng, cursorOf, TWO_DEFAULTS } from './base-rng.js';

const ONE_DEFAULT: Rules = { ...SINGLE_DRAW, optional: 1 };
/** As `TWO_DEFAULTS`, but `(undefined, 0)` only warns, since released programs may rely on it. */
const TWO_DEFAULTS_WARN_ONLY: Rules = { ...SINGLE_DRAW, optional: 2 };

/** A method for each distribution of one number: `rng.gamma(2)` is `rng.draw(gamma(2))`, and so on. */
export abstract class SingleDraws extends BaseRng {
  /**
   * As `int`, and with the same values, for bounds up to 2^65536 apart.
   * @param min The least value.
   * @param max The greatest value, which can be drawn too.
   * @throws {RangeError} If min is above max.
   * @example rng.bigint(0n, 10n ** 20n); // => 43136705169446745668n
   */
  bigint(min: bigint, max: bigint): bigint {
    if (arguments.length > 2) checkArguments('rng.bigint(min, max)', arguments, 2);
    return drawBigint(cursorOf(this), min, max);
  }

  /**
   * From 0 to 1, with a mean of alpha / (alpha + beta).
   * @param alpha A shape, at least 0. More of it moves values toward 1.
   * @param beta A shape, at least 0. More of it moves values toward 0.
   * @throws {RangeError} If both are 0.
   * @example rng.beta(2, 5); // => 0.17…
   */
  beta(alpha: number, beta: number): number {
    if (arguments.length > 2) checkArguments('rng.beta(alpha, beta)', arguments, 2, SINGLE_DRAW);
    return drawBeta(cursorOf(this), alpha, beta);
  }

  /**
   * The successes in `n` trials, each with probability `p`.
   * @param n A safe integer from 0.
   * @param p From 0 to 1.
   * @example rng.binomial(100, 0.3); // => 28
   */
  binomial(n: number, p: number): number {
    if (arguments.length > 2) checkArguments('rng.binomial(n, p)', arguments, 2, SINGLE_DRAW);
    return drawBinomial(cursorOf(this), n, p);
  }

  /**
   * The median is `location`, and the quartiles are `scale` from it.
   * @param location The centre.
   * @param scale The spread, at least 0.
   * @example rng.cauchy(0, 2); // => -1.11…
   */
  cauchy(location = 0, scale = 1): number {
    if (arguments.length > 2 || scale === 0)
      scale =
        checkArguments('rng.cauchy(location, scale)', arguments, 2, TWO_DEFAULTS) < 2 ? 1 : scale;
    return drawLocationScale(cursorOf(this), 'cauchy', location, scale);
  }

  /**
   * Chi-square with `df` degrees of freedom.
   * @param df The mean, at least 0.
   * @example rng.chiSquare(3); // => 1.54…
   */
  chiSquare(df: number): number {
    if (arguments.length > 1) checkArguments('rng.chiSquare(df)', arguments, 1, SINGLE_DRAW);
    return drawChiSquare(cursorOf(this), df);
  }

  /**
   * A waiting time, with a mean of 1 / rate.
   * @param rate Events per unit of time, and not the mean. 0 gives `Infinity`.
   * @example rng.exponential(0.25); // => 1.65…
   */
  exponential(rate = 1): number {
    if (arguments.length > 1) checkArguments('rng.exponential(rate)', arguments, 1, SINGLE_DRAW);
    return drawExponential(cursorOf(this), rate);
  }

  /**
   * The ratio of two chi-squares, each over its degrees of freedom.
   * @param df1 The numerator's, at least 0.2.
   * @param df2 The denominator's, at least 0.2.
   * @example rng.fisherF(3, 20); // => 0.31…
   */
  fisherF(df1: number, df2: number): number {
    if (arguments.length > 2) checkArguments('rng.fisherF(df1, df2)', arguments, 2, SINGLE_DRAW);
    return drawFisherF(cursorOf(this), df1, df2);
  }

  /**
   * A gamma value, with a mean of shape * scale.
   * @param shape At least 0.
   * @param scale At least 0. It is 1 / rate.
   * @example rng.gamma(2, 3); // => 3.55…
   */
  gamma(shape: number, scale = 1): number {
    if (arguments.length > 2)
      scale = checkArguments('rng.gamma(shape, scale)', arguments, 2, ONE_DEFAULT) < 2 ? 1 : scale;
    return drawGamma(cursorOf(this), shape, scale);
  }

  /**
   * The trials up to and including the first success, from 1.
   * @param p The chance of each trial, from 1e-14 to 1.
   * @example rng.geometric(0.1); // => 4
   */
  geometric(p: number): number {
    if (arguments.length > 1) checkArguments('rng.geometric(p)', arguments, 1, SINGLE_DRAW);
    return drawGeometric(cursorOf(this), p);
  }

  /**
   * The CDF is exp(-exp((location - x) / scale)).
   * @param location The mode.
   * @param scale The spread, at least 0.
   * @example rng.gumbel(0, 2); // => -0.16…
   */
  gumbel(location = 0, scale = 1): number {
    if (arguments.length > 2 || scale === 0)
      scale =
        checkArguments('rng.gumbel(location, scale)', arguments, 2, TWO_DEFAULTS) < 2 ? 1 : scale;
    return drawLocationScale(cursorOf(this), 'gumbel', location, scale);
  }

  /**
   * The good items among `draws` that are taken from `good` and `bad` ones.
   * @param good How many items count.
   * @param bad How many do not.
   * @param draws How many are taken, without replacement.
   * @throws {RangeError} If draws is above good + bad.
   * @example rng.hypergeometric(13, 39, 5); // => 0
   */
  hypergeometric(good: number, bad: number, draws: number): number {
    if (arguments.length > 3)
      checkArguments('rng.hypergeometric(good, bad, draws)', arguments, 3, SINGLE_DRAW);
    return drawHypergeometric(cursorOf(this), good, bad, draws);
  }

  /**
   * An exponential with a mean of `scale`, on either side of `location`.
   * @param location The centre.
   * @param scale The spread, at least 0.
   * @example rng.laplace(0, 2); // => -0.78…
   */
  laplace(location = 0, scale = 1): number {
    if (arguments.length > 2 || scale === 0)
      scale =
        checkArguments('rng.laplace(location, scale)', arguments, 2, TWO_DEFAULTS) < 2 ? 1 : scale;
    return drawLocationScale(cursorOf(this), 'laplace', location, scale);
  }

  /**
   * The CDF is 1 / (1 + exp((location - x) / scale)).
   * @param location The centre.
   * @param scale The spread, at least 0.
   * @example rng.logistic(0, 2); // => -1.34…
   */
  logistic(location = 0, scale = 1): number {
    if (arguments.length > 2 || scale === 0)
      scale =
        checkArguments('rng.logistic(location, scale)', arguments, 2, TWO_DEFAULTS) < 2 ? 1 : scale;
    return drawLocationScale(cursorOf(this), 'logistic', location, scale);
  }

  /**
   * The exponential of `normal(mu, sigma)`.
   * @param mu The mean of the value's log, not of the value.
   * @param sigma The sd of the value's log.
   * @throws {RangeError} If a value could overflow.
   * @example rng.logNormal(0, 0.5); // => 0.81…
   */
  logNormal(mu = 0, sigma = 1): number {
    if (arguments.length > 2 || sigma === 0)
      sigma =
        checkArguments('rng.logNormal(mu, sigma)', arguments, 2, TWO_DEFAULTS_WARN_ONLY) < 2
          ? 1
          : sigma;
    return drawLogNormal(cursorOf(this), mu, sigma);
  }

  /**
   * The failures before success number `n`, in trials with probability `p`.
   * @param n At least 0. It may be a fraction.
   * @param p From 1e-13 to 1.
   * @example rng.negativeBinomial(3, 0.2); // => 7
   */
  negativeBinomial(n: number, p: number): number {
    if (arguments.length > 2)
      checkArguments('rng.negativeBinomial(n, p)', arguments, 2, SINGLE_DRAW);
    return drawNegativeBinomial(cursorOf(this), n, p);
  }

  /**
   * A normal value, by its mean and standard deviation.
   * @param mean 0 by default.
   * @param sd 1 by default. It is not the variance.
   * @throws {RangeError} If sd is negative, or either is not finite.
   * @example rng.normal(100, 15); // => 93.74…
   */
  normal(mean = 0, sd = 1): number {
    if (arguments.length > 2 || sd === 0)
      sd =
        checkArguments('rng.normal(mean, sd)', arguments, 2, TWO_DEFAULTS_WARN_ONLY) < 2 ? 1 : sd;
    return drawNormal(cursorOf(this), mean, sd);
  }

  /**
   * Pareto's type I, from `scale` upward.
   * @param shape The smaller it is, the heavier the tail.
   * @param scale The least value.
   * @throws {RangeError} If a value could overflow, as for a shape of 0.05.
   * @example rng.pareto(1.5); // => 1.31…
   */
  pareto(shape: number, scale = 1): number {
    if (arguments.length > 2)
      scale = checkArguments('rng.pareto(shape, scale)', arguments, 2, ONE_DEFAULT) < 2 ? 1 : scale;
    return drawShapeScale(cursorOf(this), 'pareto', shape, scale);
  }

  /**
   * A beta from `min` to `max`, with its peak at `mode`.
   * @param min The least value.
   * @param max The greatest value.
   * @param mode The likeliest value.
   * @throws {RangeError} Unless min ≤ mode ≤ max.
   * @example rng.pert(2, 10, 4); // => 3.81…
   */
  pert(min: number, max: number, mode: number): number {
    if (arguments.length > 3) checkArguments('rng.pert(min, max, mode)', arguments, 3, SINGLE_DRAW);
    return drawPert(cursorOf(this), min, max, mode);
  }

  /**
   * A count of independent events, `mean` of them on average.
   * @param mean From 0 to 1e15.
   * @example rng.poisson(3.5); // => 3
   */
  poisson(mean: number): number {
    if (arguments.length > 1) checkArguments('rng.poisson(mean)', arguments, 1, SINGLE_DRAW);
    return drawPoisson(cursorOf(this), mean);
  }

  /**
   * The length of a vector of two values of `normal(0, scale)`.
   * @param scale The mode, at least 0.
   * @example rng.rayleigh(2); // => 1.81…
   */
  rayleigh(scale = 1): number {
    if (arguments.length > 1) checkArguments('rng.rayleigh(scale)', arguments, 1, SINGLE_DRAW);
    return drawRayleigh(cursorOf(this), scale);
  }

  /**
   * Student's t with `df` degrees of freedom.
   * @param df At least 0.1. The fewer, the heavier the tails.
   * @example rng.studentT(5); // => -0.38…
   */
  studentT(df: number): number {
    if (arguments.length > 1) checkArguments('rng.studentT(df)', arguments, 1, SINGLE_DRAW);
    return drawStudentT(cursorOf(this), df);
  }

  /**
   * From `min` to `max`, with its peak at `mode`.
   * @param min The least value.
   * @param max The greatest value.
   * @param mode The likeliest value.
   * @throws {RangeError} Unless min ≤ mode ≤ max.
   * @example rng.triangular(2, 10, 4); // => 4.36…
   */
  triangular(min: number, max: number, mode: number): number {
    if (arguments.length > 3)
      checkArguments('rng.triangular(min, max, mode)', arguments, 3, SINGLE_DRAW);
    return drawTriangular(cursorOf(this), min, max, mode);
  }

  /**
   * `normal(mean, sd)`, given that it lies from `min` to `max`.
   * @param mean That of the normal before it is cut.
   * @param sd Likewise.
   * @param min May be `-Infinity`.
   * @param max May be `Infinity`.
   * @throws {RangeError} If min is above max.
   * @example rng.truncatedNormal(0, 1, 2, Infinity); // => 2.16…
   */
  truncatedNormal(mean: number, sd: number, min: number, max: number): number {
    if (arguments.length > 4)
      checkArguments('rng.truncatedNormal(mean, sd, min, max)', arguments, 4, SINGLE_DRAW);
    return drawTruncatedNormal(cursorOf(this), mean, sd, min, max);
  }

  /**
   * An angle from -π to π, which gathers about `mu` as `kappa` grows.
   * @param mu In radians.
   * @param kappa At least 0, which gives a uniform angle.
   * @example rng.vonMises(0, 4); // => -0.48…
   */
  vonMises(mu: number, kappa: number): number {
    if (arguments.length > 2) checkArguments('rng.vonMises(mu, kappa)', arguments, 2, SINGLE_DRAW);
    return drawVonMises(cursorOf(this), mu, kappa);
  }

  /**
   * An inverse Gaussian value, with a variance of mean ** 3 / shape.
   * @param mean From 0 to 1e100.
   * @param shape At least 0.
   * @example rng.wald(1, 3); // => 0.59…
   */
  wald(mean: number, shape: number): number {
    if (arguments.length > 2) checkArguments('rng.wald(mean, shape)', arguments, 2, SINGLE_DRAW);
    return drawWald(cursorOf(this), mean, shape);
  }

  /**
   * The CDF is 1 - exp(-((x / scale) ** shape)).
   * @param shape Above 0. With 1, it is an exponential.
   * @param scale At least 0.
   * @example rng.weibull(1.5, 10); // => 5.54…
   */
  weibull(shape: number, scale = 1): number {
    if (arguments.length > 2)
      scale =
        checkArguments('rng.weibull(shape, scale)', arguments, 2, ONE_DEFAULT) < 2 ? 1 : scale;
    return drawShapeScale(cursorOf(this), 'weibull', shape, scale);
  }

  /**
   * A rank k from 1 to `max`, with a probability in proportion to k ** -exponent.
   * @param exponent At least 0.
   * @param max The last rank, a safe integer from 1.
   * @example rng.zipf(1.1, 1000); // => 2
   */
  zipf(exponent: number, max: number): number {
    if (arguments.length > 2) checkArguments('rng.zipf(exponent, max)', arguments, 2, SINGLE_DRAW);
    return drawZipf(cursorOf(this), exponent, max);
  }
}

// A CDF for each distribution, which shares no code or method with its sampler.
import erfcx from '@stdlib/math-base-special-erfcx';
import betaCdf from '@stdlib/stats-base-dists-beta-cdf';
import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import cauchyCdf from '@stdlib/stats-base-dists-cauchy-cdf';
import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import exponentialCdf from '@stdlib/stats-base-dists-exponential-cdf';
import gammaCdf from '@stdlib/stats-base-dists-gamma-cdf';
import geometricCdf from '@stdlib/stats-base-dists-geometric-cdf';
import gumbelCdf from '@stdlib/stats-base-dists-gumbel-cdf';
import hypergeometricMass from '@stdlib/stats-base-dists-hypergeometric-pmf';
import laplaceCdf from '@stdlib/stats-base-dists-laplace-cdf';
import logisticCdf from '@stdlib/stats-base-dists-logistic-cdf';
import logNormalCdf from '@stdlib/stats-base-dists-lognormal-cdf';
import negativeBinomialCdf from '@stdlib/stats-base-dists-negative-binomial-cdf';
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import paretoCdf from '@stdlib/stats-base-dists-pareto-type1-cdf';
import poissonCdf from '@stdlib/stats-base-dists-poisson-cdf';
import rayleighCdf from '@stdlib/stats-base-dists-rayleigh-cdf';
import tCdf from '@stdlib/stats-base-dists-t-cdf';
import triangularCdf from '@stdlib/stats-base-dists-triangular-cdf';
import weibullCdf from '@stdlib/stats-base-dists-weibull-cdf';

/** The sums of `term(1)` to `term(i)`, for each i from 0 to `count`. */
function sumsOf(count, term) {
  const sums = new Float64Array(count + 1);
  for (let i = 1; i <= count; i++) sums[i] = sums[i - 1] + term(i);
  return sums;
}

/** By the midpoint rule, from the log of a density that need not be normalised. */
function integrated(logDensity, from, to) {
  const cells = 50_000;
  const step = (to - from) / cells;
  const sums = sumsOf(cells, (i) => Math.exp(logDensity(from + (i - 0.5) * step)));
  return (x) => {
    const at = Math.max(0, Math.min((x - from) / step, cells));
    const i = Math.min(Math.floor(at), cells - 1);
    return (sums[i] + (at - i) * (sums[i + 1] - sums[i])) / sums[cells];
  };
}

const clamp = (x) => Math.min(1, Math.max(0, x));
const continuous =
  (cdf) =>
  (...parameters) =>
  (x) =>
    cdf(x, ...parameters);
const discrete =
  (cdf) =>
  (...parameters) =>
  (x) =>
    cdf(Math.floor(x), ...parameters);

/** Each takes a distribution's parameters, and gives its CDF. */
export const CDF_OF = {
  uniform: continuous((x, min, max) => clamp((x - min) / (max - min))),
  normal: continuous(normalCdf),
  logNormal: continuous(logNormalCdf),
  exponential: continuous(exponentialCdf),
  cauchy: continuous(cauchyCdf),
  laplace: continuous(laplaceCdf),
  logistic: continuous(logisticCdf),
  pareto: continuous(paretoCdf),
  weibull: continuous(weibullCdf),
  triangular: continuous(triangularCdf),
  gamma: continuous((x, shape, scale) => gammaCdf(x / scale, shape, 1)),
  beta: continuous(betaCdf),
  chiSquare: continuous(chiSquareCdf),
  studentT: continuous(tCdf),
  integer: discrete((k, min, max) => clamp((k - min + 1) / (max - min + 1))),
  bernoulli: discrete((k, p) => (k < 0 ? 0 : k < 1 ? 1 - p : 1)),
  // stdlib counts the failures, from 0.
  geometric: discrete((k, p) => geometricCdf(k - 1, p)),
  binomial: discrete(binomialCdf),
  poisson: discrete(poissonCdf),
  gumbel: continuous(gumbelCdf),
  rayleigh: continuous(rayleighCdf),
  // stdlib's own F gives 0 below about 1e-16, where fisherF(0.2, 3) has 2% of its mass.
  fisherF: (df1, df2) => (x) => betaCdf(x / (x + df2 / df1), df1 / 2, df2 / 2),
  negativeBinomial: discrete(negativeBinomialCdf),

  pert(min, max, mode) {
    const share = (x) => (x - min) / (max - min);
    return (x) => betaCdf(share(x), 1 + 4 * share(mode), 5 - 4 * share(mode));
  },

  truncatedNormal(mean, sd, min, max) {
    const mode = Math.min(Math.max(mean, min), max);
    const reach = (20 * sd) / (2 + Math.abs(mode - mean) / sd);
    return integrated(
      (x) => (-(x - mode) * (x - mode + 2 * (mode - mean))) / (2 * sd * sd),
      Math.max(min, mode - reach),
      Math.min(max, mode + reach),
    );
  },

  vonMises(mu, kappa) {
    const reach = Math.min(Math.PI, 10 / Math.sqrt(kappa) + Math.abs(mu));
    return integrated((x) => -2 * kappa * Math.sin((x - mu) / 2) ** 2, -reach, reach);
  },

  wald: (mean, shape) => (x) => {
    const [below, above] = [-1, 1].map((one) => Math.sqrt(shape / x) * (x / mean + one));
    return normalCdf(below, 0, 1) + (Math.exp(-(below ** 2) / 2) * erfcx(above / Math.SQRT2)) / 2;
  },

  hypergeometric(good, bad, draws) {
    const sums = sumsOf(draws + 1, (i) => hypergeometricMass(i - 1, good + bad, good, draws));
    return (x) => sums[Math.max(0, Math.min(Math.floor(x), draws) + 1)];
  },

  zipf(exponent, max) {
    // Past these terms, an integral is as good as the sum.
    const terms = 10_000;
    const sums = sumsOf(terms, (k) => k ** -exponent);
    const area = (x) => (exponent === 1 ? Math.log(x) : x ** (1 - exponent) / (1 - exponent));
    const upTo = (k) => (k <= terms ? sums[k] : sums[terms] + area(k + 0.5) - area(terms + 0.5));
    return (x) => upTo(Math.max(0, Math.min(Math.floor(x), max))) / upTo(max);
  },
};

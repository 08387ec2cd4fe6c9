// The distributions on offer. Their true curves come from stdlib or from a plain formula, so the page
// checks the package against code that shares nothing with it.
import betaCdf from '@stdlib/stats-base-dists-beta-cdf';
import binomialCdf from '@stdlib/stats-base-dists-binomial-cdf';
import exponentialCdf from '@stdlib/stats-base-dists-exponential-cdf';
import gammaCdf from '@stdlib/stats-base-dists-gamma-cdf';
import laplaceCdf from '@stdlib/stats-base-dists-laplace-cdf';
import logNormalCdf from '@stdlib/stats-base-dists-lognormal-cdf';
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import studentTCdf from '@stdlib/stats-base-dists-t-cdf';
import weibullCdf from '@stdlib/stats-base-dists-weibull-cdf';
import * as thundering from 'thundering';

/** Its limits are those of what plots well, and far inside the package's. */
export type Parameter = readonly [
  name: string,
  initial: number,
  min: number,
  max: number,
  isWhole?: true,
];

export interface Family {
  readonly label: string;
  readonly parameters: readonly Parameter[];
  readonly make: (...parameters: number[]) => thundering.Distribution;
  readonly cdf: (x: number, ...parameters: number[]) => number;
  readonly isDiscrete?: true;
}

const place = (name: string, initial: number): Parameter => [name, initial, -1e4, 1e4];
const size = (name: string, initial: number): Parameter => [name, initial, 0.01, 1e4];
const shape = (name: string, initial: number): Parameter => [name, initial, 0.5, 100];

/** A plain sum, since stdlib's Poisson CDF is off by up to 0.05 for means above 1,000. */
function poissonCdf(x: number, mean: number): number {
  let [sum, logMass] = [0, -mean];
  for (let k = 0; k <= x; k++) {
    sum += Math.exp(logMass);
    logMass += Math.log(mean / (k + 1));
  }
  return sum;
}

/** By the name of the package's function. */
export const FAMILIES: Readonly<Record<string, Family>> = {
  normal: {
    label: 'Normal',
    parameters: [place('mean', 0), size('sd', 1)],
    make: thundering.normal,
    cdf: normalCdf,
  },
  uniform: {
    label: 'Uniform',
    parameters: [place('min', 0), place('max', 1)],
    make: thundering.uniform,
    cdf: (x, min, max) => Math.min(Math.max((x - min) / (max - min), 0), 1),
  },
  exponential: {
    label: 'Exponential',
    parameters: [size('rate', 1)],
    make: thundering.exponential,
    cdf: exponentialCdf,
  },
  logNormal: {
    label: 'Log-normal',
    parameters: [
      ['mu', 0, -10, 10],
      ['sigma', 0.5, 0.01, 2],
    ],
    make: thundering.logNormal,
    cdf: logNormalCdf,
  },
  laplace: {
    label: 'Laplace',
    parameters: [place('location', 0), size('scale', 1)],
    make: thundering.laplace,
    cdf: laplaceCdf,
  },
  weibull: {
    label: 'Weibull',
    parameters: [shape('shape', 1.5), size('scale', 1)],
    make: thundering.weibull,
    cdf: weibullCdf,
  },
  gamma: {
    label: 'Gamma',
    parameters: [shape('shape', 3), size('scale', 1)],
    make: thundering.gamma,
    cdf: (x, shape, scale) => gammaCdf(x, shape, 1 / scale),
  },
  beta: {
    label: 'Beta',
    parameters: [shape('alpha', 2), shape('beta', 5)],
    make: thundering.beta,
    cdf: betaCdf,
  },
  studentT: {
    label: "Student's t",
    parameters: [['df', 5, 3, 1000]],
    make: thundering.studentT,
    cdf: studentTCdf,
  },
  poisson: {
    label: 'Poisson',
    parameters: [size('mean', 12)],
    make: thundering.poisson,
    cdf: poissonCdf,
    isDiscrete: true,
  },
  binomial: {
    label: 'Binomial',
    parameters: [
      ['n', 40, 1, 1e4, true],
      ['p', 0.3, 0.01, 0.99],
    ],
    make: thundering.binomial,
    cdf: binomialCdf,
    isDiscrete: true,
  },
};

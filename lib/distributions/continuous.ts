// The parameters of the continuous distributions, and the limits that keep their values finite.
import { ARRAY_TYPES } from '../common/arrays.js';
import { badNumber, coded, outOfRange } from '../common/errors.js';
import { checkFinite, checkPositive, checkWithin, KINDS, Model, type Family } from './model.js';

/** The largest number of a float type, and bounds on the standard values that its words give. */
interface Precision {
  readonly name: string;
  readonly largest: number;
  /** The largest |x| whose exp is a normal number. */
  readonly log: number;
  readonly normal: number;
  readonly exponential: number;
  readonly cauchy: number;
  readonly pareto: number;
}

export const FLOAT64: Precision = {
  name: 'float64',
  largest: Number.MAX_VALUE,
  log: 708,
  normal: 8.3,
  exponential: 37,
  cauchy: 3e15,
  pareto: 1e16,
};
const FLOAT32: Precision = {
  name: 'float32',
  largest: 3.4e38,
  log: 87,
  normal: 6.4,
  exponential: 23,
  cauchy: 3e9,
  pareto: 1e10,
};

const LEAST_SHAPE = 1e-300;
const MOST_SHAPE = 1e300;

function continuous(kind: number, fit: (precision: Precision) => readonly number[]): Model {
  return new Model(kind, (type) => {
    if (type === ARRAY_TYPES.float64) return fit(FLOAT64);
    if (type === ARRAY_TYPES.float32) return fit(FLOAT32);
    const message = `a continuous distribution needs float32 or float64 values, but got ${type.name}`;
    throw coded('ERR_THUNDERING_TYPE', new TypeError(message));
  });
}

function tooLarge(formula: string, value: number, to: Precision, most = to.largest): Error {
  return outOfRange(formula, `at most ${most}, so that ${to.name} holds every value`, value);
}

function checkInterval(min: number, max: number): void {
  checkFinite('min', min);
  checkFinite('max', max);
  if (min >= max) throw outOfRange('max', `above min (${min})`, max);
}

function checkIntervalFits(min: number, max: number, to: Precision): void {
  const reach = Math.max(-min, max, max - min);
  if (reach > to.largest) throw tooLarge('each of |min|, |max| and max - min', reach, to);
}

const bits = new DataView(new ArrayBuffer(8));

function float64Below(x: number): number {
  if (x === 0) return -Number.MIN_VALUE;
  bits.setFloat64(0, x);
  bits.setBigInt64(0, bits.getBigInt64(0) + (x > 0 ? -1n : 1n));
  return bits.getFloat64(0);
}

function float32AtMost(x: number): number {
  const nearest = Math.fround(x);
  if (nearest <= x) return nearest;
  bits.setFloat32(0, nearest);
  bits.setInt32(0, bits.getInt32(0) + (nearest > 0 ? -1 : 1));
  return bits.getFloat32(0);
}

function uniform(min: number, max: number): Model {
  checkInterval(min, max);
  return continuous(KINDS.uniform, (to) => {
    checkIntervalFits(min, max, to);
    const greatest = float64Below(max);
    if (to === FLOAT64) return [min, max - min, greatest];
    const least = 0 - float32AtMost(-min);
    if (least >= max) throw outOfRange('max', `above ${least}, the first float32 from min on`, max);
    return [least, max - least, float32AtMost(greatest)];
  });
}

function locationAndScale(kind: number, standard: 'cauchy' | 'exponential'): Family {
  const model = (location: number, scale: number): Model => {
    checkFinite('location', location);
    checkPositive('scale', scale);
    return continuous(kind, (to) => {
      const reach = Math.abs(location) + to[standard] * scale;
      if (reach > to.largest) throw tooLarge(`|location| + ${to[standard]} * scale`, reach, to);
      return [location, scale];
    });
  };
  return { names: ['location', 'scale'], model };
}

function normal(kind: number, names: [string, string], limit: 'largest' | 'log'): Family {
  const model = (mean: number, sd: number): Model => {
    checkFinite(names[0], mean);
    if (!(Number.isFinite(sd) && sd >= 0)) throw badNumber(names[1], 'finite and at least 0', sd);
    return continuous(kind, (to) => {
      const reach = Math.abs(mean) + to.normal * sd;
      if (reach <= to[limit]) return [mean, sd];
      throw tooLarge(`|${names[0]}| + ${to.normal} * ${names[1]}`, reach, to, to[limit]);
    });
  };
  return { names, model };
}

function exponential(rate: number): Model {
  checkPositive('rate', rate);
  return continuous(KINDS.exponential, (to) => {
    const reach = to.exponential / rate;
    if (reach > to.largest) throw tooLarge(`${to.exponential} / rate`, reach, to);
    return [rate];
  });
}

/** Pareto and Weibull values are scale * to[base] ** (1 / shape), where the base is bounded. */
function power(kind: number, base: 'pareto' | 'exponential'): Family {
  const model = (shape: number, scale: number): Model => {
    checkPositive('shape', shape);
    checkPositive('scale', scale);
    return continuous(kind, (to) => {
      const reach = scale * to[base] ** (1 / shape);
      if (reach > to.largest) throw tooLarge(`scale * ${to[base]} ** (1 / shape)`, reach, to);
      return [shape, scale];
    });
  };
  return { names: ['shape', 'scale'], model };
}

function triangular(min: number, max: number, mode: number): Model {
  checkInterval(min, max);
  checkWithin('mode', mode, min, max);
  return continuous(KINDS.triangular, (to) => {
    checkIntervalFits(min, max, to);
    return [min, max, mode];
  });
}

function checkedGamma(shape: number, scale: number, formula: string): Model {
  return continuous(KINDS.gamma, (to) => {
    const reach = (2 * shape + 60) * scale;
    if (reach > to.largest) throw tooLarge(formula, reach, to);
    return [shape, scale];
  });
}

function gamma(shape: number, scale: number): Model {
  checkWithin('shape', shape, LEAST_SHAPE, MOST_SHAPE);
  checkPositive('scale', scale);
  return checkedGamma(shape, scale, '(2 * shape + 60) * scale');
}

function chiSquare(df: number): Model {
  checkWithin('df', df, LEAST_SHAPE, MOST_SHAPE);
  return checkedGamma(df / 2, 2, '2 * df + 120');
}

function beta(alpha: number, second: number): Model {
  checkWithin('alpha', alpha, LEAST_SHAPE, MOST_SHAPE);
  checkWithin('beta', second, LEAST_SHAPE, MOST_SHAPE);
  return continuous(KINDS.beta, () => [alpha, second]);
}

function studentT(df: number): Model {
  checkWithin('df', df, 0.1, MOST_SHAPE);
  return continuous(KINDS.studentT, (to) => {
    if (to === FLOAT64 || df >= 0.7) return [df];
    throw outOfRange('df', 'at least 0.7, so that float32 holds every value', df);
  });
}

export const CONTINUOUS = {
  uniform: { names: ['min', 'max'], model: uniform },
  normal: normal(KINDS.normal, ['mean', 'sd'], 'largest'),
  logNormal: normal(KINDS.logNormal, ['mu', 'sigma'], 'log'),
  exponential: { names: ['rate'], model: exponential },
  cauchy: locationAndScale(KINDS.cauchy, 'cauchy'),
  laplace: locationAndScale(KINDS.laplace, 'exponential'),
  logistic: locationAndScale(KINDS.logistic, 'exponential'),
  pareto: power(KINDS.pareto, 'pareto'),
  weibull: power(KINDS.weibull, 'exponential'),
  triangular: { names: ['min', 'max', 'mode'], model: triangular },
  gamma: { names: ['shape', 'scale'], model: gamma },
  beta: { names: ['alpha', 'beta'], model: beta },
  chiSquare: { names: ['df'], model: chiSquare },
  studentT: { names: ['df'], model: studentT },
} satisfies Record<string, Family>;

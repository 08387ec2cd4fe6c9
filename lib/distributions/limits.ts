// Checks of parameters. They run at every single draw, so each builds its error in a separate function
// and stays small enough for V8 to inline.
import { isList } from '../common/checks.js';
import { badNumber, outOfRange, wrongType, type Expected } from '../common/errors.js';
import { verbose } from '../common/verbose.js';

/** A float type's largest number and, under a law's name, a bound on that law's standard values. */
export interface Precision {
  readonly name: string;
  readonly largest: number;
  /** The largest |x| whose exp neither overflows nor is subnormal. */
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
export const FLOAT32: Precision = {
  name: 'float32',
  largest: 3.4e38,
  log: 87,
  normal: 6.4,
  exponential: 23,
  cauchy: 3e9,
  pareto: 1e10,
};

export function badParameter(name: string, expected: Expected, value: unknown): Error {
  if (!isList(value)) return badNumber(name, expected, value);
  return wrongType(
    name,
    verbose('a number (only a distribution takes arrays, as in rng.draw(poisson([1, 10])))'),
    value,
  );
}

export function checkFinite(name: string, value: number): void {
  if (!(typeof value === 'number' && value - value === 0))
    throw badParameter(name, 'a finite number', value);
}

export function checkNotNegative(name: string, value: number): void {
  if (!(typeof value === 'number' && value >= 0 && value < Infinity))
    throw badParameter(name, 'finite and at least 0', value);
}

function notWithin(name: string, value: number, least: number, most: number): Error {
  return badParameter(name, `from ${least} to ${most < 1e6 ? most : most.toExponential()}`, value);
}

export function checkWithin(name: string, value: number, least: number, most: number): void {
  if (!(typeof value === 'number' && value >= least && value <= most))
    throw notWithin(name, value, least, most);
}

/** For a gamma, and the distributions made of gammas. */
export function checkShape(name: string, value: number): void {
  if (!(typeof value === 'number' && value >= 0 && value <= 1e300))
    throw notWithin(name, value, 0, 1e300);
}

/** If all their shapes are below this, gammas sum to 0, and a beta or a Dirichlet would divide by it. */
export const LEAST_SHAPE = 1e-300;

export function checkCount(name: string, value: number, least: number, most: number): void {
  if (!(Number.isInteger(value) && value >= least && value <= most))
    throw badParameter(name, `a whole number from ${least} to ${most}`, value);
}

export function tooLarge(formula: string, value: number, to: Precision, most = to.largest): Error {
  return outOfRange(formula, `at most ${most}, so that ${to.name} holds every value`, value);
}

function badInterval(to: Precision, min: number, max: number): Error {
  checkFinite('min', min);
  checkFinite('max', max);
  if (min > max) return outOfRange('max', `at least min (${min})`, max);
  return tooLarge('each of |min|, |max| and max - min', Math.max(-min, max, max - min), to);
}

export function checkInterval(to: Precision, min: number, max: number): void {
  const { largest } = to;
  const areNumbers = typeof min === 'number' && typeof max === 'number';
  if (!(areNumbers && min <= max && -min <= largest && max <= largest && max - min <= largest)) {
    throw badInterval(to, min, max);
  }
}

export function badLocationOrScale(
  to: Precision,
  bound: number,
  location: number,
  scale: number,
  names = ['location', 'scale'],
): Error {
  checkFinite(names[0], location);
  checkNotNegative(names[1], scale);
  return tooLarge(`|${names[0]}| + ${bound} * ${names[1]}`, Math.abs(location) + bound * scale, to);
}

/** For values of `location + scale * x`, where |x| is at most `standard`. */
export function checkLocationAndScale(
  to: Precision,
  standard: number,
  location: number,
  scale: number,
): void {
  const areNumbers = typeof location === 'number' && typeof scale === 'number';
  if (!(areNumbers && scale >= 0 && Math.abs(location) + standard * scale <= to.largest)) {
    throw badLocationOrScale(to, standard, location, scale);
  }
}

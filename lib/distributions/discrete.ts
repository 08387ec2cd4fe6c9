// The parameters of the discrete distributions, and the arrays that hold their values.
import { ARRAY_TYPES, type ArrayType } from '../common/arrays.js';
import { checkWhole } from '../common/checks.js';
import { badNumber, coded, describe, outOfRange } from '../common/errors.js';
import { aliasTable } from './alias-table.js';
import { checkWithin, KINDS, Model, type Family, type Fit } from './model.js';

/** The run of whole numbers that a type holds exactly. */
function wholeNumbersOf(type: ArrayType): [least: number, most: number] {
  if (type === ARRAY_TYPES.float32) return [-(2 ** 24), 2 ** 24];
  const count = 2 ** (8 * type.bytes);
  return type.name.includes('Uint') ? [0, count - 1] : [-count / 2, count / 2 - 1];
}

function between(least: number, most: number, parameters: readonly number[]): Fit {
  return (type) => {
    if (type === ARRAY_TYPES.float64) return parameters;
    const [first, last] = wholeNumbersOf(type);
    if (least >= first && most <= last) return parameters;
    const message =
      `the distribution can give ${least} to ${most}, but ${type.name} holds only the ` +
      `whole numbers from ${first} to ${last}: use a wider type`;
    throw coded('ERR_THUNDERING_RANGE', new RangeError(message));
  };
}

function bernoulli(p: number): Model {
  checkWithin('p', p, 0, 1);
  return new Model(KINDS.bernoulli, between(0, 1, [p]));
}

function geometric(p: number): Model {
  checkWithin('p', p, 1e-14, 1);
  return new Model(KINDS.geometric, between(1, Math.ceil(37 / p), [p]));
}

export function minAboveMax(min: number | bigint, max: number | bigint): Error {
  return outOfRange('max', `at least min (${describe(min)})`, max);
}

export function checkIntegerBounds(min: number, max: number): void {
  const expected = 'a safe integer, from -(2^53 - 1) to 2^53 - 1';
  if (!Number.isSafeInteger(min)) throw badNumber('min', expected, min);
  if (!Number.isSafeInteger(max)) throw badNumber('max', expected, max);
  if (min > max) throw minAboveMax(min, max);
}

function integer(min: number, max: number): Model {
  checkIntegerBounds(min, max);
  return new Model(KINDS.integer, between(min, max, [min, max]));
}

function binomial(n: number, p: number): Model {
  checkWhole('n', n, 0, Number.MAX_SAFE_INTEGER);
  checkWithin('p', p, 0, 1);
  return new Model(KINDS.binomial, between(0, n, [n, p]));
}

function poisson(mean: number): Model {
  checkWithin('mean', mean, 0, 1e15);
  const most = Math.floor(mean + 10 * Math.sqrt(mean) + 30);
  return new Model(KINDS.poisson, between(0, most, [mean]));
}

/** `weights` come from `checkWeights`. */
export function categoricalModel(weights: Float64Array): Model {
  return new Model(KINDS.categorical, between(0, weights.length - 1, []), aliasTable(weights));
}

export const DISCRETE = {
  bernoulli: { names: ['p'], model: bernoulli },
  geometric: { names: ['p'], model: geometric },
  integer: { names: ['min', 'max'], model: integer },
  binomial: { names: ['n', 'p'], model: binomial },
  poisson: { names: ['mean'], model: poisson },
} satisfies Record<string, Family>;

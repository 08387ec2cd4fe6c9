import { ARRAY_TYPES, type ArrayType } from '../common/arrays.js';
import { BY_TYPE_KIND, type Sampler } from '../backends/engine/engine.js';
import { modelOf } from './make.js';

interface Fields {
  uniform: { min: number; max: number };
  normal: { mean: number; sd: number };
  logNormal: { mu: number; sigma: number };
  exponential: { rate: number };
  cauchy: { location: number; scale: number };
  laplace: { location: number; scale: number };
  logistic: { location: number; scale: number };
  pareto: { shape: number; scale: number };
  weibull: { shape: number; scale: number };
  triangular: { min: number; max: number; mode: number };
  bernoulli: { p: number };
  geometric: { p: number };
  categorical: { weights: readonly number[] };
  integer: { min: number; max: number };
  gamma: { shape: number; scale: number };
  beta: { alpha: number; beta: number };
  chiSquare: { df: number };
  studentT: { df: number };
  binomial: { n: number; p: number };
  poisson: { mean: number };
}

/** Frozen and JSON-safe, such as `{ kind: 'normal', mean: 0, sd: 1 }`. A copy works too. */
export type Distribution<Kind extends keyof Fields = keyof Fields> = {
  [Name in Kind]: Readonly<{ kind: Name } & Fields[Name]>;
}[Kind];

/**
 * With no distribution, values are uniform over the array's type. By the type's code.
 * @internal
 */
export const BY_TYPE: readonly Sampler[] = Object.values(ARRAY_TYPES).map((type) => ({
  kind: BY_TYPE_KIND,
  type,
  parameters: [],
  table: undefined,
  wordsPerValue: type.bytes / 4,
}));

/**
 * Checks a distribution, and that an array of `type` can hold its values.
 * @internal
 */
export function samplerFor(distribution: unknown, type: ArrayType): Sampler {
  return distribution === undefined ? BY_TYPE[type.code] : modelOf(distribution).samplerFor(type);
}

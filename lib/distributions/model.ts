import { ARRAY_TYPES, type ArrayType } from '../common/arrays.js';
import type { Sampler } from '../backends/engine/engine.js';
import { badNumber } from '../common/errors.js';

/** The numbers of `Kind` in native/core/sampler.h. */
export const KINDS = {
  uniform: 1,
  normal: 2,
  logNormal: 3,
  exponential: 4,
  cauchy: 5,
  laplace: 6,
  logistic: 7,
  pareto: 8,
  weibull: 9,
  triangular: 10,
  bernoulli: 11,
  geometric: 12,
  categorical: 13,
  integer: 14,
  gamma: 15,
  beta: 16,
  studentT: 17,
  binomial: 18,
  poisson: 19,
} as const;

/** Throws if an array of `type` cannot hold the values, and gives the core's parameters. */
export type Fit = (type: ArrayType) => readonly number[];

/** A checked distribution, as the core knows it. */
export class Model {
  readonly kind: number;
  readonly isFixedWidth: boolean;
  readonly float64: Sampler;
  readonly #fit: Fit;
  readonly #table: Uint32Array | undefined;
  #latest: Sampler;

  constructor(kind: number, fit: Fit, table?: Uint32Array) {
    this.kind = kind;
    this.isFixedWidth = kind < KINDS.integer;
    this.#fit = fit;
    this.#table = table;
    this.float64 = this.#latest = this.#newSampler(ARRAY_TYPES.float64);
  }

  samplerFor(type: ArrayType): Sampler {
    if (type === ARRAY_TYPES.float64) return this.float64;
    if (type !== this.#latest.type) this.#latest = this.#newSampler(type);
    return this.#latest;
  }

  #newSampler(type: ArrayType): Sampler {
    const { kind } = this;
    const fixedWords = kind < KINDS.bernoulli ? type.bytes / 4 : 2;
    const wordsPerValue = this.isFixedWidth ? fixedWords : 0;
    return { kind, type, parameters: this.#fit(type), table: this.#table, wordsPerValue };
  }
}

/** One kind of distribution. `model` checks its arguments, whatever their types say. */
export interface Family {
  readonly names: readonly string[];
  readonly model: (first: number, second: number, third: number) => Model;
}

export function checkFinite(name: string, value: number): void {
  if (!Number.isFinite(value)) throw badNumber(name, 'a finite number', value);
}

export function checkPositive(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) throw badNumber(name, 'finite and above 0', value);
}

export function checkWithin(name: string, value: number, least: number, most: number): void {
  if (typeof value === 'number' && value >= least && value <= most) return;
  throw badNumber(name, `from ${least} to ${most < 1e6 ? most : most.toExponential()}`, value);
}

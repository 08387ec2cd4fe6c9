import { ARRAY_TYPES, type ArrayType } from '../common/arrays.js';
import { coded } from '../common/errors.js';
import { kindOf, type Sampler } from '../backends/engine/engine.js';
import { FLOAT32, FLOAT64, type Precision } from './limits.js';
import type { WordsAhead } from './words-ahead.js';

/** The words that a value takes: as many as its float has, always two, or as many as it needs. */
export type Width = 'ofFloat' | 'twoWords' | 'byRejection';

/** The least and the most that a discrete distribution gives. */
export type Range = readonly [least: number, most: number];

/** What the core needs of a distribution, for one precision. */
export interface ForCore {
  readonly parameters: readonly number[];
  readonly table?: Uint32Array;
  /** As a sampler's. */
  readonly listed?: number;
}

/** A distribution with its parameters, in the terms of the core. */
export interface Blueprint {
  /** The name of a law in native/core/distributions. */
  readonly law: string;
  readonly width: Width;
  /** The values in a row, if it gives rows. */
  readonly dimension?: number;
  /** Only if it is discrete. */
  readonly range?: (() => Range) | undefined;
  /** Throws if floats of that precision cannot hold the values. */
  readonly forCore: (to: Precision) => ForCore;
  /** Unless it gives rows. `fields` is the object that the user holds. */
  readonly draw?: (ahead: WordsAhead, fields: never) => number;
}

function checkHolds(type: ArrayType, [least, most]: Range): void {
  const count = 2 ** (8 * type.bytes);
  const [first, last] =
    type === ARRAY_TYPES.float32
      ? [-(2 ** 24), 2 ** 24]
      : type.name.includes('Uint')
        ? [0, count - 1]
        : [-count / 2, count / 2 - 1];
  if (least >= first && most <= last) return;
  const message =
    `the distribution can give ${least} to ${most}, but ${type.name} holds only the ` +
    `whole numbers from ${first} to ${last}: use a wider type`;
  throw coded('ERR_THUNDERING_RANGE', new RangeError(message));
}

function precisionFor(type: ArrayType, { range }: Blueprint): Precision {
  if (type === ARRAY_TYPES.float64) return FLOAT64;
  if (range) {
    checkHolds(type, range());
    return FLOAT64;
  }
  if (type === ARRAY_TYPES.float32) return FLOAT32;
  const message = `a continuous distribution needs float32 or float64 values, but got ${type.name}`;
  throw coded('ERR_THUNDERING_TYPE', new TypeError(message));
}

/** A checked distribution, which gives the sampler for each type of array. */
export class Model {
  readonly blueprint: Blueprint;
  readonly draw: Blueprint['draw'];
  #latest: Sampler | undefined;

  constructor(blueprint: Blueprint) {
    this.blueprint = blueprint;
    this.draw = blueprint.draw;
  }

  /** Throws if an array of `type` cannot hold the values. */
  samplerFor(type: ArrayType): Sampler {
    if (type === this.#latest?.type) return this.#latest;
    const { law, width, forCore, dimension = 0 } = this.blueprint;
    const { parameters, table, listed = 0 } = forCore(precisionFor(type, this.blueprint));
    const wordsPerValue = width === 'ofFloat' ? type.bytes / 4 : width === 'twoWords' ? 2 : 0;
    return (this.#latest = {
      kind: kindOf(law),
      type,
      wordsPerValue,
      parameters,
      table,
      listed,
      dimension,
    });
  }
}

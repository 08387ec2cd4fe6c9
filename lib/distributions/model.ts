import { BY_TYPE, kindOf, type Sampler } from '../backends/engine/engine.js';
import { ARRAY_TYPES, type ArrayType } from '../common/arrays.js';
import { coded } from '../common/errors.js';
import type { AnyNumberFamily, LawOf, Range, Width } from './family.js';
import { FLOAT32, FLOAT64, type Precision } from './limits.js';
import type { WordsAhead } from './words-ahead.js';

/** A distribution whose parameters have been checked. It gives a sampler for each type of array. */
export interface Model {
  /** The name of a law in native/core/distributions. */
  readonly law: string;
  readonly width: Width;
  /** The values in a row, if it gives rows. */
  readonly dimension?: number;
  /** Only if it is discrete. It may give a wider range that is quicker to find, if that `fits`. */
  readonly range?: ((fits: (range: Range) => boolean) => Range) | undefined;
  /** Throws if floats of that precision cannot hold the values. */
  readonly forCore: (
    to: Precision,
  ) => Pick<Sampler, 'parameters'> &
    Partial<Pick<Sampler, 'table' | 'arrayMask' | 'dimension' | 'prepare' | 'lookUp'>>;
  /** Unless it gives rows. `fields` is the object that the user holds. */
  readonly draw?: AnyNumberFamily['draw'] | undefined;
  /** If single draws can make a row, which is quicker than a fill for a short one. */
  readonly drawRow?: ((ahead: WordsAhead, lawOf: LawOf) => Float64Array) | undefined;
  latestSampler?: Sampler | undefined;
}

function checkHolds(type: ArrayType, range: NonNullable<Model['range']>): void {
  const count = 2 ** (8 * type.bytes);
  const [first, last] =
    type === ARRAY_TYPES.float32
      ? [-(2 ** 24), 2 ** 24]
      : type.name.includes('Uint')
        ? [0, count - 1]
        : [-count / 2, count / 2 - 1];
  const fits = ([least, most]: Range): boolean => least >= first && most <= last;
  const [least, most] = range(fits);
  if (fits([least, most])) return;
  const message =
    `the distribution can give ${least} to ${most}, but ${type.name} holds only the ` +
    `whole numbers from ${first} to ${last}: use a wider type`;
  throw coded('ERR_THUNDERING_RANGE', new RangeError(message));
}

function precisionFor(type: ArrayType, { range }: Model): Precision {
  if (type === ARRAY_TYPES.float64) return FLOAT64;
  if (range) {
    checkHolds(type, range);
    return FLOAT64;
  }
  if (type === ARRAY_TYPES.float32) return FLOAT32;
  const message = `a continuous distribution needs float32 or float64 values, but got ${type.name}`;
  throw coded('ERR_THUNDERING_TYPE', new TypeError(message));
}

/** Throws if an array of `type` cannot hold the values. */
export function samplerOf(model: Model, type: ArrayType): Sampler {
  if (type === model.latestSampler?.type) return model.latestSampler;
  const precision = precisionFor(type, model);
  if (model.dimension === 0) return { ...BY_TYPE[type.code], isEmpty: true };
  const { law, width, forCore } = model;
  const core = forCore(precision);
  const {
    parameters,
    table,
    arrayMask = 0,
    dimension = model.dimension ?? 0,
    prepare,
    lookUp,
  } = core;
  const wordsPerValue = width === 'ofFloat' ? type.bytes / 4 : width === 'twoWords' ? 2 : 0;
  return (model.latestSampler = {
    kind: kindOf(law),
    type,
    wordsPerValue,
    parameters,
    table,
    arrayMask,
    dimension,
    prepare,
    lookUp,
  });
}

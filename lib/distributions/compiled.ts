import { BY_TYPE, lawIdOf, type Sampler } from '../backends/engine/engine.js';
import { ARRAY_TYPES, type ArrayType } from '../common/arrays.js';
import { coded } from '../common/errors.js';
import { FLOAT32, FLOAT64, type Precision } from './limits.js';
import type { WordBuffer } from './word-buffer.js';

/** The words that a value takes: one for float32 and two for float64, always two, or a varying count. */
export type Width = 'floatSized' | 'twoWords' | 'byRejection';

/** The least and the most that a discrete distribution gives. */
export type Bounds = readonly [least: number, most: number];

/** Draws one value. `fields` is the object that the user holds, whose type only its family knows. */
export type Draw = (buffer: WordBuffer, fields: never) => number;

/** What a distribution needs for draws and fills. It gives a sampler for each type of array. */
export interface Compiled {
  /** The name of a law in native/core/distributions. */
  readonly law: string;
  readonly width: Width;
  /** The values in a row, if it gives rows. */
  readonly dimension?: number;
  /** Only if it is discrete. It may return loose bounds, which are quicker to find, if `fits` accepts them. */
  readonly range?: ((fits: (range: Bounds) => boolean) => Bounds) | undefined;
  /** The parameters as the core takes them. Throws if floats of that precision cannot hold the values. */
  readonly forCore: (
    to: Precision,
  ) => Pick<Sampler, 'parameters'> &
    Partial<Pick<Sampler, 'table' | 'arrayMask' | 'dimension' | 'prepare' | 'lookUp'>>;
  /** Absent if it gives rows. */
  readonly draw?: Draw | undefined;
  /** If single draws can make a row, which is quicker than a fill for a short one. */
  readonly drawRow?: ((buffer: WordBuffer) => Float64Array) | undefined;
  latestSampler?: Sampler | undefined;
}

function checkHolds(type: ArrayType, range: NonNullable<Compiled['range']>): void {
  const count = 2 ** (8 * type.bytes);
  const [first, last] =
    type === ARRAY_TYPES.float32
      ? [-(2 ** 24), 2 ** 24]
      : type.name.includes('Uint')
        ? [0, count - 1]
        : [-count / 2, count / 2 - 1];
  const fits = ([least, most]: Bounds): boolean => least >= first && most <= last;
  const [least, most] = range(fits);
  if (fits([least, most])) return;
  const message =
    `the distribution can give ${least} to ${most}, but ${type.name} holds only the ` +
    `whole numbers from ${first} to ${last}: use a wider type`;
  throw coded('ERR_THUNDERING_RANGE', new RangeError(message));
}

function precisionFor(type: ArrayType, { range }: Compiled): Precision {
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
export function samplerOf(compiled: Compiled, type: ArrayType): Sampler {
  if (type === compiled.latestSampler?.type) return compiled.latestSampler;
  const precision = precisionFor(type, compiled);
  if (compiled.dimension === 0) return { ...BY_TYPE[type.code], isEmpty: true };
  const { law, width, forCore } = compiled;
  const core = forCore(precision);
  const {
    parameters,
    table,
    arrayMask = 0,
    dimension = compiled.dimension ?? 0,
    prepare,
    lookUp,
  } = core;
  const wordsPerValue = width === 'floatSized' ? type.bytes / 4 : width === 'twoWords' ? 2 : 0;
  return (compiled.latestSampler = {
    lawId: lawIdOf(law),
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

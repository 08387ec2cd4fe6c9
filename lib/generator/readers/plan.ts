import { ARRAY_TYPES } from '../../common/arrays.js';
import {
  checkBoolean,
  checkChoice,
  checkOptions,
  checkSignal,
  checkThreads,
  checkWhole,
} from '../../common/checks.js';
import type { Cursor } from '../cursor.js';
import type { Distribution, RowDistribution } from '../../distributions/distribution.js';
import { samplerFor } from '../../distributions/every-kind.js';
import { checkSuitsBank, checkWholeRows } from '../rows.js';
import type { Sampler } from '../../backends/engine/engine.js';
import { outOfRange } from '../../common/errors.js';
import type { AsyncFillOptions } from '../fill-options.js';

/** The chunks that each `type` of reader gives. */
export interface Chunks {
  bytes: Uint8Array<ArrayBuffer>;
  uint32: Uint32Array<ArrayBuffer>;
  int32: Int32Array<ArrayBuffer>;
  uint64: BigUint64Array<ArrayBuffer>;
  int64: BigInt64Array<ArrayBuffer>;
  float32: Float32Array<ArrayBuffer>;
  float64: Float64Array<ArrayBuffer>;
}

export type ValueType = keyof Chunks;

export interface ReaderOptions<Type extends ValueType = ValueType> extends AsyncFillOptions {
  /** 'float64' by default. */
  type?: Type | undefined;
  distribution?: Distribution | RowDistribution | undefined;
  /** Values a chunk, or rows for a bank. By default a chunk has about 65,536 values. */
  chunkLength?: number | undefined;
  /** Values in all, or rows for a bank. By default a reader is endless. */
  length?: number | undefined;
  /**
   * If true, each chunk is valid only until the next read, which overwrites it. Never pipe such a
   * reader to a Node stream: that queues chunks, and would write wrong bytes with no error.
   */
  reuse?: boolean | undefined;
}

/** A reader's options, checked. Lengths are in steps. */
export interface ReaderPlan {
  readonly cursor: Cursor;
  readonly layout: 'single' | 'interleaved';
  readonly sampler: Sampler;
  /** Every chunk is a multiple of this: the values in a row of a generator's distribution, or 1. */
  readonly rowLength: number;
  readonly chunkSteps: number;
  readonly totalSteps: number;
  readonly reuse: boolean;
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
}

const BANK_TYPES = ['uint32', 'int32', 'uint64', 'int64', 'float32', 'float64'] as const;
export const VALUE_TYPES = ['bytes', ...BANK_TYPES] as const;

const OPTIONS = [
  'type',
  'distribution',
  'chunkLength',
  'length',
  'reuse',
  'threads',
  'signal',
] as const;
const DEFAULT_CHUNK_VALUES = 65536;
const MAX_CHUNK_BYTES = 2 ** 30;

/** @internal */
export function planReader(
  cursor: Cursor,
  layout: ReaderPlan['layout'],
  given: unknown,
): ReaderPlan {
  const options = checkOptions(given, OPTIONS);
  const { type = 'float64', length = Infinity, reuse = false } = options;
  const name = checkChoice('type', type, layout === 'single' ? VALUE_TYPES : BANK_TYPES);
  const arrayType = ARRAY_TYPES[name === 'bytes' ? 'uint8' : name];
  const sampler = samplerFor(options.distribution, arrayType);
  if (layout !== 'single') checkSuitsBank(sampler, cursor.streams, options.distribution);
  const rowLength = layout === 'single' ? Math.max(sampler.dimension, 1) : 1;
  const { chunkLength = Math.ceil(DEFAULT_CHUNK_VALUES / cursor.streams / rowLength) * rowLength } =
    options;

  const chunkSteps = checkWhole('chunkLength', chunkLength, 1, MAX_CHUNK_BYTES);
  const chunkBytes = chunkSteps * cursor.streams * arrayType.bytes;
  if (chunkBytes > MAX_CHUNK_BYTES) {
    throw outOfRange('the bytes in chunkLength', `at most ${MAX_CHUNK_BYTES} (1 GiB)`, chunkBytes);
  }
  const totalSteps =
    length === Infinity ? length : checkWhole('length', length, 0, Number.MAX_SAFE_INTEGER);
  if (layout === 'single') {
    if (totalSteps < Infinity) checkWholeRows('length', totalSteps, sampler);
    if (totalSteps > 0) checkWholeRows('chunkLength', chunkSteps, sampler);
  }
  return {
    cursor,
    layout,
    sampler,
    rowLength,
    chunkSteps,
    totalSteps,
    reuse: checkBoolean('reuse', reuse),
    threads: checkThreads(options.threads),
    signal: checkSignal(options.signal),
  };
}

import type { ArrayType, FillableArray } from '../../common/arrays.js';
import type { Key } from '../../common/key.js';

/** In the order that 'auto' tries them. */
export const BACKEND_NAMES = ['fpga', 'native', 'wasm'] as const;
export const BACKEND_CHOICES = ['auto', ...BACKEND_NAMES] as const;

export type BackendName = 'fpga' | 'native' | 'wasm';
export type BackendChoice = BackendName | 'auto';

/** The kind of a sampler that is uniform over its array's type. */
export const BY_TYPE_KIND = 0;

/** A checked distribution for one type of array, as the core takes it. */
export interface Sampler {
  /** The number of its `Kind` in native/core/sampler.h. */
  readonly kind: number;
  readonly type: ArrayType;
  /** At most three. */
  readonly parameters: readonly number[];
  readonly table: Uint32Array | undefined;
  /** 0 if the sampler rejects; a fraction for bytes. */
  readonly wordsPerValue: number;
}

/** `rows` values of each of `streams` streams. Nothing else decides what a fill gives. */
export interface Job {
  readonly key: Key;
  readonly firstStream: bigint;
  readonly streams: number;
  readonly position: bigint;
  readonly rows: number;
  /** 'single' is a generator's; a bank of one stream is still a bank. */
  readonly layout: 'single' | 'interleaved' | 'planar';
  readonly sampler: Sampler;
}

export interface AsyncControl {
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  /** Fills with the same queue take turns, and so use no more than `threads` together. */
  readonly queue?: number;
}

/**
 * A back end. It keeps no state for its callers. Both fills write the job's values to `out` from
 * index `start` on, and give the number of words that each stream used.
 */
export interface Engine {
  readonly name: BackendName;
  /** The instruction set in use, such as 'avx2'. */
  readonly kernel: string;
  fill(job: Job, out: FillableArray, start: number, threads: number): number;
  /** Settles only once nothing writes to `out` any more. */
  fillAsync(job: Job, out: FillableArray, start: number, control: AsyncControl): Promise<number>;
  /** Memory that `fillAsync` fills with the least copying. */
  allocate(bytes: number): ArrayBufferLike;
}

/** The words that `rows` values of a fixed-width sampler use. */
export function wordsOf(sampler: Sampler, rows: number): number {
  return Math.ceil(rows * sampler.wordsPerValue);
}

let lastQueue = 0;

export function newQueue(): number {
  return (lastQueue = (lastQueue % 0xffffffff) + 1);
}

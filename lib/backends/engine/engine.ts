import { ARRAY_TYPES, type ArrayType, type FillableArray } from '../../common/arrays.js';
import { fnv1a } from '../../common/fnv.js';
import type { Key } from '../../common/key.js';
import type { Lease } from './buffer-pool.js';

/** In the order that 'auto' tries them. */
export const BACKEND_NAMES = ['fpga', 'native', 'wasm'] as const;
export const BACKEND_CHOICES = ['auto', ...BACKEND_NAMES] as const;

export type BackendName = 'fpga' | 'native' | 'wasm';
export type BackendChoice = BackendName | 'auto';

/** The `lawId` of a sampler that has no law, and is uniform over its array's type. */
export const BY_TYPE_ID = 0;

/** The number by which the core knows a law, as `lawIdOf` in native/core/sampler.h. */
export function lawIdOf(name: string): number {
  return fnv1a(name);
}

export const NORMAL_ID = /* @__PURE__ */ lawIdOf('normal');

/** A checked distribution for one type of array, as the core takes it. */
export interface Sampler {
  readonly lawId: number;
  readonly type: ArrayType;
  /** 0 if it varies, as in rejection sampling; a fraction for bytes. The core checks it. */
  readonly wordsPerValue: number;
  readonly parameters: readonly number[];
  /** The law's data of any length: an alias table, a matrix, or arrays of parameters. */
  readonly table: Uint32Array | undefined;
  /** Bit j is set if parameter j is an array. The table is those arrays, as float64. */
  readonly arrayMask: number;
  /** The length of those arrays, or of a multivariate value. 0 for a one-valued distribution. */
  readonly dimension: number;
  /**
   * Set if its arrays of parameters take long to check or convert. Each call does a slice of that
   * work, and returns true once all is done. No job may run before then.
   */
  readonly prepare: (() => boolean) | undefined;
  /** For an alias table: replaces `count` pairs of words by the `count` values that they select. */
  readonly lookUp: ((words: Uint32Array, count: number, table: Uint32Array) => unknown) | undefined;
  /** Its arrays of parameters have no entries, so it may fill only an empty array. */
  readonly isEmpty?: true;
}

/** The samplers for a fill with no distribution: uniform over the array's type. Indexed by its `code`. */
export const BY_TYPE: readonly Sampler[] = Object.values(ARRAY_TYPES).map((type) => ({
  lawId: BY_TYPE_ID,
  type,
  wordsPerValue: type.bytes / 4,
  parameters: [],
  table: undefined,
  arrayMask: 0,
  dimension: 0,
  prepare: undefined,
  lookUp: undefined,
}));

/** How many values must stay in one piece: the length of a multivariate value, or 1. */
export function grainOf({ arrayMask, dimension }: Sampler): number {
  return arrayMask === 0 && dimension > 0 ? dimension : 1;
}

/** Whether it has an alias table that is too long for the CPU's cache, and slow to copy. */
export function hasLargeTable({ lookUp, table }: Sampler): boolean {
  return lookUp !== undefined && (table?.byteLength ?? 0) > 2 ** 20;
}

/** `steps` values of each of `streams` streams. Nothing else decides what a fill gives. */
export interface Job {
  readonly key: Key;
  readonly firstStream: bigint;
  readonly streams: number;
  readonly position: bigint;
  readonly steps: number;
  /** 'single' is a generator's; a bank of one stream is still a bank. */
  readonly layout: 'single' | 'interleaved' | 'planar';
  readonly sampler: Sampler;
  /** The first value's index in the arrays of parameters. A bank's streams take the next ones. */
  readonly entry: number;
  /** A hint from `shouldSkipBookmarks`, which pieces inherit. It changes no value. */
  readonly skipsBookmarks: boolean;
}

export interface AsyncControl {
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  /**
   * From `newQueueId`. Fills with the same queue run one at a time, and so use no more than `threads`
   * together. They go to other threads however short they are, as read-ahead needs.
   */
  readonly queueId?: number;
  /** True for part of a longer job, which must not get the priority of a short job. */
  readonly isPart?: boolean;
  /** The pool buffer that `out` views from its start, for part of a job that `usesCard`. The card sets its `external`. */
  readonly lease?: Lease;
}

/**
 * The implementation of a back end. It keeps no state for its callers. Both fills write the job's values to `out` from
 * index `start` on, and give the number of words that each stream used.
 */
export interface Engine {
  readonly name: BackendName;
  /** The instruction set in use, such as 'avx2'. */
  readonly kernel: string;
  /** Roughly how many times as fast as WASM it is. */
  readonly speed: number;
  fill(job: Job, out: FillableArray, start: number, threads: number): number;
  /** Settles only once nothing writes to `out` any more. */
  fillAsync(job: Job, out: FillableArray, start: number, control: AsyncControl): Promise<number>;
  /** Whether `fillAsync` has other threads make the job, for an array that is not shared. */
  offloads(job: Job, threads: number): boolean;
  /** Whether `fillAsync` has an FPGA card make the job. */
  usesCard?(job: Job, threads: number): boolean;
  /**
   * The function of native/core/pairs.h: writes to `out` the values of the `count` pairs of words, or
   * float64s, at the indices `at`, `at + stride`, … of `from`.
   */
  mapPairs(
    lawId: number,
    parameter: number,
    from: Uint32Array | Float64Array,
    at: number,
    stride: number,
    out: Float64Array,
    count: number,
  ): void;
}

/** The words that `steps` values of a fixed-width sampler use. */
export function wordsOf(sampler: Sampler, steps: number): number {
  return Math.ceil(steps * sampler.wordsPerValue);
}

/** What `manyStreams` in native/core/workspace.h has room for. */
const MAX_BOOKMARKED_STREAMS = 2 ** 18;

/**
 * The core caches where recent fills ended, as bookmarks. One is not worth making if the bank is too
 * wide for that cache and each stream gives under four words, which need only part of its state.
 */
export function shouldSkipBookmarks(streams: number, words: number): boolean {
  return streams > MAX_BOOKMARKED_STREAMS && words < 4;
}

let lastQueueId = 0;

export function newQueueId(): number {
  return (lastQueueId = (lastQueueId % 0xffffffff) + 1);
}

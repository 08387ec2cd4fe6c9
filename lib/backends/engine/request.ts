import { aborted, coded, endOfStream } from '../../common/errors.js';
import type { Job } from './engine.js';

/** The byte offsets of `Request` in native/core/request.h. A test compares the two. */
export const REQUEST_LAYOUT = {
  key: 0,
  firstStream: 32,
  position: 40,
  start: 48,
  steps: 56,
  streams: 64,
  isPlanar: 68,
  element: 72,
  lawId: 76,
  wordsPerValue: 80,
  arrayMask: 84,
  dimension: 88,
  entry: 92,
  isBank: 96,
  skipsBookmarks: 100,
  parameters: 104,
} as const;
export const REQUEST_BYTES = 232;

/** The numbers of `Status` in native/core/job.h. */
export const STATUSES = { ok: 0, badRequest: -1, endOfStream: -2, stopped: -3 } as const;

const AT = REQUEST_LAYOUT;

export class RequestWriter {
  readonly words: Int32Array;
  readonly #longs: BigUint64Array;
  readonly #doubles: Float64Array;

  constructor(buffer: ArrayBufferLike = new ArrayBuffer(REQUEST_BYTES), address = 0) {
    this.words = new Int32Array(buffer, address, REQUEST_BYTES / 4);
    this.#longs = new BigUint64Array(buffer, address, REQUEST_BYTES / 8);
    this.#doubles = new Float64Array(buffer, address, REQUEST_BYTES / 8);
  }

  write(job: Job, start: number): Int32Array {
    const { words } = this;
    const doubles = this.#doubles;
    const { key, sampler } = job;
    const { parameters } = sampler;
    for (let i = 0; i < key.length; i++) words[AT.key / 4 + i] = key[i];
    this.#longs[AT.firstStream / 8] = job.firstStream;
    this.#longs[AT.position / 8] = job.position;
    doubles[AT.start / 8] = start;
    doubles[AT.steps / 8] = job.steps;
    words[AT.streams / 4] = job.streams;
    words[AT.isPlanar / 4] = job.layout === 'planar' ? 1 : 0;
    words[AT.element / 4] = sampler.type.code;
    words[AT.lawId / 4] = sampler.lawId;
    words[AT.wordsPerValue / 4] = sampler.wordsPerValue;
    words[AT.arrayMask / 4] = sampler.arrayMask;
    words[AT.dimension / 4] = sampler.dimension;
    words[AT.entry / 4] = job.entry;
    words[AT.isBank / 4] = job.layout === 'single' ? 0 : 1;
    words[AT.skipsBookmarks / 4] = job.skipsBookmarks ? 1 : 0;
    for (let i = 0; i < parameters.length; i++) doubles[AT.parameters / 8 + i] = parameters[i];
    return words;
  }
}

/** A fill in the core returns the words that it used, or a negative `Status`, which this throws. */
export function wordsUsed(status: number, signal?: AbortSignal): number {
  if (status >= 0) return status;
  if (status === STATUSES.endOfStream) throw endOfStream();
  if (status === STATUSES.stopped) throw aborted(signal);
  const message = 'the core refused a request that does not fit its array';
  throw coded('ERR_THUNDERING_BACKEND', new Error(message));
}

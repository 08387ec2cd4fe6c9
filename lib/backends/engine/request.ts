import { aborted, coded, endOfStream } from '../../common/errors.js';
import type { Job } from './engine.js';

const REQUEST_BYTES = 104;

/** Added to a `kind`, it sets the `reportsWords` that follows that in a request. */
export const REPORTS_WORDS = 1 << 16;

/** Writes jobs as the `Request` of native/core/request.h. */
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
    const { key, sampler } = job;
    const { parameters } = sampler;
    for (let i = 0; i < 8; i++) words[i] = key[i];
    this.#longs[4] = job.firstStream;
    this.#longs[5] = job.position;
    for (let i = 0; i < 3; i++) this.#doubles[6 + i] = i < parameters.length ? parameters[i] : 0;
    this.#doubles[9] = start;
    this.#doubles[10] = job.rows;
    words[22] = job.streams;
    words[23] = job.layout === 'planar' ? 1 : 0;
    words[24] = sampler.type.code;
    words[25] = sampler.kind;
    return words;
  }
}

const END_OF_STREAM = -2;
const STOPPED = -3;

/** The words that the core says it used, or the error for its `Status`. */
export function wordsUsed(outcome: number, signal?: AbortSignal): number {
  if (outcome >= 0) return outcome;
  if (outcome === END_OF_STREAM) throw endOfStream();
  if (outcome === STOPPED) throw aborted(signal);
  const message = 'the core refused a request that does not fit its array';
  throw coded('ERR_THUNDERING_BACKEND', new Error(message));
}

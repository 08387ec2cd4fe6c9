import type { FillableArray } from '../../common/arrays.js';
import type { ReaderPlan } from './plan.js';
import { freshArrays, reusedArray, Session, type Destination } from './session.js';
import { webStream } from './web-stream.js';

/**
 * Chunks of random values, made without stalling the event loop. However it ends, it leaves its
 * generator or bank just after the last value that it delivered.
 */
export class Reader<Chunk extends FillableArray> implements AsyncIterableIterator<
  Chunk,
  undefined
> {
  readonly #session: Session;
  readonly #destination: Destination;

  /** @internal */
  constructor(plan: ReaderPlan) {
    this.#session = new Session(plan);
    this.#destination = plan.reuse ? reusedArray(plan) : freshArrays(plan);
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Chunk, undefined>> {
    const chunk = await this.#session.read(this.#session.plan.chunkRows, this.#destination);
    return chunk ? { done: false, value: chunk as Chunk } : { done: true, value: undefined };
  }

  /** Closes the reader. `break` calls this. */
  async return(): Promise<IteratorReturnResult<undefined>> {
    await this.close();
    return { done: true, value: undefined };
  }

  /** Frees the generator or bank for other use. A read that is under way reports the end. */
  close(): Promise<void> {
    return this.#session.close();
  }

  /** The remaining chunks as a WHATWG stream: for 'bytes', a byte stream that allows BYOB reads. */
  toReadableStream(): ReadableStream<Chunk> {
    return webStream(this.#session) as ReadableStream<Chunk>;
  }
}

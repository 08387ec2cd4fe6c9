/// <reference lib="esnext.disposable" preserve="true" />
import type { FillableArray } from '../../common/arrays.js';
import { checkBoolean, checkOptions } from '../../common/checks.js';
import { checkArguments } from '../../common/surplus.js';
import type { ReaderPlan } from './plan.js';
import { freshArrays, reusedArray, Session, type Destination } from './session.js';
import { webStream } from './web-stream.js';

// Where a runtime has no such symbol, esbuild and Babel compile `await using` to look for this one.
const ASYNC_DISPOSE: typeof Symbol.asyncDispose = ((Symbol as Partial<SymbolConstructor>)
  .asyncDispose ?? Symbol.for('Symbol.asyncDispose')) as typeof Symbol.asyncDispose;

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

  /** Vue leaves an object with a tag unwrapped. A proxy could not reach the private fields. */
  get [Symbol.toStringTag](): string {
    return 'Reader';
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<Chunk, undefined>> {
    // The protocol may pass a value, as `yield*` does.
    if (arguments.length > 1) checkArguments('reader.next()', arguments, 1);
    const chunk = await this.#session.read(this.#session.plan.chunkSteps, this.#destination);
    return chunk ? { done: false, value: chunk as Chunk } : { done: true, value: undefined };
  }

  /** Closes the reader, and gives `value` back as an async generator does. `break` calls this. */
  async return<Value = undefined>(
    value?: Value | PromiseLike<Value>,
  ): Promise<IteratorReturnResult<Value>> {
    const [result] = await Promise.all([value, this.#close('reader.return(value)', arguments, 1)]);
    return { done: true, value: result as Value };
  }

  /** Closes the reader, and rejects with `error`. `yield*` and `Readable.from` call this. */
  async throw(error?: unknown): Promise<IteratorReturnResult<undefined>> {
    await this.#close('reader.throw(error)', arguments, 1);
    throw error;
  }

  /** Closes the reader at the end of an `await using` block. */
  [ASYNC_DISPOSE](): Promise<void> {
    return this.close();
  }

  /** Frees the generator or bank for other use. A read that is under way reports the end. */
  close(): Promise<void> {
    return this.#close('reader.close()', arguments, 0);
  }

  /** The remaining chunks as a WHATWG stream: for 'bytes', a byte stream that allows BYOB reads. */
  toReadableStream(options?: { bytes?: false | undefined }): ReadableStream<Chunk>;
  /** The remaining values' little-endian bytes as a byte stream, for a `Response` or a socket. */
  toReadableStream(options: { bytes: true }): ReadableStream<Uint8Array<ArrayBuffer>>;
  /** The remaining chunks as a WHATWG stream, or with `bytes` their little-endian bytes. */
  toReadableStream(options?: {
    bytes?: boolean | undefined;
  }): ReadableStream<Chunk | Uint8Array<ArrayBuffer>>;
  toReadableStream(options?: unknown): ReadableStream<FillableArray> {
    checkArguments('reader.toReadableStream(options)', arguments, 1);
    const { bytes = false } = checkOptions(options, ['bytes']);
    return webStream(this.#session, checkBoolean('bytes', bytes));
  }

  /** Closes first, so that even a wrong call unlocks the generator. */
  async #close(usage: string, given: ArrayLike<unknown>, taken: number): Promise<void> {
    await this.#session.close();
    checkArguments(usage, given, taken);
  }
}

import { uninitialisedBuffer } from '#platform';
import type { FillableArray } from '../../common/arrays.js';
import type { Claim } from '../cursor.js';
import { aborted, endOfStream, throwIfAborted, unlessAborted } from '../../common/errors.js';
import type { ReaderPlan } from './plan.js';
import { ReadAhead } from './read-ahead.js';

/** Gives the array for a read of `length` values. */
export type Destination = (length: number) => FillableArray;

/** A reader's life: it claims its cursor at the first read, and lets go however it ends. */
export class Session {
  readonly plan: ReaderPlan;
  readonly #ended = new AbortController();
  #claim: Claim | undefined;
  #ahead: ReadAhead | undefined;
  /** Why it ended, until a read has reported that. */
  #failure: Error | undefined;
  #lastRead: Promise<unknown> = Promise.resolve();

  constructor(plan: ReaderPlan) {
    this.plan = plan;
  }

  /** Up to `maxRows` rows, or undefined after the last. Reads take turns in call order. */
  read(maxRows: number, destination: Destination): Promise<FillableArray | undefined> {
    if (!this.#claim && !this.hasEnded()) this.#begin();
    const result = this.#lastRead.then(() => this.#readInTurn(maxRows, destination));
    this.#lastRead = result.catch(() => undefined);
    return result;
  }

  /** Frees the cursor at once. Resolves when a read that was under way has settled. */
  async close(): Promise<void> {
    this.#end();
    await this.#lastRead;
  }

  hasEnded(): boolean {
    return this.#ended.signal.aborted;
  }

  readonly #onAbort = (): void => {
    this.#end(aborted(this.plan.signal));
  };

  #begin(): void {
    const { cursor, signal } = this.plan;
    try {
      throwIfAborted(signal);
      this.#claim = cursor.claim('reader');
      signal?.addEventListener('abort', this.#onAbort);
    } catch (error) {
      this.#end(error as Error);
    }
  }

  #end(failure?: Error): void {
    if (this.hasEnded()) return;
    this.#failure = failure;
    this.#ahead = undefined;
    this.#ended.abort();
    this.#claim?.release();
    this.plan.signal?.removeEventListener('abort', this.#onAbort);
  }

  async #readInTurn(maxRows: number, destination: Destination): Promise<FillableArray | undefined> {
    const { cursor, totalRows } = this.plan;
    const { signal } = this.#ended;
    try {
      if (!this.#ahead) {
        await unlessAborted(this.#claim?.turn ?? Promise.resolve(), signal);
        throwIfAborted(signal);
        this.#ahead = new ReadAhead(this.plan, signal);
      }
      const ahead = this.#ahead;
      if (ahead.rowsLeft > 0) {
        const out = destination(Math.min(maxRows, ahead.rowsLeft) * cursor.streams);
        await ahead.read(out);
        throwIfAborted(signal);
        cursor.moveTo(ahead.position);
        if (ahead.rowsLeft === 0) this.#end(ahead.rows < totalRows ? endOfStream() : undefined);
        return out;
      }
      this.#end(ahead.rows < totalRows ? endOfStream() : undefined);
    } catch (error) {
      this.#end(error as Error);
    }
    const failure = this.#failure;
    this.#failure = undefined;
    if (failure) throw failure;
    return undefined;
  }
}

/** A destination whose arrays belong to the consumer. */
export function freshArrays({ sampler: { type } }: ReaderPlan): Destination {
  return (length) => type.over(uninitialisedBuffer(length * type.bytes), 0, length);
}

/** A destination that gives the same memory each time, unless the consumer has transferred it. */
export function reusedArray(plan: ReaderPlan): Destination {
  let array: FillableArray | undefined;
  return (length) => {
    if (!array || array.length < length) array = freshArrays(plan)(length);
    return array.length === length ? array : array.subarray(0, length);
  };
}

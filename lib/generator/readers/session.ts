import { uninitialisedBuffer } from '#platform';
import { checkStillHolds, type FillableArray } from '../../common/arrays.js';
import { prepareInTimeSlices } from '../../backends/engine/time-slices.js';
import type { LockHandle } from '../lock.js';
import {
  aborted,
  endOfStream,
  onAbort,
  outOfRange,
  throwIfAborted,
  unlessAborted,
} from '../../common/errors.js';
import { ReadProgress } from './read-progress.js';
import { EndSignal } from './end-signal.js';
import type { ReaderPlan } from './plan.js';
import { ReadAhead } from './read-ahead.js';

/** Gives the array for a read of `length` values. */
export type Destination = (length: number) => FillableArray;

const ignore = (): void => undefined;

/** A reader's state. It locks its generator at the first read, and unlocks it however it ends. */
export class Session {
  readonly plan: ReaderPlan;
  readonly #ended = new EndSignal();
  #lock: LockHandle | undefined;
  #progress: ReadProgress | undefined;
  #readAhead: ReadAhead | undefined;
  #failure: Error | undefined;
  /** As with an async generator, only one read rejects, and none after `close`. */
  #mayReject = true;
  #stopListening: (() => void) | undefined;
  #lastRead: Promise<unknown> = Promise.resolve();

  constructor(plan: ReaderPlan) {
    this.plan = plan;
  }

  /**
   * Up to `maxSteps` steps, or undefined after the last. Reads run one at a time, in call order.
   * `onChunk` is called in the same tick as the position moves, so nothing can run between them.
   */
  read(
    maxSteps: number,
    destination: Destination,
    onChunk: (chunk: FillableArray) => void = ignore,
  ): Promise<FillableArray | undefined> {
    if (!this.#lock && !this.hasEnded()) this.#begin();
    const result = this.#lastRead.then(() => this.#readNext(maxSteps, destination, onChunk));
    this.#lastRead = result.then(ignore, ignore);
    return result;
  }

  /** Frees the cursor at once. Resolves when a read that was under way has settled. */
  async close(): Promise<void> {
    this.#end();
    await (this.#lastRead = this.#lastRead.then(() => (this.#mayReject = false)));
  }

  hasEnded(): boolean {
    return this.#ended.aborted;
  }

  /** Why it ended, unless it ran out or was closed. */
  get failure(): Error | undefined {
    return this.#failure;
  }

  /** Resolves when it ends, even if that is by an abort before the first read. */
  whenEnded(): Promise<void> {
    this.#listen();
    if (this.hasEnded()) return Promise.resolve();
    return new Promise((resolve) => onAbort(this.#ended.signal, resolve));
  }

  #listen(): void {
    if (this.hasEnded()) return;
    const { signal } = this.plan;
    const fail = (): void => {
      this.#end(aborted(signal));
    };
    if (signal?.aborted) fail();
    else this.#stopListening ??= onAbort(signal, fail);
  }

  #begin(): void {
    this.#listen();
    try {
      if (!this.hasEnded()) this.#lock = this.plan.cursor.lock('reader');
    } catch (error) {
      this.#end(error as Error);
    }
  }

  #end(failure?: Error): void {
    if (this.hasEnded()) return;
    this.#failure = failure;
    this.#ended.abort();
    this.#lock?.release();
    this.#stopListening?.();
  }

  async #readNext(
    maxSteps: number,
    destination: Destination,
    onChunk: (chunk: FillableArray) => void,
  ): Promise<FillableArray | undefined> {
    if (this.hasEnded()) return this.#reportEnd();
    const { cursor, sampler, totalSteps, threads } = this.plan;
    const { signal } = this.#ended;
    try {
      if (!this.#progress) {
        await unlessAborted(this.#lock?.acquired ?? Promise.resolve(), signal);
        if (sampler.prepare) await prepareInTimeSlices(sampler.prepare, signal);
      }
      throwIfAborted(signal);
      const progress = (this.#progress ??= new ReadProgress(this.plan));
      const isFirstRead = progress.step === 0;
      const length = Math.min(maxSteps, progress.stepsLeft) * cursor.streams;
      const out = length > 0 ? destination(length) : undefined;
      if (out) {
        const copied = this.#readAhead ? await this.#readAhead.copyTo(out, length) : 0;
        await progress.make(out, copied, length, { threads, signal, isPart: !isFirstRead });
        throwIfAborted(signal);
        checkStillHolds(out, length);
        if (isFirstRead) this.#readAhead = ReadAhead.ifWorthwhile(progress, signal);
        this.#readAhead?.afterRead();
        cursor.moveTo(progress.position);
      }
      if (progress.stepsLeft === 0)
        this.#end(progress.steps < totalSteps ? endOfStream() : undefined);
      if (out) {
        onChunk(out);
        return out;
      }
    } catch (error) {
      this.#end(error as Error);
    }
    return this.#reportEnd();
  }

  #reportEnd(): Promise<undefined> {
    if (!this.#failure || !this.#mayReject) return Promise.resolve(undefined);
    this.#mayReject = false;
    return Promise.reject(this.#failure);
  }
}

/** A destination whose arrays belong to the consumer. */
export function freshArrays({ sampler: { type }, chunkSteps }: ReaderPlan): Destination {
  return (length) => {
    try {
      return type.over(uninitialisedBuffer(length * type.bytes), 0, length);
    } catch {
      throw outOfRange('chunkLength', 'small enough for the memory that is free', chunkSteps);
    }
  };
}

/** A destination that gives the same memory each time, unless the consumer has transferred it. */
export function reusedArray(plan: ReaderPlan): Destination {
  let array: FillableArray | undefined;
  return (length) => {
    if (!array || array.length < length) array = freshArrays(plan)(length);
    return array.length === length ? array : array.subarray(0, length);
  };
}

// Other threads make a reader's next values while its consumer works on the last. A consumer that
// takes as long as the values do runs 1.8 times as fast for it, on two cores.
import type { FillableArray } from '../../common/arrays.js';
import { BUFFER_BYTES, Lease } from '../../backends/engine/buffer-pool.js';
import { newQueueId, type AsyncControl } from '../../backends/engine/engine.js';
import { copyInTimeSlices } from '../../backends/engine/time-slices.js';
import { onAbort } from '../../common/errors.js';
import type { ReadProgress } from './read-progress.js';

/** The size of a prefetch, up to a whole buffer: one default chunk of float64 for each thread. */
const BYTES_PER_THREAD = BUFFER_BYTES / 4;

/** Reads to sit out after a prefetch was wasted, as happens when readers outnumber the buffers. */
const BACKOFF_READS = 16;

/** Values in a buffer of the pool, which may evict it unless it is being filled or read. */
interface Prefetch {
  readonly firstStep: number;
  readonly endStep: number;
  readonly lease: Lease;
  /** Resolves to the position after its last value. */
  readonly filled: Promise<bigint>;
  isBeingRead: boolean;
}

/** It is only a cache, so a reader that is dropped or left idle holds up nobody. */
export class ReadAhead {
  readonly #progress: ReadProgress;
  readonly #control: AsyncControl;
  readonly #bytes: number;
  readonly #usesCard: boolean;
  readonly #prefetches: Prefetch[] = [];
  #backoff = 0;
  /** The step at which the last read ended. Later chunks start at multiples of a chunk from it. */
  #chunkStart = 0;

  /** Undefined if this thread would make the values in any case. */
  static ifWorthwhile(progress: ReadProgress, signal: AbortSignal): ReadAhead | undefined {
    const { cursor, sampler, layout, chunkSteps, threads } = progress.plan;
    if (progress.stepsIn(BUFFER_BYTES) === 0) return undefined;
    const wholeSteps = Math.min(progress.steps, Number.MAX_SAFE_INTEGER);
    if (cursor.engine.usesCard?.(cursor.job(sampler, wholeSteps, layout, 0n), threads)) {
      // Each run of a card has a high fixed cost, so it gets whole buffers.
      return new ReadAhead(progress, signal, BUFFER_BYTES, true);
    }
    const bytes = Math.min(BYTES_PER_THREAD * threads, BUFFER_BYTES);
    const steps = Math.min(
      progress.stepsIn(bytes) || progress.grain,
      sampler.wordsPerValue > 0 ? Infinity : chunkSteps,
      progress.stepsLeft,
    );
    const isWorthwhile = cursor.engine.offloads(cursor.job(sampler, steps, layout, 0n), threads);
    return isWorthwhile ? new ReadAhead(progress, signal, bytes, false) : undefined;
  }

  private constructor(
    progress: ReadProgress,
    signal: AbortSignal,
    bytes: number,
    usesCard: boolean,
  ) {
    this.#progress = progress;
    this.#control = { threads: progress.plan.threads, signal, queueId: newQueueId(), isPart: true };
    this.#bytes = bytes;
    this.#usesCard = usesCard;
    onAbort(signal, () => {
      this.#dropAll();
    });
  }

  /** Copies up to `length` prefetched values to `out`, and returns how many it had. */
  async copyTo(out: FillableArray, length: number): Promise<number> {
    const progress = this.#progress;
    const { cursor, sampler } = progress.plan;
    const endStep = progress.step + length / cursor.streams;
    let done = 0;
    while (done < length && this.#prefetches.length > 0) {
      const [next] = this.#prefetches;
      // A rejection sampler's position is known only at a prefetch's end, so a read that stops
      // inside one, as a BYOB read may, cannot use it.
      if (!next.lease.pin() || (sampler.wordsPerValue === 0 && endStep < next.endStep)) {
        this.#dropAll();
        this.#backoff = BACKOFF_READS;
        break;
      }
      const steps = Math.min(endStep, next.endStep) - progress.step;
      const offset = (progress.step - next.firstStep) * cursor.streams * sampler.type.bytes;
      const values = sampler.type.over(next.lease.buffer, offset, steps * cursor.streams);
      next.isBeingRead = true;
      const position = await next.filled;
      const { external } = next.lease;
      await copyInTimeSlices(values, out, done, this.#control.signal, false, external?.copy);
      done += values.length;
      progress.advance(steps, position);
      if (progress.step < next.endStep) {
        next.lease.unpin();
      } else {
        this.#prefetches.shift();
        next.lease.release();
        if (done < length) this.#topUp();
      }
    }
    return done;
  }

  afterRead(): void {
    this.#chunkStart = this.#progress.step;
    if (this.#backoff > 0) this.#backoff--;
    // A reader that ended inside a word would otherwise prefetch that word again.
    else if (this.#progress.stepsLeft > 0) this.#topUp();
  }

  #topUp(): void {
    // One is being read and one filled. A third keeps a card, or many threads, from idling.
    const wanted = this.#bytes === BUFFER_BYTES ? 3 : 2;
    while (this.#prefetches.length < wanted && !this.#control.signal?.aborted) {
      const prefetch = this.#startAfter(this.#prefetches.at(-1));
      if (!prefetch) return;
      this.#prefetches.push(prefetch);
    }
  }

  #startAfter(last: Prefetch | undefined): Prefetch | undefined {
    const progress = this.#progress;
    const { cursor, sampler, chunkSteps } = progress.plan;
    const isFixedWidth = sampler.wordsPerValue > 0;
    const firstStep = last?.endStep ?? progress.startOfGrain;
    const steps = Math.min(
      progress.stepsIn(this.#bytes) || progress.grain,
      isFixedWidth ? Infinity : chunkSteps - ((firstStep - this.#chunkStart) % chunkSteps),
      progress.steps - firstStep,
    );
    const lease = steps > 0 ? Lease.tryAcquire() : undefined;
    if (!lease) return undefined;

    const values = sampler.type.over(lease.buffer, 0, steps * cursor.streams);
    const control = this.#usesCard ? { ...this.#control, lease } : this.#control;
    const fill = async (position?: bigint): Promise<bigint> => {
      const job = progress.job(firstStep, steps, position);
      return job.position + BigInt(await cursor.engine.fillAsync(job, values, 0, control));
    };
    const filled = last && !isFixedWidth ? last.filled.then(fill) : fill();
    const prefetch = { firstStep, endStep: firstStep + steps, lease, filled, isBeingRead: false };
    // A failure is reported only if the reader gets that far.
    const unpin = (): void => {
      if (!prefetch.isBeingRead) lease.unpin();
    };
    filled.then(unpin, unpin);
    return prefetch;
  }

  #dropAll(): void {
    for (const { lease, filled } of this.#prefetches.splice(0)) {
      const release = (): void => {
        lease.release();
      };
      filled.then(release, release);
    }
  }
}

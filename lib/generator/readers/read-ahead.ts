import type { FillableArray } from '../../common/arrays.js';
import { BUFFER_BYTES, Lease } from '../../backends/engine/buffer-pool.js';
import { newQueue, type AsyncControl } from '../../backends/engine/engine.js';
import { copyInTimeSlices } from '../../backends/engine/time-slices.js';
import { onAbort } from '../../common/errors.js';
import type { Course } from './course.js';

/** What two stretches of this size hold is all that a slow consumer has made ahead for it. */
const FEWEST_BYTES = BUFFER_BYTES / 4;

/** After work was done in vain, so that a crowd of readers wastes little. */
const READS_OF_A_PAUSE = 16;

/** Values in a buffer of the pool, which anyone may take away unless they are being made or read. */
interface Stretch {
  readonly firstStep: number;
  readonly endStep: number;
  readonly lease: Lease;
  /** The position after its last value. */
  readonly filled: Promise<bigint>;
  isFilled: boolean;
  isBeingRead: boolean;
}

/**
 * Has other threads make a reader's next values, in stretches that grow while the consumer has to
 * wait for them, and shrink when it does not. They are only a cache, so a reader that is dropped or
 * left idle holds up nobody.
 */
export class ReadAhead {
  readonly #course: Course;
  readonly #control: AsyncControl;
  readonly #fewestBytes: number;
  readonly #stretches: Stretch[] = [];
  #bytes: number;
  #pausedReads = 0;
  /** A step at which a chunk starts. */
  #chunkEdge = 0;

  /** Gives nothing if this thread would make the values in any case. */
  static ifWorthwhile(course: Course, signal: AbortSignal): ReadAhead | undefined {
    const { cursor, sampler, layout, chunkSteps, threads } = course.plan;
    if (course.stepsIn(BUFFER_BYTES) === 0) return undefined;
    // A card pays only for long stretches.
    if (cursor.engine.name === 'fpga' && layout !== 'single') {
      return new ReadAhead(course, signal, BUFFER_BYTES);
    }
    const steps = Math.min(
      course.stepsIn(Math.min(FEWEST_BYTES * threads, BUFFER_BYTES)) || course.grain,
      sampler.wordsPerValue > 0 ? Infinity : chunkSteps,
      course.stepsLeft,
    );
    const isWorthwhile = cursor.engine.offloads(cursor.job(sampler, steps, layout, 0n), threads);
    return isWorthwhile ? new ReadAhead(course, signal, FEWEST_BYTES) : undefined;
  }

  private constructor(course: Course, signal: AbortSignal, fewestBytes: number) {
    this.#course = course;
    this.#control = { threads: course.plan.threads, signal, queue: newQueue(), isPart: true };
    this.#bytes = this.#fewestBytes = fewestBytes;
    onAbort(signal, () => {
      this.#dropAll();
    });
  }

  /** Copies what it has of the course's next values to `out`, and gives how many that was. */
  async copyTo(out: FillableArray, length: number): Promise<number> {
    const course = this.#course;
    const { cursor, sampler } = course.plan;
    const endStep = course.step + length / cursor.streams;
    let done = 0;
    while (done < length && this.#stretches.length > 0) {
      const [stretch] = this.#stretches;
      // A rejection sampler's position is known only at a stretch's end, which a BYOB read can miss.
      if (!stretch.lease.pin() || (sampler.wordsPerValue === 0 && endStep < stretch.endStep)) {
        this.#dropAll();
        this.#pausedReads = READS_OF_A_PAUSE;
        break;
      }
      if (course.step === stretch.firstStep) this.#followPace(stretch);
      const steps = Math.min(endStep, stretch.endStep) - course.step;
      const offset = (course.step - stretch.firstStep) * cursor.streams * sampler.type.bytes;
      const values = sampler.type.over(stretch.lease.buffer, offset, steps * cursor.streams);
      stretch.isBeingRead = true;
      const position = await stretch.filled;
      await copyInTimeSlices(values, out, done, this.#control.signal);
      done += values.length;
      course.advance(steps, position);
      if (course.step < stretch.endStep) {
        stretch.lease.unpin();
      } else {
        this.#stretches.shift();
        stretch.lease.release();
        if (done < length) this.#orderStretches();
      }
    }
    return done;
  }

  /** Call it after each read. */
  workAhead(): void {
    this.#chunkEdge = this.#course.step;
    if (this.#pausedReads > 0) this.#pausedReads--;
    else this.#orderStretches();
  }

  #followPace({ isFilled }: Stretch): void {
    this.#bytes = isFilled
      ? Math.max(this.#bytes / 2, this.#fewestBytes)
      : Math.min(this.#bytes * 2, BUFFER_BYTES);
  }

  #orderStretches(): void {
    // With three, one is being read, one filled, and one waits so that the threads never idle.
    const wanted = this.#bytes === BUFFER_BYTES ? 3 : 2;
    while (this.#stretches.length < wanted && !this.#control.signal?.aborted) {
      const stretch = this.#nextStretch(this.#stretches.at(-1));
      if (!stretch) return;
      this.#stretches.push(stretch);
    }
  }

  #nextStretch(last: Stretch | undefined): Stretch | undefined {
    const course = this.#course;
    const { cursor, sampler, chunkSteps } = course.plan;
    const isFixedWidth = sampler.wordsPerValue > 0;
    const firstStep = last?.endStep ?? course.startOfGrain;
    const steps = Math.min(
      course.stepsIn(this.#bytes) || course.grain,
      isFixedWidth ? Infinity : chunkSteps - ((firstStep - this.#chunkEdge) % chunkSteps),
      course.steps - firstStep,
    );
    const lease = steps > 0 ? Lease.tryAcquire() : undefined;
    if (!lease) return undefined;

    const values = sampler.type.over(lease.buffer, 0, steps * cursor.streams);
    const fill = async (position?: bigint): Promise<bigint> => {
      const job = course.job(firstStep, steps, position);
      return job.position + BigInt(await cursor.engine.fillAsync(job, values, 0, this.#control));
    };
    const filled = last && !isFixedWidth ? last.filled.then(fill) : fill();
    const endStep = firstStep + steps;
    const stretch = { firstStep, endStep, lease, filled, isFilled: false, isBeingRead: false };
    // A failure matters only if the reader gets that far.
    const settle = (): void => {
      stretch.isFilled = true;
      if (!stretch.isBeingRead) lease.unpin();
    };
    filled.then(settle, settle);
    return stretch;
  }

  #dropAll(): void {
    for (const { lease, filled } of this.#stretches.splice(0)) {
      const giveBack = (): void => {
        lease.release();
      };
      filled.then(giveBack, giveBack);
    }
  }
}

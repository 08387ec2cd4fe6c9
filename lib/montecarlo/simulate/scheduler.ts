// Dispatches trials to executors in batches, and returns the batches' results in trial order.
// Timing decides where batches start and end, and nothing else.
import type { BatchResult, Executor } from './executor.js';
import { areCompatible } from './shape.js';
import { endOf, joinTallies, type TrialRange } from './tally.js';

/** Long enough to hide a message to a worker, and short enough for prompt progress. */
const BATCH_MILLISECONDS = 25;
/** A batch that takes this many times its planned time has met slow trials, and is cut short. */
const TIMEOUT_FACTOR = 4;
const MAX_GROWTH = 8;
/** A worker counts a batch's trials in an int32. */
const MAX_TRIALS = 2 ** 30;
/** Backpressure: executors idle while this much waits behind a slow trial or a slow listener. */
const MAX_FINISHED_BYTES = 2 ** 26;
/** Roughly the memory that one output's sums take. */
const BYTES_OF_SUMS = 256;

/** An executor, with the planned size and duration of its next batch. */
interface Slot {
  readonly executor: Executor;
  readonly trials: number;
  readonly milliseconds: number;
}

function bytesIn({ tally, rows }: BatchResult): number {
  const ofSums = BYTES_OF_SUMS * (1 + tally.sums.length);
  return rows.reduce((bytes, { values }) => bytes + values.byteLength, ofSums);
}

export class Scheduler {
  readonly #executorCount: number;
  readonly #idle: Slot[];
  readonly #nextTest: (trial: number) => number;
  /** The trials that no executor has, in order. */
  readonly #queue: TrialRange[];
  /** Results that `next` has not yet returned, in order. */
  readonly #finished: BatchResult[] = [];
  /** The trial at which the next result must start. */
  #nextInOrder: number;
  /** No batch starts from here on. A failure lowers it. */
  #end = Infinity;
  #wake: (() => void) | undefined;
  #fatal: { error: unknown } | undefined;

  /** `nextTest` gives the next point after a trial at which `until` is tested. No batch crosses one. */
  constructor(executors: Executor[], whole: TrialRange, nextTest: (trial: number) => number) {
    this.#executorCount = executors.length;
    this.#idle = executors.map((executor) => ({
      executor,
      trials: 1,
      milliseconds: BATCH_MILLISECONDS,
    }));
    this.#nextTest = nextTest;
    this.#queue = [whole];
    this.#nextInOrder = whole.first;
  }

  /** The next result in trial order. Not to be called after a failure, or after the last trial. */
  async next(): Promise<BatchResult> {
    for (;;) {
      if (this.#fatal) throw this.#fatal.error;
      this.#dispatch();
      if (this.#finished.at(0)?.tally.first === this.#nextInOrder) break;
      await new Promise<void>((resolve) => (this.#wake = resolve));
    }
    const [result] = this.#finished.splice(0, 1);
    this.#nextInOrder = endOf(result.tally);
    return result;
  }

  stop(): void {
    this.#end = -1;
  }

  #dispatch(): void {
    const bytes = this.#finished.reduce((sum, each) => sum + bytesIn(each), 0);
    while (this.#idle.length > 0 && this.#queue.length > 0) {
      const [{ first, trials }, slot] = [this.#queue[0], this.#idle[0]];
      const mayRunAhead = slot.executor.runsAhead && bytes < MAX_FINISHED_BYTES;
      if (first >= this.#end || (first !== this.#nextInOrder && !mayRunAhead)) return;
      const share = Math.ceil(trials / this.#executorCount);
      const size = Math.min(slot.trials, share, this.#nextTest(first) - first);
      this.#queue.shift();
      this.#requeue(first + size, first + trials);
      this.#idle.shift();
      void this.#run(slot, { first, trials: size });
    }
  }

  #requeue(first: number, end: number): void {
    if (first >= end) return;
    this.#queue.push({ first, trials: end - first });
    this.#queue.sort((a, b) => a.first - b.first);
  }

  async #run({ executor, milliseconds }: Slot, batch: TrialRange): Promise<void> {
    let end = endOf(batch);
    try {
      const result = await executor.run(batch, TIMEOUT_FACTOR * milliseconds, (count) => {
        this.#requeue(end - count, end);
        end -= count;
        this.#dispatch();
      });
      this.#store(result);
      // A failed executor is in an unknown state, and gets no more batches. Earlier trials still
      // run: any in the queue were requeued by another executor, which takes them when it is idle.
      if (result.failure) this.#end = Math.min(this.#end, batch.first);
      else this.#release(executor, result, end);
    } catch (error) {
      this.#fatal ??= { error };
      this.stop();
    }
    this.#dispatch();
    this.#wake?.();
  }

  #release(executor: Executor, { tally, elapsed, overhead }: BatchResult, end: number): void {
    this.#requeue(endOf(tally), end);
    const milliseconds = Math.max(BATCH_MILLISECONDS, 10 * overhead);
    const fitting = Math.ceil((tally.trials * milliseconds) / elapsed);
    const trials = Math.min(fitting, MAX_GROWTH * tally.trials, MAX_TRIALS);
    this.#idle.push({ executor, trials, milliseconds });
  }

  /** Adjacent results are joined, so that those behind a slow trial take little memory. */
  #store(result: BatchResult): void {
    const finished = this.#finished;
    const index = finished.findLastIndex(({ tally }) => tally.first < result.tally.first) + 1;
    finished.splice(index, 0, result);
    for (const at of [index, index - 1]) {
      const joined =
        at >= 0 && at + 1 < finished.length && this.#join(finished[at], finished[at + 1]);
      if (joined) finished.splice(at, 2, joined);
    }
  }

  #join(before: BatchResult, after: BatchResult): BatchResult | undefined {
    const [a, b] = [before.tally, after.tally];
    if (before.failure || after.failure || !areCompatible(a.shape, b.shape)) return undefined;
    if (endOf(a) !== b.first || this.#nextTest(a.first) === b.first) return undefined;
    const { firstCounted } = a.shape === undefined ? after : before;
    const rows = [...before.rows, ...after.rows];
    return { ...after, tally: joinTallies(a, b), firstCounted, rows };
  }
}

// One job's ranges in the queue. Results are read from the ranges themselves and not from BullMQ's
// events, of which only the latest are kept.
import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isFailover, reportOutage, unless } from './shared.mjs';

/** @import { Queue } from 'bullmq' */

/** BullMQ has no timer for this: it removes older ranges when another one ends. */
const A_DAY = { age: 24 * 3600 };
// A range gives the same result whoever runs it, and however often, so retries are safe.
const RANGE_OPTIONS = {
  attempts: 3,
  backoff: { type: 'exponential', delay: 500 },
  removeOnComplete: A_DAY,
  removeOnFail: A_DAY,
};
/** Ranges in one round trip. */
const BATCH = 250;
const POLL_MILLISECONDS = 100;
/** Redis takes far less than this to remove a batch, unless it is down. */
const REMOVAL_MILLISECONDS = 3000;

/** @template Item @param {Item[]} items */
function* batchesOf(items) {
  for (let at = 0; at < items.length; at += BATCH) yield items.slice(at, at + BATCH);
}

/** Redis refused, as when it is full, and is not merely away, starting up or failing over. @param {unknown} error */
function isRefusal(error) {
  const isReply = error instanceof Error && error.name === 'ReplyError';
  return (
    isReply && !isFailover(error) && !/^(LOADING|BUSY|MASTERDOWN|TRYAGAIN) /.test(error.message)
  );
}

/** @template Result What a range gives. */
export class QueuedJob {
  #queue;
  #ranges;
  /** How many ranges, from the first on, have given their result. */
  #collected = 0;

  /**
   * @param {Queue} queue
   * @param {string} name
   * @param {object[]} ranges The options of each.
   */
  constructor(queue, name, ranges) {
    this.#queue = queue;
    // BullMQ ignores an id that it already has, so a submitter that starts again carries on.
    this.#ranges = ranges.map((data) => {
      // A model's `options` are left out: they are the text as typed, which adding the key changes.
      const fields = Object.entries(data).filter(([field]) => field !== 'options');
      fields.sort(([a], [b]) => (a < b ? -1 : 1));
      const digest = createHash('sha256').update(JSON.stringify(fields)).digest('hex');
      return { name, data, opts: { ...RANGE_OPTIONS, jobId: `${name}-${digest.slice(0, 32)}` } };
    });
  }

  /** Queues every range that has no result here and is not in Redis. @param {AbortSignal} signal */
  async add(signal) {
    for (const batch of batchesOf(this.#unfinished())) {
      await this.#keepTrying(() => this.#queue.addBulk(batch), signal);
    }
  }

  /**
   * Gives the results in order, a batch at a time, through any outage of Redis.
   * @param {AbortSignal} signal
   * @returns {AsyncGenerator<Result[]>}
   */
  async *results(signal) {
    // Ranges end roughly in order, so it is enough to watch the oldest.
    for (let size = 1; this.#collected < this.#ranges.length;) {
      const oldest = this.#ranges.slice(this.#collected, this.#collected + size);
      const read = () => Promise.all(oldest.map(({ opts }) => this.#queue.getJob(opts.jobId)));
      const found = await this.#keepTrying(read, signal);
      const failed = found.find((range) => range?.finishedOn && !range.returnvalue);
      if (failed) throw new Error(`a range failed: ${failed.failedReason}`);
      const waiting = found.findIndex((range) => !range?.returnvalue);
      const done = waiting < 0 ? found : found.slice(0, waiting);
      this.#collected += done.length;
      if (done.length > 0) yield done.map((range) => range?.returnvalue);
      // Redis lost it, or it expired, or another submitter of the same job removed it.
      if (found.includes(undefined)) await this.add(signal);
      // A result with quantiles can be megabytes, so few are read that must be read again.
      size = Math.min(2 * done.length + 1, BATCH);
      if (waiting >= 0) await unless(signal, sleep(POLL_MILLISECONDS));
    }
  }

  /** Removes the ranges that have no result. The rest stay, for a submitter that starts again. */
  withdraw() {
    return this.#removeEach(this.#unfinished(), async (id) => {
      if (!(await this.#queue.getJob(id))?.returnvalue) await this.#queue.remove(id);
    });
  }

  /** Removes all the ranges, with their results. */
  remove() {
    return this.#removeEach(this.#ranges, (id) => this.#queue.remove(id));
  }

  #unfinished() {
    return this.#ranges.slice(this.#collected);
  }

  /**
   * A range that is running cannot be removed, so its result stays.
   * @param {{ opts: { jobId: string } }[]} ranges
   * @param {(id: string) => Promise<unknown>} remove
   */
  async #removeEach(ranges, remove) {
    // Newest first, since Redis searches its list from that end.
    for (const batch of batchesOf(ranges.toReversed())) {
      const removed = Promise.all(batch.map(({ opts }) => remove(opts.jobId)));
      await unless(AbortSignal.timeout(REMOVAL_MILLISECONDS), removed).catch((cause) => {
        const why = isRefusal(cause) ? `refused: ${cause.message}` : 'did not answer';
        throw new Error(`Redis ${why}`, { cause });
      });
    }
  }

  /**
   * @template Reply
   * @param {() => Promise<Reply>} call
   * @param {AbortSignal} signal
   */
  async #keepTrying(call, signal) {
    for (;;) {
      signal.throwIfAborted();
      try {
        return await unless(signal, call());
      } catch (error) {
        if (signal.aborted || isRefusal(error)) throw error;
        reportOutage(error);
        await unless(signal, sleep(POLL_MILLISECONDS));
      }
    }
  }
}

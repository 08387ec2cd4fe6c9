import type { FillableArray } from '../../common/arrays.js';
import { awaitTask } from '../cpu/addon.js';
import type { Lease } from '../engine/buffer-pool.js';
import { wordsOf, type Job } from '../engine/engine.js';
import { sharedTable } from '../cpu/shared-table.js';
import { RequestWriter, wordsUsed } from '../engine/request.js';
import { throwIfAborted } from '../../common/errors.js';
import {
  errorOf,
  isProblem,
  unlessProblem,
  type ByteRange,
  type Callback,
  type CardAddon,
  type CardArguments,
  type KernelInfo,
  type Problem,
} from './addon.js';
import type { Settings } from './settings.js';
import { normalOf } from './stream-mode.js';
import { Semaphore } from '../engine/semaphore.js';
import type { Block, OptionTerms, PayoffSums } from '../engine/sums.js';

/** Enough for the kernel to work while both DMA channels do. */
export const TASKS_AT_ONCE = 3;

// A task holds one of the addon's threads while it waits for the card. There are at least four.
const semaphore = /* @__PURE__ */ new Semaphore(TASKS_AT_ONCE);

/** As `fpga::Block` in native/fpga/driver/card.h. */
function packBlock({ key, firstStream, streams, position, words }: Block): BigUint64Array {
  const packed = BigUint64Array.of(0n, 0n, 0n, 0n, firstStream, BigInt(streams), position, words);
  new Int32Array(packed.buffer).set(key);
  return packed;
}

function blockOf(job: Job): BigUint64Array {
  return packBlock({ ...job, words: BigInt(wordsOf(job.sampler, job.steps)) });
}

function byteRange({ sampler }: Job, start: number, length: number): ByteRange {
  return BigUint64Array.of(BigInt(start * sampler.type.bytes), BigInt(length * sampler.type.bytes));
}

let lastSegmentId = 0;

/** The card, with no fallback. The first job programs and tests it. */
export class Card {
  readonly #addon: CardAddon;
  readonly #which: CardArguments;
  readonly #requests = new RequestWriter();
  #kernel: KernelInfo | undefined;

  constructor(addon: CardAddon, { xclbin, device, timeout }: Settings) {
    this.#addon = addon;
    this.#which = [xclbin, device, timeout];
  }

  /** What is known to stand in the way, most basic first. It does not program the card. */
  probe(): Required<Problem>[] {
    return this.#addon.probeCard(this.#which[0], this.#which[1]);
  }

  /** What it was built with, once it has been opened. */
  get kernel(): KernelInfo | undefined {
    return this.#kernel;
  }

  async open(signal?: AbortSignal): Promise<KernelInfo> {
    return (this.#kernel = await this.#run<KernelInfo>(signal, (done) =>
      this.#addon.startCardOpen(...this.#which, done),
    ));
  }

  openSync(): KernelInfo {
    return (this.#kernel = unlessProblem(this.#addon.cardOpen(...this.#which)));
  }

  fill(job: Job, out: FillableArray, start: number): number {
    const request = this.#requests.write(job, start);
    const outcome = this.#addon.cardFill(request, out, job.sampler.table, ...this.#which);
    return wordsUsed(unlessProblem(outcome));
  }

  /** `out` is on a SharedArrayBuffer. */
  async fillShared(
    job: Job,
    out: FillableArray,
    start: number,
    signal?: AbortSignal,
  ): Promise<number> {
    const table = job.sampler.table && (await sharedTable(job.sampler.table, signal));
    return this.#run(signal, (done) => {
      const request = this.#requests.write(job, start);
      return this.#addon.startCardFill(request, out, table, ...this.#which, done);
    });
  }

  /** `fill`, in the stream mode. */
  fillStreams(job: Job, out: FillableArray, start: number): number {
    const range = byteRange(job, start, job.streams * job.steps);
    return unlessProblem(
      this.#addon.cardStreamFill(blockOf(job), out, range, normalOf(job.sampler), ...this.#which),
    );
  }

  /** `fillShared`, in the stream mode. */
  fillSharedStreams(
    job: Job,
    out: FillableArray,
    start: number,
    signal?: AbortSignal,
  ): Promise<number> {
    const range = byteRange(job, start, job.streams * job.steps);
    const normal = normalOf(job.sampler);
    return this.#run(signal, (done) =>
      this.#addon.startCardStreamFill(blockOf(job), out, range, normal, ...this.#which, done),
    );
  }

  /**
   * Makes a job of one stream for a lease. The values stay where the card's transfer put them, and
   * not in the lease's buffer, so that they are copied only once.
   */
  async fillLease(job: Job, lease: Lease, signal?: AbortSignal): Promise<number> {
    const addon = this.#addon;
    const id = (lastSegmentId = (lastSegmentId + 1) >>> 0);
    const free = (): void => {
      addon.freeCardSegment(id);
    };
    try {
      const words = await this.#run<number>(signal, (done) =>
        addon.startCardSegment(blockOf(job), id, normalOf(job.sampler), ...this.#which, done),
      );
      lease.external = {
        copy: (from, count, to, at) => {
          unlessProblem(addon.copyCardSegment(id, from.byteOffset, to, byteRange(job, at, count)));
        },
        free,
      };
      return words;
    } catch (error) {
      // An abort may come just after the segment was made.
      free();
      throw error;
    }
  }

  countPiHits(block: Block, signal?: AbortSignal): Promise<bigint> {
    const packed = packBlock(block);
    return this.#run(signal, (done) => this.#addon.startCardPi(packed, ...this.#which, done));
  }

  sumPayoffs(block: Block, terms: OptionTerms, signal?: AbortSignal): Promise<PayoffSums> {
    const { type, spot, strike, rate, volatility, maturity } = terms;
    const numbers = Float64Array.of(
      Number(type === 'put'),
      spot,
      strike,
      rate,
      volatility,
      maturity,
    );
    const packed = packBlock(block);
    return this.#run(signal, (done) => {
      const started = this.#addon.startCardOption(packed, numbers, ...this.#which, done);
      if (!isProblem(started)) return started;
      const given = JSON.stringify({ type, spot, strike, rate, volatility, maturity });
      throw errorOf({ problem: `${started.problem}, but got ${given}` });
    });
  }

  async #run<Result>(
    signal: AbortSignal | undefined,
    start: (done: Callback<Result>) => number,
  ): Promise<Result> {
    const outcome = await semaphore.run(signal, () =>
      awaitTask<Result | Problem | number>(this.#addon, signal, start),
    );
    throwIfAborted(signal);
    if (isProblem(outcome)) throw errorOf(outcome);
    return (typeof outcome === 'number' ? wordsUsed(outcome, signal) : outcome) as Result;
  }
}

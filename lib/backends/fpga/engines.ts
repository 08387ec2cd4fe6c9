import { checkStillHolds, isShared, type FillableArray } from '../../common/arrays.js';
import { wordsOf, type AsyncControl, type BackendName, type Job } from '../engine/engine.js';
import { fillStaged, type Staging } from '../engine/staging.js';
import { NativeEngine } from '../cpu/native.js';
import { isCardFailure, type CardAddon } from './addon.js';
import { TASKS_AT_ONCE, type Card } from './card.js';
import { FEWEST_WORDS_A_STREAM, LANES, rectanglesOf, segmentsOf } from './pieces.js';
import { hasLongStreams, normalOf, streamModeCanMake } from './stream-mode.js';
import type { Block, CardSums, OptionTerms, PayoffSums } from '../engine/sums.js';

// What 'auto' sends to the card. Both are estimates. Normals need four runs before the kernel, the
// transfers and the copies overlap, and π pays for a check of every unit after each job.
const FEWEST_NORMALS = 2 ** 21;
const FEWEST_WORDS_FOR_PI = 2 ** 22;

let hasWarned = false;

/** Says that 'auto' is doing without a card that was configured, once on each thread. */
export function warnOfFallback(reason: string): void {
  if (hasWarned) return;
  hasWarned = true;
  process.emitWarning(`Using the CPU in place of the FPGA, with the same values. ${reason}`, {
    type: 'ThunderingWarning',
    code: 'THUNDERING_FPGA_FALLBACK',
  });
}

async function fillThroughPool(
  job: Job,
  out: FillableArray,
  start: number,
  control: AsyncControl,
  staging: Omit<Staging, 'concurrency'>,
): Promise<number> {
  // One more, to copy out while the card has all its tasks.
  await fillStaged(job, out, start, control, { ...staging, concurrency: TASKS_AT_ONCE + 1 });
  return wordsOf(job.sampler, job.steps);
}

/** The native back end, plus a card. */
abstract class CardEngine extends NativeEngine {
  override name: BackendName = 'fpga';
  declare readonly addon: CardAddon;
  protected readonly card: Card;

  constructor(addon: CardAddon, card: Card) {
    super(addon);
    this.card = card;
  }

  /** Until the card has been opened, it is taken to have the mode. */
  protected suitsStreamMode(job: Job): boolean {
    return this.card.kernel?.hasStreamMode !== false && streamModeCanMake(this.addon, job);
  }

  /** Gives undefined if the xclbin turns out to lack the mode. */
  protected async fillInStreamMode(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number | undefined> {
    const { card } = this;
    const { signal, lease } = control;
    if (!(card.kernel ?? (await card.open(signal))).hasStreamMode) return undefined;
    checkStillHolds(out, start + job.steps * job.streams);
    if (lease) return card.fillLease(job, lease, signal);
    if (isShared(out)) return card.fillSharedStreams(job, out, start, signal);
    return fillThroughPool(job, out, start, control, {
      pieces: segmentsOf(job),
      fill: (piece, _, pieceLease) => card.fillLease(piece, pieceLease, signal),
    });
  }
}

function isBankFill({ layout, steps }: Job): boolean {
  return layout !== 'single' && steps > 0;
}

/**
 * `backend: 'fpga'`: the card does every bank fill, every sum, and the long fills that suit its
 * stream mode, or the call fails.
 */
export class RequiredCardEngine extends CardEngine implements CardSums {
  usesCard(job: Job): boolean {
    return isBankFill(job) || this.#wantsStreamMode(job);
  }

  /** A segment of a job that was long enough may itself be short. */
  #wantsStreamMode(job: Job, isSegment = false): boolean {
    return (isSegment || hasLongStreams(job)) && this.suitsStreamMode(job);
  }

  override fill(job: Job, out: FillableArray, start: number, threads: number): number {
    const { card } = this;
    if (this.#wantsStreamMode(job) && (card.kernel ?? card.openSync()).hasStreamMode)
      return card.fillStreams(job, out, start);
    return isBankFill(job) ? card.fill(job, out, start) : super.fill(job, out, start, threads);
  }

  override async fillAsync(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number> {
    if (this.#wantsStreamMode(job, control.lease !== undefined)) {
      const words = await this.fillInStreamMode(job, out, start, control);
      if (words !== undefined) return words;
    }
    if (!isBankFill(job)) return super.fillAsync(job, out, start, control);
    checkStillHolds(out, start + job.steps * job.streams);
    if (isShared(out)) return this.card.fillShared(job, out, start, control.signal);
    return fillThroughPool(job, out, start, control, {
      pieces: rectanglesOf(job),
      fill: (piece, values) => this.card.fillShared(piece, values, 0, control.signal),
    });
  }

  countPiHits(block: Block, signal?: AbortSignal): Promise<bigint> {
    return this.card.countPiHits(block, signal);
  }

  sumPayoffs(block: Block, terms: OptionTerms, signal?: AbortSignal): Promise<PayoffSums> {
    return this.card.sumPayoffs(block, terms, signal);
  }
}

function isWorthCountingOnCard({ streams, words }: Block): boolean {
  return (
    streams >= LANES &&
    words >= FEWEST_WORDS_A_STREAM &&
    streams * Number(words) >= FEWEST_WORDS_FOR_PI
  );
}

/**
 * `backend: 'auto'`: until it fails, the card does the async jobs that it should finish sooner than
 * the CPU. The values are the CPU's.
 */
export class OptionalCardEngine extends CardEngine implements CardSums {
  /** One core makes words as fast as PCIe carries them, and two may do so with normals. */
  usesCard(job: Job, threads: number): boolean {
    const isSlowOnCpu =
      threads === 1 && job.steps >= FEWEST_NORMALS && normalOf(job.sampler) !== undefined;
    return isSlowOnCpu && this.name === 'fpga' && this.suitsStreamMode(job);
  }

  override async fillAsync(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number> {
    if (control.lease || this.usesCard(job, control.threads)) {
      const words = await this.#attempt(() => this.fillInStreamMode(job, out, start, control));
      if (words !== undefined) return words;
    }
    // From the start, since a card that has failed may have been wrong before that showed.
    return super.fillAsync(job, out, start, control);
  }

  async countPiHits(block: Block, signal?: AbortSignal): Promise<bigint | undefined> {
    if (!isWorthCountingOnCard(block)) return undefined;
    return this.#attempt(async () => {
      const { piUnits } = await this.card.open(signal);
      return piUnits > 0 ? this.card.countPiHits(block, signal) : undefined;
    });
  }

  /** The card's fixed-point prices differ from the CPU's. */
  sumPayoffs(): Promise<undefined> {
    return Promise.resolve(undefined);
  }

  async #attempt<Result>(work: () => Promise<Result>): Promise<Result | undefined> {
    if (this.name !== 'fpga') return undefined;
    try {
      return await work();
    } catch (error) {
      if (!isCardFailure(error)) throw error;
      this.name = 'native';
      warnOfFallback(error.message);
      return undefined;
    }
  }
}

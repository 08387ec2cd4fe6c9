import { checkStillHolds, type FillableArray } from '../../common/arrays.js';
import { wordsOf, type AsyncControl, type BackendName, type Job } from '../engine/engine.js';
import { fillStaged } from '../engine/staging.js';
import { NativeEngine } from '../cpu/native.js';
import { tagOf } from '../../common/errors.js';
import { isCardFailure, type CardAddon } from './addon.js';
import { TASKS_AT_ONCE, type Card } from './card.js';
import { FEWEST_WORDS_A_STREAM, LANES, rectanglesOf } from './rectangles.js';
import type { Block, CardSums, OptionTerms, PayoffSums } from '../engine/sums.js';

// Estimates, from a run that costs the host about as much as making 2^18 words itself, and a
// check of every unit after each π job.
const FEWEST_WORDS_IN_A_FILL = 2 ** 18;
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

/** The native back end, plus a card. */
export abstract class CardEngine extends NativeEngine implements CardSums {
  override name: BackendName = 'fpga';
  protected readonly card: Card;

  constructor(addon: CardAddon, card: Card) {
    super(addon);
    this.card = card;
  }

  abstract countPiHits(block: Block, signal?: AbortSignal): Promise<bigint | undefined>;
  abstract sumPayoffs(
    block: Block,
    terms: OptionTerms,
    signal?: AbortSignal,
  ): Promise<PayoffSums | undefined>;

  protected async fillOnCard(
    job: Job,
    out: FillableArray,
    start: number,
    signal: AbortSignal | undefined,
  ): Promise<number> {
    checkStillHolds(out, start + job.steps * job.streams);
    if (tagOf(out.buffer) === 'SharedArrayBuffer') {
      return this.card.fillShared(job, out, start, signal);
    }
    await fillStaged(
      job,
      out,
      start,
      { signal },
      {
        pieces: rectanglesOf(job),
        // One more, to copy out while the card has all its tasks.
        concurrency: TASKS_AT_ONCE + 1,
        fill: (piece, values) => this.card.fillShared(piece, values, 0, signal),
      },
    );
    return wordsOf(job.sampler, job.steps);
  }
}

function isBankFill({ layout, steps }: Job): boolean {
  return layout !== 'single' && steps > 0;
}

/** `backend: 'fpga'`: the card does every bank fill and every sum, or the call fails. */
export class RequiredCardEngine extends CardEngine {
  override fill(job: Job, out: FillableArray, start: number, threads: number): number {
    return isBankFill(job) ? this.card.fill(job, out, start) : super.fill(job, out, start, threads);
  }

  override fillAsync(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number> {
    return isBankFill(job)
      ? this.fillOnCard(job, out, start, control.signal)
      : super.fillAsync(job, out, start, control);
  }

  countPiHits(block: Block, signal?: AbortSignal): Promise<bigint> {
    return this.card.countPiHits(block, signal);
  }

  sumPayoffs(block: Block, terms: OptionTerms, signal?: AbortSignal): Promise<PayoffSums> {
    return this.card.sumPayoffs(block, terms, signal);
  }
}

function isWideAndLong(streams: number, wordsOfEach: number, fewestWords: number): boolean {
  return (
    streams >= LANES && wordsOfEach >= FEWEST_WORDS_A_STREAM && streams * wordsOfEach >= fewestWords
  );
}

/** `backend: 'auto'`: the card does large async jobs until it fails. The values are the CPU's. */
export class OptionalCardEngine extends CardEngine {
  override async fillAsync(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number> {
    if (isWideAndLong(job.streams, wordsOf(job.sampler, job.steps), FEWEST_WORDS_IN_A_FILL)) {
      const words = await this.#attempt(() => this.fillOnCard(job, out, start, control.signal));
      if (words !== undefined) return words;
    }
    // From the start, since a card that has failed may have been wrong before that showed.
    return super.fillAsync(job, out, start, control);
  }

  async countPiHits(block: Block, signal?: AbortSignal): Promise<bigint | undefined> {
    if (!isWideAndLong(block.streams, Number(block.words), FEWEST_WORDS_FOR_PI)) return undefined;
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

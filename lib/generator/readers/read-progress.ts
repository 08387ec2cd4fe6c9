import { checkStillHolds, copyValues, type FillableArray } from '../../common/arrays.js';
import { TWO_TO_64 } from '../../common/checks.js';
import { grainOf, wordsOf, type AsyncControl, type Job } from '../../backends/engine/engine.js';
import type { ReaderPlan } from './plan.js';

/** How far a reader has come, in steps from its start. A step is one value of each stream. */
export class ReadProgress {
  readonly plan: ReaderPlan;
  /** The steps that can be read: the reader's length, or what is left of the streams. */
  readonly steps: number;
  /** The steps that a job cannot split: the bytes of one word, or one multivariate value. */
  readonly grain: number;
  /** The steps that have been read. */
  step = 0;
  /** After the last value read. */
  position: bigint;
  readonly #start: bigint;

  constructor(plan: ReaderPlan) {
    const { cursor, sampler, rowLength, totalSteps } = plan;
    const { wordsPerValue } = sampler;
    this.plan = plan;
    this.grain = Number.isInteger(wordsPerValue) ? grainOf(sampler) : 1 / wordsPerValue;
    this.#start = this.position = cursor.position;
    // Describing the whole job throws now, before anything is read, if it passes the stream's end.
    if (totalSteps < Infinity) cursor.job(sampler, totalSteps, plan.layout);
    const rowsLeft = Math.floor(Number(TWO_TO_64 - this.#start) / wordsPerValue / rowLength);
    this.steps = wordsPerValue > 0 ? Math.min(totalSteps, rowsLeft * rowLength) : totalSteps;
  }

  get stepsLeft(): number {
    return this.steps - this.step;
  }

  /** The last step, up to the present one, at which a job can start. */
  get startOfGrain(): number {
    return this.step - (this.step % this.grain);
  }

  /** How many steps fit in `bytes`, rounded down to whole grains. */
  stepsIn(bytes: number): number {
    const { cursor, sampler } = this.plan;
    return Math.floor(bytes / sampler.type.bytes / cursor.streams / this.grain) * this.grain;
  }

  /** `position` is used only for a rejection sampler. Otherwise it follows from `firstStep`. */
  job(firstStep: number, steps: number, position = this.position): Job {
    const { cursor, sampler, layout, rowLength } = this.plan;
    const job = cursor.job(sampler, steps, layout, this.#positionOf(firstStep, position));
    return rowLength === 1 ? job : { ...job, entry: firstStep % rowLength };
  }

  /** `position` is used only for a rejection sampler. */
  advance(steps: number, position: bigint): void {
    this.position = this.#positionOf((this.step += steps), position);
  }

  /** Makes the next values now, as `out[start]` to `out[end - 1]`. */
  async make(out: FillableArray, start: number, end: number, control: AsyncControl): Promise<void> {
    const { cursor, sampler } = this.plan;
    const { engine, streams } = cursor;
    for (let at = start; at < end;) {
      const wanted = (end - at) / streams;
      const skipped = this.step % this.grain;
      const isWhole = skipped === 0 && wanted >= this.grain;
      const steps = isWhole
        ? wanted - (wanted % this.grain)
        : Math.min(wanted, this.grain - skipped);
      const job = this.job(this.startOfGrain, isWhole ? steps : this.grain);
      let words;
      if (isWhole) {
        words = await engine.fillAsync(job, out, at, control);
      } else {
        const grain = sampler.type.over(new ArrayBuffer(this.grain * sampler.type.bytes));
        words = await engine.fillAsync(job, grain, 0, control);
        checkStillHolds(out, end);
        copyValues(grain.subarray(skipped), steps, out, at);
      }
      this.advance(steps, job.position + BigInt(words));
      at += steps * streams;
    }
  }

  #positionOf(step: number, measured: bigint): bigint {
    const { sampler } = this.plan;
    return sampler.wordsPerValue > 0 ? this.#start + BigInt(wordsOf(sampler, step)) : measured;
  }
}

// Runs a model's trials on this thread, which may be the caller's or a worker.
import { now } from '#platform';
import { codeOf } from '../../common/errors.js';
import { deriveForTrial } from '../../generator/rng.js';
import type { BatchResult, Context } from './executor.js';
import type { Input } from './input.js';
import { describeThrown, modelError, trialError, type ModelError } from './model-errors.js';
import { asJson, checkShape, copyOutputs } from './outputs.js';
import { widthOf, type Shape } from './shape.js';
import { sumOutput } from './sums.js';
import { emptyTally, type TrialRange } from './tally.js';
import type { Model, TrialOutputs } from './types.js';

type RunnerContext = Pick<Context, 'root' | 'input' | 'keepsRows'>;

export function failedBatch(
  first: number,
  failure: ModelError,
  shape?: Shape,
  firstCounted = first,
): BatchResult {
  const tally = { ...emptyTally(first), shape };
  return { tally, firstCounted, rows: [], failure, elapsed: 0, overhead: 0 };
}

function threw(trial: number, cause: unknown): ModelError {
  const wroteToFrozen = !codeOf(cause) && /read.?only|not extensible/.test(describeThrown(cause));
  const advice = wroteToFrozen ? ' (input is frozen, so change a copy of it)' : '';
  return trialError(trial, `threw ${describeThrown(cause)}${advice}`, { cause });
}

/** The error, if trials `first` to `last` have changed a typed array in `input`. */
export function changedInput(input: Input, first: number, last: number): ModelError | undefined {
  const name = input.changedArray();
  if (name === undefined) return undefined;
  const what = `changed ${name}, which all trials share: change a copy of it`;
  if (first === last) return trialError(first, what);
  return modelError(`in one of trials ${first} to ${last}, the model ${what}`);
}

/** Runs one batch at a time: `start`, then `runNext` for each trial, then `finish`. */
export class TrialRunner {
  /** The outputs of each trial below `recordBelow` that it has run, by trial. */
  readonly recorded: TrialOutputs[] = [];
  recordBelow = 0;
  readonly #model: Model<unknown, unknown>;
  readonly #context: RunnerContext;
  readonly #maxValues: number;
  #values = new Float64Array(0);
  #used = 0;
  #first = 0;
  #next = 0;
  #end = 0;
  #skipped = 0;
  #firstCounted = 0;
  #shape: Shape | undefined;
  #width = 0;
  #failure: ModelError | undefined;

  /** A batch ends early once it holds `maxValues` outputs. */
  constructor(model: Model<unknown, unknown>, context: RunnerContext, maxValues: number) {
    this.#model = model;
    this.#context = context;
    this.#maxValues = maxValues;
  }

  start({ first, trials }: TrialRange): void {
    this.#first = this.#next = first;
    this.#end = first + trials;
    this.#used = this.#skipped = this.#width = 0;
    this.#shape = this.#failure = undefined;
  }

  /** False once the batch can take no more. */
  runNext(): boolean {
    const trial = this.#next++;
    try {
      const outputs = this.#call(trial);
      if (outputs === null) {
        this.#skipped++;
        this.#values.fill(NaN, this.#used, this.#used + this.#width);
      } else {
        const shape = this.#shape ?? this.#adoptShape(trial, outputs);
        copyOutputs(trial, outputs, shape, this.#values, this.#used);
      }
      if (trial < this.recordBelow) this.recorded[trial] = asJson(trial, outputs);
    } catch (error) {
      // A getter among the outputs can throw too.
      const isOurs = codeOf(error) === 'ERR_THUNDERING_MODEL';
      this.#failure = isOurs ? (error as ModelError) : threw(trial, error);
      return false;
    }
    this.#used += this.#width;
    return this.#next < this.#end;
  }

  /** Runs the batch's first trial again, and fails the batch if that gives other outputs. */
  checkDeterministic(): void {
    if (this.#failure || this.#givesSameOutputs()) return;
    this.#failure = trialError(
      this.#first,
      'gave other outputs when it was run again. It must take all its randomness from rng, never ' +
        'from Math.random or the clock, and keep no state from one trial to the next',
    );
  }

  /** Its rows are a view of a buffer that the next batch overwrites. */
  finish(elapsed: number): BatchResult {
    const [first, shape, firstCounted] = [this.#first, this.#shape, this.#firstCounted];
    const checkStart = now();
    const failure = changedInput(this.#context.input, first, this.#next - 1) ?? this.#failure;
    const overhead = now() - checkStart;
    if (failure) return failedBatch(first, failure, shape, firstCounted);
    const values = this.#values.subarray(0, this.#used);
    const sums = Array.from({ length: this.#width }, (_, i) => sumOutput(values, this.#width, i));
    const keeps = this.#context.keepsRows && shape !== undefined;
    return {
      tally: { first, trials: this.#next - first, skipped: this.#skipped, shape, sums },
      firstCounted,
      rows: keeps ? [{ first: firstCounted, shape, values }] : [],
      elapsed,
      overhead,
    };
  }

  /** Runs a trial outside any batch, so its shape need match no other's. */
  runAlone(trial: number): TrialOutputs | 'failed' {
    try {
      return asJson(trial, this.#call(trial));
    } catch {
      return 'failed';
    }
  }

  #call(trial: number): unknown {
    const model = this.#model;
    const { root, input } = this.#context;
    const rng = deriveForTrial(root, trial);
    try {
      return model(rng, input.value, trial);
    } catch (error) {
      throw threw(trial, error);
    }
  }

  /** Sizes the buffer, at a batch's first trial that is not skipped. */
  #adoptShape(trial: number, outputs: unknown): Shape {
    const shape = (this.#shape = checkShape(trial, outputs));
    const width = (this.#width = widthOf(shape));
    this.#firstCounted = trial;
    this.#end = Math.min(this.#end, trial + Math.ceil(this.#maxValues / width));
    const needed = (this.#end - trial) * width;
    if (needed > this.#values.length) this.#values = new Float64Array(2 * needed);
    return shape;
  }

  #givesSameOutputs(): boolean {
    const [trial, shape] = [this.#first, this.#shape];
    try {
      const outputs = this.#call(trial);
      if (shape === undefined || this.#firstCounted > trial) return outputs === null;
      const row = new Float64Array(this.#width);
      copyOutputs(trial, outputs, shape, row, 0);
      return row.every((value, i) => Object.is(value + 0, this.#values[i] + 0));
    } catch {
      return false;
    }
  }
}

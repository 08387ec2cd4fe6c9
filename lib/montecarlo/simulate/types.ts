// The public types of `simulate`.
import type { Rng } from '../../generator/rng.js';
import type { MonteCarloOptions, MonteCarloProgress } from '../study.js';

type Value = number | boolean;

/** What a model may return: a number, an array or an object of numbers, or null to skip the trial. */
export type ModelOutputs<Output> =
  | Value
  | null
  | (object & ArrayLike<Value>)
  | (object & Readonly<Partial<Record<keyof Output, Value>>>);

/** One trial. It must take all its randomness from `rng`, and keep nothing from one call to the next. */
export type Model<Output = number, Input = undefined> = (
  rng: Rng,
  input: Input,
  trial: number,
) => Output;

/** `Each` for every output, in the model's own shape. It is null if every trial was skipped. */
export type ByOutput<Output, Each> = unknown extends Output
  ? Output // An untyped model's result is untyped too.
  : Output extends null
    ? null
    : Output extends Value
      ? Each
      : Output extends ArrayLike<Value>
        ? Each[]
        : { -readonly [Name in keyof Output]: Each };

/** Of one output, over the trials that were not skipped. Each figure is rounded only once. */
export type Summary = {
  mean: number;
  /** Of the mean: `sd / sqrt(n)`. */
  standardError: number;
  /** The sample's, with `n - 1` as the divisor. It is 0 for a single trial. */
  sd: number;
  min: number;
  max: number;
};

/** Each is exactly `integer * 2 ** exponent`, with the integer in decimal. */
export type SavedSums = {
  sum: [integer: string, exponent: number];
  sumOfSquares: [integer: string, exponent: number];
};

/** Plain JSON, `values` aside. It is the same on any number of threads, and on every back end. */
export type SimulationResult<Output = number> = {
  format: 'thundering-simulation/1';
  summary: ByOutput<Output, Summary>;
  /** How many ran, the skipped ones included. */
  trials: number;
  /** The trials for which the model returned null. */
  skipped: number;
  /** Only with `until`. */
  targetMet?: boolean;
  first: number;
  key: string;
  inputDigest: string;
  /** The SHA-256 of the module's own file, or of the function's text, with LF line endings. */
  modelDigest: string;
  sums: ByOutput<Output, SavedSums>;
  /** Only with `keep`: a row for each trial, in order. A skipped trial's row is NaN. */
  values?: Float64Array;
};

export interface SimulationProgress<Output = number> extends MonteCarloProgress {
  /** Of the first `done` trials. `resume` carries on from it. */
  result: SimulationResult<Output>;
}

/** When to stop. Give `standardError` or `relativeError`. */
export interface SimulationTarget {
  standardError?: number | undefined;
  /** The standard error as a share of the mean's size. */
  relativeError?: number | undefined;
  /** The names, or the indices, of the outputs that must meet it. By default, all. */
  outputs?: readonly (string | number)[] | undefined;
  /** When it is first tested, 1,000 by default. Set it well past the rarest event that matters. */
  minTrials?: number | undefined;
}

export interface SimulateOptions<Output = number, Input = unknown> extends Omit<
  MonteCarloOptions,
  'streams' | 'onProgress'
> {
  /** How many to run, from 1, or with `until` the most. Those that `resume` holds count. */
  trials: number;
  /** Plain data, typed arrays and distributions. The model gets a deeply frozen copy. */
  input?: Input;
  /** The trial to start at, 0 by default. Trial i gets `createRng(seed).derive(i)`. */
  first?: number | undefined;
  /** The workers that a module runs on, from 1, the default, to 256. A function uses none. */
  threads?: number | undefined;
  /** Stops the job once its means are this precise. */
  until?: SimulationTarget | undefined;
  /** Adds `values` to the result. `trials` times the number of outputs is then at most 2^28. */
  keep?: boolean | undefined;
  /** An earlier result of this job, to carry on from. */
  resume?: Omit<SimulationResult, 'summary' | 'sums'> | undefined;
  /** Called as the job advances, one call at a time. If it throws or rejects, the job fails. */
  onProgress?: ((progress: SimulationProgress<Output>) => unknown) | undefined;
}

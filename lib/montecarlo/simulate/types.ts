// The public types of `simulate`.
import type { Rng } from '../../generator/rng.js';
import type { MonteCarloOptions, MonteCarloProgress } from '../study.js';

type Value = number | boolean;

/**
 * What a model may return: a number, an array or an object of numbers, or null to skip the trial. In
 * an array or an object, null is an output that this trial lacks.
 */
export type ModelOutputs<Output> =
  | Value
  | null
  | (object & ArrayLike<Value | null>)
  | (object & Readonly<Partial<Record<keyof Output, Value | null>>>);

/** What one trial returned, with booleans as numbers. */
export type TrialOutputs = number | null | (number | null)[] | Record<string, number | null>;

type OrNull<Output, Each, Missing> = null extends Output
  ? unknown extends Output
    ? Each
    : Missing
  : Each;

/** One trial. It must take all its randomness from `rng`, and keep nothing from one call to the next. */
export type Model<Output = number, Input = undefined> = (
  rng: Rng,
  input: Input,
  trial: number,
) => Output;

/** `Each` for every output, in the model's own shape. It is null for what never had a value. */
export type ByOutput<Output, Each, Missing = Each | null> = unknown extends Output
  ? Output // An untyped model's result is untyped too.
  : Output extends null
    ? null
    : Output extends Value
      ? Each
      : Output extends ArrayLike<Value | null>
        ? OrNull<Output[number], Each, Missing>[]
        : { -readonly [Name in keyof Output]: OrNull<Output[Name], Each, Missing> };

export type Quantile = {
  p: number;
  /** The output of rank `ceil(p * n)`. Beyond 4,096 different values, it is interpolated in a bin. */
  value: number;
  /** A 95% interval for the true quantile. An end is null if there are too few trials to bound it. */
  low: number | null;
  high: number | null;
  /** The mean of the lowest `p` of the trials. */
  meanBelow: number;
  /** The mean of the highest `1 - p` of the trials: for a loss, the expected shortfall. */
  meanAbove: number;
};

/** Of one output, over the trials that had a value. Each figure is rounded only once. */
export type Summary = {
  mean: number;
  /** Of the mean: `sd / sqrt(n)`. */
  standardError: number;
  /** The sample's, with `n - 1` as the divisor. It is 0 for a single trial. */
  sd: number;
  min: number;
  max: number;
};

/** With the option `quantiles`, in its order. */
export type QuantileSummary = Summary & { quantiles: Quantile[] };

type Skips = {
  /** The trials that had null for this output alone, if there were any. */
  skipped?: number;
};

/** The summary of any output, with any options. */
export type AnySummary = Summary & Skips & { quantiles?: Quantile[] };

/** Each is exactly `integer * 2 ** exponent`, with the integer in decimal. */
export type SavedSums = {
  sum: [integer: string, exponent: number];
  sumOfSquares: [integer: string, exponent: number];
};

/** Plain JSON, `values` aside. Its figures are the same on any number of threads, and on every back end. */
export type SimulationResult<Output = number, Figures = Summary> = {
  /** The second only with `quantiles`, or if an output was missing. */
  format: 'thundering-simulation/1' | 'thundering-simulation/2';
  summary: ByOutput<Output, Figures, (Figures & Skips) | null>;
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
  /**
   * Only for a module: the outputs of trial 0 and the next, by which a changed import shows. If `first`
   * is above 0 and trials are slow, how many it has depends on timing, as no other field does.
   */
  commonTrials?: TrialOutputs[];
  /** Only in the second format: 'number', an array's length, or an object's names. */
  shape?: 'number' | number | string[] | null;
  /** Only with that option, as are `bins`. */
  quantiles?: number[];
  sums: ByOutput<Output, SavedSums>;
  /** Each output's histogram, packed. `merge` reads other quantiles from it. */
  bins?: ByOutput<Output, string>;
  /** Only with `keep`: a row for each trial, in order. What is missing is NaN. */
  values?: Float64Array;
};

export interface SimulationProgress<Output = number, Figures = Summary> extends MonteCarloProgress {
  /** Of the first `done` trials. `resume` carries on from it. */
  result: SimulationResult<Output, Figures>;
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

export interface SimulateOptions<Output = number, Input = unknown, Figures = Summary> extends Omit<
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
  /** Adds these quantiles to each summary, as in `[0.5, 0.99]`. For up to 4,096 outputs. */
  quantiles?: readonly number[] | undefined;
  /** Adds `values` to the result. `trials` times the number of outputs is then at most 2^28. */
  keep?: boolean | undefined;
  /** An earlier result of this job, to carry on from. */
  resume?: Omit<SimulationResult, 'summary' | 'sums' | 'bins'> | undefined;
  /** Called as the job advances, one call at a time. If it throws or rejects, the job fails. */
  onProgress?: ((progress: SimulationProgress<Output, Figures>) => unknown) | undefined;
}

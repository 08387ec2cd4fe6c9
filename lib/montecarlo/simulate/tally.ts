import { inOrderOf, reordering, widthOf, type Shape } from './shape.js';
import { joinSums, type OutputSums } from './sums.js';

/** Trials `first` to `first + trials - 1`. */
export interface TrialRange {
  readonly first: number;
  readonly trials: number;
}

/** What a range of trials adds up to. */
export interface Tally extends TrialRange {
  readonly skipped: number;
  /** Undefined if every trial was skipped. */
  readonly shape: Shape | undefined;
  /** Of each output. */
  readonly sums: readonly OutputSums[];
}

/** The outputs of consecutive trials, from `first` on. */
export interface TrialValues {
  readonly first: number;
  readonly shape: Shape;
  readonly values: Float64Array;
}

export function emptyTally(first: number): Tally {
  return { first, trials: 0, skipped: 0, shape: undefined, sums: [] };
}

export function endOf({ first, trials }: TrialRange): number {
  return first + trials;
}

/** The trials that were not skipped, but had null for the output of `sums`. */
export function missingIn({ trials, skipped }: Tally, { count }: OutputSums): number {
  return trials - skipped - count;
}

function sumsOfBoth(before: Tally, after: Tally): readonly OutputSums[] {
  if (before.shape === undefined) return after.sums;
  if (after.shape === undefined) return before.sums;
  const ordered = inOrderOf(before.shape, after.shape, after.sums);
  return before.sums.map((sums, i) => joinSums(sums, ordered[i]));
}

/** `after` starts where `before` ends, and has a compatible shape. */
export function joinTallies(before: Tally, after: Tally): Tally {
  return {
    first: before.first,
    trials: before.trials + after.trials,
    skipped: before.skipped + after.skipped,
    shape: before.shape ?? after.shape,
    sums: sumsOfBoth(before, after),
  };
}

/** The values of `rows`, with their columns in the order of `shape`. */
export function valuesAs(shape: Shape, { shape: own, values }: TrialValues): Float64Array {
  const columns = reordering(own, shape);
  if (!columns) return values;
  const width = widthOf(shape);
  return values.map((_, at) => values[at - (at % width) + columns[at % width]]);
}

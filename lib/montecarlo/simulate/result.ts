// From a tally to the result that users hold.
import { add, roundedQuotient, roundedRoot, normalized, type Exact } from './exact.js';
import { fromRow } from './shape.js';
import type { OutputSums } from './sums.js';
import type { Tally } from './tally.js';
import type { SavedSums, SimulationResult, Summary } from './types.js';

export const SIMULATION_FORMAT = 'thundering-simulation/1';

/** The result of any model. */
export type AnyResult = SimulationResult<number | number[] | Record<string, number> | null>;

/** The fields that must be equal for results to merge or resume. */
export type Identity = Pick<AnyResult, 'key' | 'inputDigest' | 'modelDigest'>;

/** `n * (n - 1)` times the variance. */
export function scaledVariance({ sum, sumOfSquares }: OutputSums, n: bigint): Exact {
  return add([n * sumOfSquares[0], sumOfSquares[1]], [-sum[0] * sum[0], 2 * sum[1]]);
}

export function summaryOf(sums: OutputSums, count: number): Summary {
  const n = BigInt(count);
  // It is 0 for a single trial, so nothing is divided by 0.
  const spread = scaledVariance(sums, n);
  return {
    mean: roundedQuotient(sums.sum, n),
    standardError: roundedRoot(spread, n * n * (n - 1n)),
    sd: roundedRoot(spread, n * (n - 1n)),
    min: sums.min,
    max: sums.max,
  };
}

function toSaved(value: Exact): SavedSums['sum'] {
  const [integer, exponent] = normalized(value);
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return [String(integer), exponent + 0];
}

export function resultOf(identity: Identity, tally: Tally, targetMet?: boolean): AnyResult {
  const { first, trials, skipped, shape, sums } = tally;
  const byOutput = <Each>(each: (sums: OutputSums) => Each) =>
    shape === undefined ? null : fromRow(shape, sums.map(each));
  return {
    format: SIMULATION_FORMAT,
    summary: byOutput((each) => summaryOf(each, trials - skipped)),
    trials,
    skipped,
    ...(targetMet !== undefined && { targetMet }),
    first,
    ...identity,
    sums: byOutput((each) => ({
      sum: toSaved(each.sum),
      sumOfSquares: toSaved(each.sumOfSquares),
    })),
  };
}

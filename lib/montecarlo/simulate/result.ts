// From a tally to the result that users hold.
import { toStore, type CommonTrials } from './common-trials.js';
import { add, normalized, roundedQuotient, roundedRoot, type Exact } from './exact.js';
import { EmpiricalDistribution } from './quantiles/distribution.js';
import type { Histogram } from './quantiles/histogram.js';
import type { HistogramOf } from './quantiles/histograms.js';
import { packHistogram } from './quantiles/packed.js';
import { fromRow } from './shape.js';
import type { OutputSums } from './sums.js';
import { endOf, missingIn, type Tally } from './tally.js';
import type { AnySummary, Quantile, SavedSums, SimulationResult, Summary } from './types.js';

/** The second is for results with bins or a missing output, which readers of the first would misread. */
export const FORMATS = ['thundering-simulation/1', 'thundering-simulation/2'] as const;

type AnyOutput = number | null;

/** The result of any model. */
export type AnyResult = SimulationResult<AnyOutput | AnyOutput[] | Record<string, AnyOutput>>;

/** The fields that must be equal for results to merge or resume. */
export type Identity = Pick<AnyResult, 'key' | 'inputDigest' | 'modelDigest'>;

/** All that a result is made from. */
export interface ResultParts {
  readonly identity: Identity;
  readonly tally: Tally;
  readonly commonTrials: CommonTrials;
  readonly bins: { probabilities: readonly number[]; histogramOf: HistogramOf } | undefined;
  readonly targetMet?: boolean | undefined;
  readonly values?: (() => Float64Array) | undefined;
}

/** Gives `target` a field that is costly to make. */
export type Define = (target: object, name: string, make: () => unknown) => void;

const defineNow: Define = (target, name, make) => Reflect.set(target, name, make());

/** `n * (n - 1)` times the variance. */
export function scaledVariance({ sum, sumOfSquares, count }: OutputSums): Exact {
  return add([BigInt(count) * sumOfSquares[0], sumOfSquares[1]], [-sum[0] * sum[0], 2 * sum[1]]);
}

/** `sums.count` must be above 0. */
export function summaryOf(sums: OutputSums): Summary {
  const n = BigInt(sums.count);
  // For a single trial it is 0, whose root `roundedRoot` gives without dividing by n - 1.
  const variance = scaledVariance(sums);
  return {
    mean: roundedQuotient(sums.sum, n),
    standardError: roundedRoot(variance, n * n * (n - 1n)),
    sd: roundedRoot(variance, n * (n - 1n)),
    min: sums.min,
    max: sums.max,
  };
}

export function quantilesOf(histogram: Histogram, probabilities: readonly number[]): Quantile[] {
  const distribution = new EmpiricalDistribution(histogram);
  return probabilities.map((p) => distribution.quantile(p));
}

function toSaved(value: Exact): SavedSums['sum'] {
  const [integer, exponent] = normalized(value);
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return [String(integer), exponent + 0];
}

export function resultOf(parts: ResultParts, define = defineNow): AnyResult {
  const { identity, tally, bins, targetMet, values } = parts;
  const { first, trials, skipped, shape, sums } = tally;
  const byOutput = <Each>(make: (sums: OutputSums, column: number) => Each) =>
    shape === undefined
      ? null
      : fromRow(
          shape,
          sums.map((each, i) => (each.count > 0 ? make(each, i) : null)),
        );
  const isExtended = bins !== undefined || sums.some((each) => missingIn(tally, each) > 0);
  const commonTrials = toStore(parts.commonTrials, endOf(tally));

  const result: AnyResult = {
    format: FORMATS[Number(isExtended)],
    summary: byOutput((each, column) => {
      const summary: AnySummary = summaryOf(each);
      if (missingIn(tally, each) > 0) summary.skipped = missingIn(tally, each);
      if (bins)
        define(summary, 'quantiles', () =>
          quantilesOf(bins.histogramOf(column), bins.probabilities),
        );
      return summary;
    }),
    trials,
    skipped,
    ...(targetMet !== undefined && { targetMet }),
    first,
    ...identity,
    ...(commonTrials.length > 0 && { commonTrials }),
    ...(isExtended && { shape: typeof shape === 'object' ? [...shape] : (shape ?? null) }),
    ...(bins && { quantiles: [...bins.probabilities] }),
    sums: byOutput((each) => ({
      sum: toSaved(each.sum),
      sumOfSquares: toSaved(each.sumOfSquares),
    })),
  };
  if (bins)
    define(result, 'bins', () => byOutput((_, column) => packHistogram(bins.histogramOf(column))));
  if (values) define(result, 'values', values);
  return result;
}

import { badOption } from '../../common/errors.js';
import { cannotMerge, checkAdjoin } from '../merge-errors.js';
import {
  describeDifference,
  firstDifference,
  unionOf,
  type CommonTrials,
} from './common-trials.js';
import { KeptValues } from './kept-values.js';
import { warnIfNoSource } from './model-check.js';
import {
  canonical,
  EMPTY_HISTOGRAM,
  joinHistograms,
  type Histogram,
} from './quantiles/histogram.js';
import { checkQuantileCount } from './quantiles/option.js';
import { resultOf, type AnyResult } from './result.js';
import { differenceOf, openSimulation, type ParsedResult } from './saved-result.js';
import { areCompatible, describeShape, inOrderOf, type Shape } from './shape.js';
import { emptyTally, endOf, joinTallies, type Tally } from './tally.js';

function checkSameJob(name: string, difference: string | undefined): void {
  if (difference) throw cannotMerge(`they are of different jobs, since ${name} has ${difference}`);
}

function checkSameQuantiles(
  name: string,
  first: ParsedResult,
  part: ParsedResult,
  hasList: boolean,
): void {
  const [wanted, found] = [first.probabilities, part.probabilities];
  if (!wanted !== !found) {
    throw cannotMerge(`only one of results[0] and ${name} was run with quantiles`);
  }
  if (hasList || wanted?.join() === found?.join()) return;
  throw cannotMerge(
    `results[0] and ${name} list other quantiles, so choose some: merge(results, { quantiles })`,
  );
}

/** Histograms are joined as they are read, since all of them at once could take gigabytes. */
function openAll(results: readonly unknown[], hasList: boolean) {
  const parts: ParsedResult[] = [];
  let shape: Shape | undefined;
  let histograms: Histogram[] = [];
  let commonTrials: CommonTrials = [];
  for (const [index, result] of results.entries()) {
    const name = `results[${index}]`;
    const part = openSimulation('merge', name, result);
    parts.push({ ...part, histograms: [] });
    checkSameJob(name, differenceOf(parts[0].identity, part.identity));
    const changed = firstDifference(commonTrials, part.commonTrials);
    if (changed !== undefined) checkSameJob(name, describeDifference(changed));
    commonTrials = unionOf(commonTrials, part.commonTrials);
    checkSameQuantiles(name, parts[0], part, hasList);

    const own = part.tally.shape;
    if (own === undefined) continue;
    if (!areCompatible((shape ??= own), own)) {
      throw cannotMerge(
        `the outputs of ${name} are ${describeShape(own)}, and not ${describeShape(shape)}`,
      );
    }
    if (!part.probabilities) continue;
    histograms = inOrderOf(shape, own, part.histograms).map((each, column) =>
      joinHistograms(histograms.at(column) ?? EMPTY_HISTOGRAM, each),
    );
  }
  return { parts, shape, histograms };
}

/** The result has `values` if all the ranges do. */
export function mergeSimulations(
  results: readonly unknown[],
  quantiles: readonly number[] | undefined,
): AnyResult {
  const { parts, shape, histograms } = openAll(results, quantiles !== undefined);
  const [{ identity, probabilities: listed }] = parts;
  if (quantiles && !listed)
    throw badOption(
      'these results were run without quantiles, so they have no bins to read them from',
    );
  if (parts.length > 1) warnIfNoSource(identity.modelDigest);

  parts.sort((a, b) => a.tally.first - b.tally.first);
  const join = (before: Tally, after: ParsedResult): Tally => {
    checkAdjoin('trials', endOf(before), after.tally.first, after.tally.trials);
    return joinTallies(before, after.tally);
  };
  const tally = parts.reduce(join, emptyTally(parts[0].tally.first));
  const probabilities = quantiles ?? listed;
  if (probabilities) checkQuantileCount(probabilities, tally.sums.length);
  const ordered =
    probabilities && shape && tally.shape
      ? inOrderOf(tally.shape, shape, histograms).map(canonical)
      : [];
  const kept = parts.every(({ rows }) => rows) ? new KeptValues(tally.trials) : undefined;
  kept?.add(
    tally,
    parts.flatMap(({ rows }) => rows ?? []),
  );
  return resultOf({
    identity,
    tally,
    // In trial order, since engines may differ in their last bits.
    commonTrials: parts.map((part) => part.commonTrials).reduce(unionOf),
    bins: probabilities && { probabilities, histogramOf: (column) => ordered[column] },
    values: kept && (() => kept.take(tally)),
  });
}

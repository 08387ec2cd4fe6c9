import { checkOptions, isRecord } from '../common/checks.js';
import { badOption, describe, outOfRange, wrongType } from '../common/errors.js';
import { formatKey } from '../common/key.js';
import { checkArguments, OPTIONAL_LAST } from '../common/surplus.js';
import type { Fields } from './study.js';
import { cannotMerge, checkAdjoin } from './merge-errors.js';
import { OPTION_FORMAT, type OptionResult } from './option.js';
import { PI_FORMAT, type PiResult } from './pi.js';
import { addSums } from './reduction.js';
import { openSaved, readStudyResult, resultOf, type Part } from './saved-result.js';
import { mergeSimulations } from './simulate/merge.js';
import { checkProbabilities } from './simulate/quantiles/option.js';
import type { QuantileSummary, SimulationResult, Summary } from './simulate/types.js';

/** The fields that ranges of one job share. Terms precede derived fields, so errors name a term. */
function identityOf({ range, pricing }: Part): Fields {
  const common = { key: formatKey(range.key), streams: range.streams };
  if (!pricing) return { format: PI_FORMAT, ...common };
  const { terms, ...derived } = pricing;
  return { format: OPTION_FORMAT, ...common, ...terms, ...derived };
}

function checkOneStudy(parts: readonly Part[]): void {
  const wanted = identityOf(parts[0]);
  for (const [index, part] of parts.entries()) {
    const found = identityOf(part);
    const name = Object.keys(wanted).find((field) => found[field] !== wanted[field]);
    if (name === undefined) continue;
    throw cannotMerge(
      `they are of different jobs, since results[0] has ${name} ${describe(wanted[name])} ` +
        `and results[${index}] has ${describe(found[name])}`,
    );
  }
}

function isSimulation(result: unknown): boolean {
  return isRecord(result) && String(result.format).startsWith('thundering-simulation/');
}

function join(before: Part, after: Part): Part {
  const end = before.range.first + before.range.count;
  const { first, count } = after.range;
  checkAdjoin(before.pricing ? 'paths' : 'draws', end, first, count);
  return {
    range: { ...before.range, count: before.range.count + count },
    sums: addSums(before.sums, after.sums),
    pricing: before.pricing,
  };
}

/**
 * Joins ranges of one job, given in any order, into the result that a single run over them all
 * would give. It refuses gaps, overlaps and mixed jobs.
 *
 * @example
 * merge([result], { quantiles: [0.99] }); // Other quantiles of a simulation, with no new trials.
 */
export function merge(results: readonly PiResult[]): PiResult;
export function merge(results: readonly OptionResult[]): OptionResult;
export function merge<Output>(
  results: readonly SimulationResult<Output>[],
  options: { quantiles: readonly number[] },
): SimulationResult<Output, QuantileSummary>;
export function merge<Output, Figures = Summary>(
  results: readonly SimulationResult<Output, Figures>[],
  options?: { quantiles?: readonly number[] | undefined },
): SimulationResult<Output, Figures>;
export function merge(results: readonly (PiResult | OptionResult)[]): PiResult | OptionResult;
export function merge(results: unknown, options?: unknown): unknown {
  // A second result is a mistake, and not options.
  const taken = isRecord(options) && !('format' in options) ? 2 : 1;
  const used = checkArguments(
    'merge([first, second, …], options)',
    arguments,
    taken,
    OPTIONAL_LAST,
  );
  const { quantiles } = checkOptions(used === 2 ? options : undefined, ['quantiles']);
  if (!Array.isArray(results)) throw wrongType('results', 'an array', results);
  if (results.length === 0) throw outOfRange('results.length', 'at least 1', 0);
  if (isSimulation(results[0])) return mergeSimulations(results, checkProbabilities(quantiles));
  if (quantiles !== undefined) throw badOption('only the results of simulate have quantiles');
  const parts = Array.from(results, (each, i) =>
    openSaved('merge', `results[${i}]`, each, readStudyResult),
  );
  checkOneStudy(parts);
  return resultOf(parts.sort((a, b) => a.range.first - b.range.first).reduce(join));
}

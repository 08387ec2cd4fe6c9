import { cannotMerge, checkAdjoin } from '../merge-errors.js';
import { KeptValues } from './kept-values.js';
import { resultOf, type AnyResult } from './result.js';
import { differenceOf, openSimulation, type ParsedResult } from './saved-result.js';
import { describeShape, areCompatible, type Shape } from './shape.js';
import { emptyTally, endOf, joinTallies, type Tally } from './tally.js';

function checkSameSimulation(parts: readonly ParsedResult[]): void {
  const wanted = parts.find(({ tally }) => tally.shape !== undefined)?.tally.shape;
  for (const [index, { identity, tally }] of parts.entries()) {
    const difference = differenceOf(parts[0].identity, identity);
    if (difference) {
      throw cannotMerge(`they are of different jobs, since results[${index}] has ${difference}`);
    }
    if (areCompatible(wanted, tally.shape)) continue;
    const [found, earlier] = ([tally.shape, wanted] as Shape[]).map(describeShape);
    throw cannotMerge(`the outputs of results[${index}] are ${found}, and not ${earlier}`);
  }
}

/** The result has `values` if all the ranges do. */
export function mergeSimulations(results: readonly unknown[]): AnyResult {
  const parts = Array.from(results, (each, i) => openSimulation('merge', `results[${i}]`, each));
  checkSameSimulation(parts);
  parts.sort((a, b) => a.tally.first - b.tally.first);
  const join = (before: Tally, { tally }: ParsedResult): Tally => {
    checkAdjoin('trials', endOf(before), tally.first, tally.trials);
    return joinTallies(before, tally);
  };
  const whole = parts.reduce(join, emptyTally(parts[0].tally.first));
  const result = resultOf(parts[0].identity, whole);
  if (parts.some(({ rows }) => !rows)) return result;
  const kept = new KeptValues(whole.trials);
  const rows = parts.flatMap((part) => part.rows ?? []);
  kept.add(whole, rows);
  return { ...result, values: kept.take(whole) };
}

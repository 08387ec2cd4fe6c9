// A file's digest says nothing of what the file imports or reads. So every worker runs the first few
// trials, the "common trials". Results store their outputs, and models are equal only if those agree.
import { isRecord } from '../../common/checks.js';
import { areCompatible, isOutput, shapeOf, toRow } from './shape.js';
import type { TrialOutputs } from './types.js';

/** One trial would seldom tell two models of a boolean apart. */
export const MAX_COMMON_TRIALS = 32;
/** No further trial is kept once there are this many outputs. */
const ENOUGH_OUTPUTS = 256;
/** Engines' `Math` functions differ in their last bits. This leaves room for cancellation. */
const TOLERANCE = 1e-9;

/** Outputs by trial. There are holes for trials that have not run. */
export type CommonTrials = readonly (TrialOutputs | 'failed' | undefined)[];

function rowOf(outputs: CommonTrials[number], shape = shapeOf(outputs)): (number | null)[] {
  return shape === undefined ? [] : toRow(shape, outputs);
}

/** Whether `trials`, which start at trial 0, are as many as a result stores. */
export function areEnough(trials: CommonTrials): boolean {
  const outputs = trials.reduce((count: number, each) => count + rowOf(each).length, 0);
  return trials.length >= MAX_COMMON_TRIALS || outputs >= ENOUGH_OUTPUTS;
}

/** What a result that ends before trial `end` stores of `trials`. */
export function toStore(trials: CommonTrials, end: number): TrialOutputs[] {
  const stored: TrialOutputs[] = [];
  for (const outputs of trials.slice(0, end)) {
    if (outputs === undefined || outputs === 'failed' || areEnough(stored)) break;
    stored.push(outputs !== null && typeof outputs === 'object' ? copyOf(outputs) : outputs);
  }
  return stored;
}

function copyOf(outputs: TrialOutputs & object): TrialOutputs {
  return Array.isArray(outputs) ? [...outputs] : { ...outputs };
}

/** The first trial that is in both, and differs by more than `tolerance` of an output's largest size. */
export function firstDifference(
  a: CommonTrials,
  b: CommonTrials,
  tolerance = TOLERANCE,
): number | undefined {
  const shape = a.map(shapeOf).find((each) => each !== undefined);
  const rowsOfA = a.map((each) =>
    areCompatible(shape, shapeOf(each)) && shapeOf(each) ? rowOf(each, shape) : [],
  );
  const sizeOf = (column: number): number =>
    rowsOfA.reduce((most, row) => Math.max(most, Math.abs(row[column] ?? 0)), 0);
  const trial = a.findIndex((ofA, i) => {
    const ofB = b[i];
    if (ofA === undefined || ofB === undefined) return false;
    const [own, other] = [shapeOf(ofA), shapeOf(ofB)];
    if (own === undefined || other === undefined) return ofA !== ofB;
    if (!areCompatible(own, other)) return true;
    const rowOfB = rowOf(ofB, shape);
    return rowsOfA[i].some((x, column) => {
      const y = rowOfB[column];
      return x !== y && (x === null || y === null || Math.abs(x - y) > tolerance * sizeOf(column));
    });
  });
  return trial < 0 ? undefined : trial;
}

/** Every trial that either has, from `a` if both do. */
export function unionOf(a: CommonTrials, b: CommonTrials): CommonTrials {
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) =>
    a[i] === undefined ? b[i] : a[i],
  );
}

/** In words that follow "made with" or "has". */
export function describeDifference(trial: number): string {
  return (
    `another model: trial ${trial} gives other outputs, as when a file that the model imports or ` +
    'reads has changed'
  );
}

/** Undefined if `stored` is not what `toStore` gives. */
export function readCommonTrials(stored: unknown = []): CommonTrials | undefined {
  const isOutputOrNull = (value: unknown): boolean => value === null || isOutput(value);
  const isTrial = (outputs: unknown): boolean =>
    Array.isArray(outputs) || isRecord(outputs)
      ? Object.values(outputs).every(isOutputOrNull)
      : isOutputOrNull(outputs);
  const isSound =
    Array.isArray(stored) &&
    stored.length <= MAX_COMMON_TRIALS &&
    Array.from(stored).every(isTrial);
  return isSound ? (stored as CommonTrials) : undefined;
}

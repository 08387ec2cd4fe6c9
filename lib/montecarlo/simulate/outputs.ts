// Checks what a model returns, and copies it into a row.
import { describe, tagOf } from '../../common/errors.js';
import { otherShape, trialError, type ModelError } from './model-errors.js';
import {
  fromRow,
  describeShape,
  areCompatible,
  isOutput,
  LARGEST_OUTPUT,
  MAX_OUTPUTS,
  shapeOf,
  widthOf,
  type Shape,
} from './shape.js';
import type { TrialOutputs } from './types.js';

/** Throws unless `outputs` has a shape that a model may return. */
export function checkShape(trial: number, outputs: unknown): Shape {
  const shape = shapeOf(outputs);
  if (shape !== undefined) {
    if (widthOf(shape) >= 1 && widthOf(shape) <= MAX_OUTPUTS) return shape;
    const limit = `it must have from 1 to ${MAX_OUTPUTS} outputs`;
    throw trialError(trial, `returned ${describeShape(shape)}, but ${limit}`);
  }
  if (tagOf(outputs) === 'Promise') {
    // Its own failure would otherwise end the process.
    (outputs as Promise<unknown>).catch(() => undefined);
    throw trialError(trial, 'returned a Promise, but it must not be async');
  }
  const expected = 'a number, an array or an object of numbers, or null to skip the trial';
  throw trialError(trial, `returned ${describe(outputs)}, but it must return ${expected}`);
}

/** For a value that `isOutput` refused: a boolean is 0 or 1, null is NaN, and anything else throws. */
function convert(trial: number, value: unknown, name?: string | number): number {
  if (typeof value === 'boolean') return Number(value);
  if (value === null) return NaN;
  const place = name === undefined ? '' : ` as output ${describe(name)}`;
  const expected = `a boolean, a number from -${LARGEST_OUTPUT} to ${LARGEST_OUTPUT}, or null if it is missing`;
  throw trialError(trial, `returned ${describe(value)}${place}, but an output must be ${expected}`);
}

function shapeMismatch(trial: number, outputs: unknown, shape: Shape): ModelError {
  return otherShape(trial, checkShape(trial, outputs), shape);
}

function copyList(trial: number, list: ArrayLike<unknown>, row: Float64Array, at: number): void {
  for (let i = 0, { length } = list; i < length; i++) {
    const value = list[i];
    row[at + i] = isOutput(value) ? value : convert(trial, value, i);
  }
}

/** The fast path, as for-in beats lookups by name severalfold. False for other names or order. */
function copiedInOrder(
  outputs: Readonly<Record<string, unknown>>,
  names: readonly string[],
  row: Float64Array,
  at: number,
): boolean {
  let i = 0;
  for (const name in outputs) {
    const value = outputs[name];
    if (name !== names[i]) return false;
    if (isOutput(value) || typeof value === 'boolean') row[at + i++] = Number(value);
    else if (value === null) row[at + i++] = NaN;
    else return false;
  }
  return i === names.length;
}

/** Writes `outputs`, which must have `shape`, to `row` from `at` on. */
export function copyOutputs(
  trial: number,
  outputs: unknown,
  shape: Shape,
  row: Float64Array,
  at: number,
): void {
  if (shape === 'number') {
    if (isOutput(outputs)) row[at] = outputs;
    else if (shapeOf(outputs) === shape) row[at] = convert(trial, outputs);
    else throw shapeMismatch(trial, outputs, shape);
  } else if (typeof shape === 'number') {
    if (shapeOf(outputs) !== shape) throw shapeMismatch(trial, outputs, shape);
    copyList(trial, outputs as ArrayLike<unknown>, row, at);
  } else {
    const fields = outputs as Readonly<Record<string, unknown>>;
    const isObject = typeof outputs === 'object' && !Array.isArray(outputs);
    if (isObject && copiedInOrder(fields, shape, row, at)) return;
    if (!areCompatible(checkShape(trial, outputs), shape))
      throw shapeMismatch(trial, outputs, shape);
    for (const [i, name] of shape.entries()) {
      const value = fields[name];
      row[at + i] = isOutput(value) ? value : convert(trial, value, name);
    }
  }
}

/** What a model returned, as JSON holds it. */
export function asJson(trial: number, outputs: unknown): TrialOutputs {
  if (outputs === null) return null;
  const shape = checkShape(trial, outputs);
  const row = new Float64Array(widthOf(shape));
  copyOutputs(trial, outputs, shape, row, 0);
  // Adding 0 turns -0 into 0.
  return fromRow(
    shape,
    Array.from(row, (value) => (Number.isNaN(value) ? null : value + 0)),
  );
}

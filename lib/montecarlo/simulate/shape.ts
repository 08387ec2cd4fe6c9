// How a model lays its outputs out. Everything else sees them as a row of numbers.
import { isList, isRecord } from '../../common/checks.js';
import { describe, outOfRange } from '../../common/errors.js';

export const MAX_OUTPUTS = 65536;
/** So that no figure overflows. */
export const LARGEST_OUTPUT = 1e150;

export function isOutput(value: unknown): value is number {
  return typeof value === 'number' && Math.abs(value) <= LARGEST_OUTPUT;
}

/**
 * The string 'number' stands for a lone number, a number is an array's length, and a list has an
 * object's names. Results store it in this form.
 */
export type Shape = 'number' | number | readonly string[];

/** Undefined for what can be no model's outputs. */
export function shapeOf(outputs: unknown): Shape | undefined {
  if (typeof outputs === 'number' || typeof outputs === 'boolean') return 'number';
  if (isList(outputs)) return outputs.length;
  return isRecord(outputs) ? Object.keys(outputs) : undefined;
}

export function widthOf(shape: Shape): number {
  return shape === 'number' ? 1 : typeof shape === 'number' ? shape : shape.length;
}

export function describeShape(shape: Shape): string {
  if (shape === 'number') return 'a number';
  if (typeof shape === 'number') return `an array of ${shape}`;
  const shown = shape.slice(0, 8).map((name) => describe(name));
  if (shape.length > shown.length) shown.push(`and ${shape.length - shown.length} more`);
  return `an object with ${shown.join(', ') || 'no names'}`;
}

/** Equal but for the order of names. Undefined, for trials that were all skipped, suits any shape. */
export function areCompatible(a: Shape | undefined, b: Shape | undefined): boolean {
  if (a === undefined || b === undefined) return true;
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  if (a.length !== b.length) return false;
  return a.every((name, i) => name === b[i]) || new Set([...a, ...b]).size === a.length;
}

/** For each column of `to`, its index in the compatible `from`. Undefined if none moves. */
export function reordering(from: Shape, to: Shape): number[] | undefined {
  if (typeof from !== 'object' || typeof to !== 'object') return undefined;
  if (from.every((name, i) => name === to[i])) return undefined;
  const columns = new Map(from.map((name, i) => [name, i]));
  return to.map((name) => columns.get(name) as number);
}

/** A `row` of the shape `from`, with its entries in the order of `to`. */
export function inOrderOf<Each>(to: Shape, from: Shape, row: readonly Each[]): readonly Each[] {
  return reordering(from, to)?.map((column) => row[column]) ?? row;
}

/** A row's entries, laid out as the model's outputs are. */
export function fromRow<Each>(shape: Shape, row: Each[]): Each | Each[] | Record<string, Each> {
  if (shape === 'number') return row[0];
  if (typeof shape === 'number') return row;
  return Object.fromEntries(shape.map((name, i) => [name, row[i]]));
}

/** The reverse of `fromRow`. */
export function toRow<Each>(shape: Shape, outputs: unknown): Each[] {
  if (shape === 'number') return [outputs as Each];
  if (typeof shape === 'number') return Array.from(outputs as ArrayLike<Each>);
  return shape.map((name) => (outputs as Record<string, Each>)[name]);
}

/** The columns of the outputs that a user `wanted`, by name or index, or else all. */
export function columnsNamed(
  shape: Shape,
  wanted: readonly unknown[] | undefined,
  option: string,
): number[] {
  const all = Array.from({ length: widthOf(shape) }, (_, column) => column);
  if (!wanted) return all;
  const names = shape === 'number' ? [] : typeof shape === 'number' ? all.map(String) : shape;
  const columns = new Map(names.map((name, column) => [name, column]));
  return wanted.map((name, i) => {
    const isName = typeof name === 'string' || typeof name === 'number';
    const column = isName ? columns.get(String(name)) : undefined;
    if (column !== undefined) return column;
    const expected = `an output of the model, which returns ${describeShape(shape)}`;
    throw outOfRange(`${option}[${i}]`, expected, name);
  });
}

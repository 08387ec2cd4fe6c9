// Distributions with arrays of parameters.
import { uninitialisedBuffer } from '#platform';
import { isList } from '../common/checks.js';
import { outOfRange, tagOf, wrongType } from '../common/errors.js';
import { Brand } from './brand.js';
import type { AnyFamily } from './family.js';
import { FLOAT64, type Precision } from './limits.js';
import { Model, type ForCore, type Range } from './model.js';

const MAX_ENTRIES = 2 ** 24;

/** A parameter that is a number, or the copy of one that is an array. */
type Column = number | Float64Array;

function commonLength(names: readonly string[], given: readonly unknown[]): number {
  const first = given.findIndex(isList);
  const { length } = given[first] as ArrayLike<unknown>;
  if (length < 1 || length > MAX_ENTRIES) {
    throw outOfRange(`${names[first]}.length`, `from 1 to ${MAX_ENTRIES}`, length);
  }
  for (const [j, list] of given.entries()) {
    if (isList(list) && list.length !== length) {
      throw outOfRange(`${names[j]}.length`, `${names[first]}.length (${length})`, list.length);
    }
  }
  return length;
}

function copyInto(copy: Float64Array, name: string, list: ArrayLike<unknown>): void {
  if (ArrayBuffer.isView(list) && !tagOf(list).startsWith('Big')) {
    copy.set(list as ArrayLike<number>);
    return;
  }
  for (let i = 0; i < copy.length; i++) {
    const value = list[i];
    if (typeof value === 'number') copy[i] = value;
    else throw wrongType(`${name}[${i}]`, 'a number', value);
  }
}

/** The least and the most of an array, which are NaN if any entry is, and a fraction if it has one. */
function extremesOf(values: Float64Array): number[] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0, last = values.length - 1; i <= last >> 1; i++) {
    // From both ends, which halves the loop's own cost.
    const front = values[i];
    const back = values[last - i];
    if (front >= least && front <= most && back >= least && back <= most) continue;
    least = Math.min(least, front, back);
    most = Math.max(most, front, back);
  }
  // JSON cannot carry -0.
  if (least <= 0 && most >= 0) for (let i = 0; i < values.length; i++) values[i] += 0;
  for (let i = 0; i < values.length; i++) {
    if (Math.floor(values[i]) !== values[i]) return [least, most, values[i]];
  }
  return [least, most];
}

/** `call(to, ...parameters)`, which V8 makes several times slower for the usual few. */
function callWith<Result>(
  call: (to: Precision, ...parameters: number[]) => Result,
  to: Precision,
  parameters: readonly number[],
): Result {
  if (parameters.length === 1) return call(to, parameters[0]);
  return parameters.length === 2 ? call(to, parameters[0], parameters[1]) : call(to, ...parameters);
}

/** A distribution's arrays of parameters, which are checked by their corners where that suffices. */
class Entries {
  readonly length: number;
  readonly columns: readonly Column[];
  readonly #family: AnyFamily;
  readonly #table: Float64Array;
  readonly #corners: readonly number[][];

  constructor(family: AnyFamily, given: readonly unknown[]) {
    const { names } = family;
    const length = (this.length = commonLength(names, given));
    const table = new Float64Array(uninitialisedBuffer(8 * length * given.filter(isList).length));
    let used = 0;
    this.columns = given.map((list, j) => {
      if (typeof list === 'number') return list;
      if (!isList(list)) throw wrongType(names[j], 'a number, or an array of numbers', list);
      const copy = table.subarray(used, (used += length));
      copyInto(copy, names[j], list);
      return copy;
    });
    this.#corners = this.columns.reduce<number[][]>(
      (corners, column) => {
        const values = typeof column === 'number' ? [column] : extremesOf(column);
        return corners.flatMap((corner) => values.map((value) => [...corner, value]));
      },
      [[]],
    );
    this.#family = family;
    this.#table = table;
  }

  check(to: Precision): void {
    const { check } = this.#family;
    try {
      for (const corner of this.#corners) check(to, ...corner);
    } catch {
      // No entry need lie at that corner.
      this.#forEach((parameters) => {
        callWith(check, to, parameters);
      });
    }
  }

  range(rangeOf: NonNullable<AnyFamily['range']>): Range {
    let [least, most] = [Infinity, -Infinity];
    const include = (parameters: number[]): void => {
      const range = rangeOf(...parameters);
      least = Math.min(least, range[0]);
      most = Math.max(most, range[1]);
    };
    // With several arrays, a corner could ask for a wider type than any entry does.
    if (this.#table.length === this.length) this.#corners.forEach(include);
    else this.#forEach(include);
    return [least, most];
  }

  forCore(to: Precision): ForCore {
    const { toCore } = this.#family;
    const { columns, length } = this;
    if (!toCore) {
      return {
        parameters: columns.map((column) => (typeof column === 'number' ? column : 0)),
        listed: columns.reduce<number>(
          (bits, column, j) => (typeof column === 'number' ? bits : bits | (1 << j)),
          0,
        ),
        table: new Uint32Array(this.#table.buffer),
      };
    }
    let table: Float64Array | undefined;
    this.#forEach((parameters, i) => {
      const converted = callWith(toCore, to, parameters);
      table ??= new Float64Array(converted.length * length);
      for (let j = 0; j < converted.length; j++) table[j * length + i] = converted[j];
    });
    const { buffer, length: size } = table as Float64Array;
    return { parameters: [], listed: 2 ** (size / length) - 1, table: new Uint32Array(buffer) };
  }

  /** An error from `visit` comes to name the entry. */
  #forEach(visit: (parameters: number[], index: number) => void): void {
    const { columns } = this;
    const parameters = Array.from(columns, (column) => (typeof column === 'number' ? column : NaN));
    let i = 0;
    try {
      for (; i < this.length; i++) {
        for (let j = 0; j < columns.length; j++) {
          const column = columns[j];
          if (typeof column !== 'number') parameters[j] = column[i];
        }
        visit(parameters, i);
      }
    } catch (error) {
      const { message } = error as Error;
      const j = this.#family.names.findIndex((name) => message.startsWith(`${name} must`));
      const isOfArray = columns[j] instanceof Float64Array;
      // A number that fails beside the first entry is most likely wrong by itself.
      if (j >= 0 && !isOfArray && i === 0) throw error;
      const named = isOfArray
        ? message.replace(' must', `[${i}] must`)
        : `${message} at index ${i}`;
      const { code, constructor } = error as { code: unknown; constructor: ErrorConstructor };
      throw Object.assign(new constructor(named), { code });
    }
  }
}

/** A property whose frozen array is made when first read, as that takes longer than a fill. */
function lazyList(values: Float64Array): PropertyDescriptor {
  let list: readonly number[] | undefined;
  return { enumerable: true, get: () => (list ??= Object.freeze(Array.from(values))) };
}

/** At least one of `given`, which has each of the family's parameters, is a list. */
export function makeListed(family: AnyFamily, given: readonly unknown[]): object {
  const { kind, names, width, range, law = kind } = family;
  const entries = new Entries(family, given);
  entries.check(FLOAT64);
  const fields = { kind };
  for (const [j, column] of entries.columns.entries()) {
    const property =
      typeof column === 'number' ? { enumerable: true, value: column } : lazyList(column);
    Object.defineProperty(fields, names[j], property);
  }
  let ends: Range | undefined;
  const model = new Model({
    law,
    width,
    dimension: entries.length,
    range: range && (() => (ends ??= entries.range(range))),
    forCore(to) {
      if (to !== FLOAT64) entries.check(to);
      return entries.forCore(to);
    },
  });
  return Brand.onto(fields, model);
}

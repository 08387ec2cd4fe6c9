// Distributions with arrays of parameters, where value i takes entry i of each array.
//
// Checking every entry would take longer than a fill. So the checks try the corners first: every
// combination of each array's minimum and maximum. If those pass, so does every entry.
import { uninitialisedBuffer } from '#platform';
import { isList } from '../common/checks.js';
import { atEntry, outOfRange, tagOf, wrongType } from '../common/errors.js';
import { INSPECT } from '../common/inspect.js';
import { brand } from './brand.js';
import type { Compiled, Bounds } from './compiled.js';
import type { AnyNumberFamily, Kinded } from './family.js';
import { FLOAT64, type Precision } from './limits.js';

const MAX_ENTRIES = 2 ** 24;

/** How many entries `prepare` checks and converts at a call: a small part of a time slice. */
const ENTRIES_AT_A_TIME = 2048;

/** Marks a distribution whose getters always return the same arrays, so other bundles may cache it. */
export const UNCHANGING = Symbol.for('thundering.unchanging/1');

/** A parameter that is a number, or the copy of one that is an array. */
type Column = number | Float64Array;

/** The arrays' common length. An array of one entry is broadcast to it. */
function commonLength(names: readonly string[], lengths: readonly (number | undefined)[]): number {
  const first = lengths.findIndex((length) => length !== undefined && length !== 1);
  const length = lengths[first] ?? 1;
  if (!(Number.isInteger(length) && length >= 0 && length <= MAX_ENTRIES))
    throw outOfRange(`${names[first]}.length`, `from 0 to ${MAX_ENTRIES}`, length);
  for (const [j, other = 1] of lengths.entries()) {
    if (other !== length && other !== 1)
      throw outOfRange(`${names[j]}.length`, `1 or ${names[first]}.length (${length})`, other);
  }
  return length;
}

/** Writes every entry of `copy`, whose memory is not initialised. */
function copyInto(copy: Float64Array, name: string, list: ArrayLike<unknown>): void {
  if (ArrayBuffer.isView(list) && !tagOf(list).startsWith('Big')) {
    // A subclass may override `length`, and a getter of another list may have shrunk this one.
    const length = Reflect.get(Float64Array.prototype, 'length', list);
    if (length !== copy.length)
      throw outOfRange(`${name}.length`, `${copy.length} throughout the call`, length);
    copy.set(list as ArrayLike<number>);
    return;
  }
  for (let i = 0; i < copy.length; i++) {
    const value = list[i];
    if (typeof value === 'number') copy[i] = value;
    else throw wrongType(`${name}[${i}]`, 'a number', value);
  }
}

/**
 * An array's minimum and maximum, which are NaN if any entry is, and then its first fraction if it
 * has one, for parameters that must be whole. It also turns each -0 into 0.
 */
function extremesOf(values: Float64Array): number[] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0, last = values.length - 1; i <= last >> 1; i++) {
    // From both ends, which halves the loop's own cost.
    const front = values[i];
    const back = values[last - i];
    if (front >= least && front <= most && back >= least && back <= most) continue;
    least = Math.min(least, front, back) + 0;
    most = Math.max(most, front, back) + 0;
  }
  // JSON cannot carry -0.
  if (least <= 0 && most >= 0) for (let i = 0; i < values.length; i++) values[i] += 0;
  for (let i = 0; i < values.length; i++) {
    if (Math.floor(values[i]) !== values[i]) return [least, most, values[i]];
  }
  return [least, most];
}

/** `call(to, ...parameters)`, but with no spread for one or two, since that is several times slower. */
function callWith<Result>(
  call: (to: Precision, ...parameters: number[]) => Result,
  to: Precision,
  parameters: readonly number[],
): Result {
  if (parameters.length === 1) return call(to, parameters[0]);
  return parameters.length === 2 ? call(to, parameters[0], parameters[1]) : call(to, ...parameters);
}

class ParameterArrays {
  readonly length: number;
  /** The parameters, each with the length that it was given. */
  readonly copies: readonly Column[];
  /** The same, but a broadcast array is reduced to its one number. */
  readonly columns: readonly Column[];
  readonly #family: AnyNumberFamily;
  readonly #table: Float64Array;
  readonly #corners: readonly number[][];
  #exactRange: Bounds | undefined;

  constructor(family: AnyNumberFamily, given: readonly unknown[]) {
    const { names } = family;
    const lengths = given.map((list) => (isList(list) ? list.length : undefined));
    const length = (this.length = commonLength(names, lengths));
    const arrays = lengths.filter((each) => each === length).length;
    const table = new Float64Array(uninitialisedBuffer(8 * length * arrays));
    let used = 0;
    this.copies = given.map((list, j) => {
      if (typeof list === 'number') return list;
      if (!isList(list)) throw wrongType(names[j], 'a number, or an array of numbers', list);
      const copy =
        lengths[j] === length ? table.subarray(used, (used += length)) : new Float64Array(1);
      copyInto(copy, names[j], list);
      if (copy.length === 1) copy[0] += 0;
      return copy;
    });
    this.columns = this.copies.map((copy) =>
      typeof copy === 'number' || copy.length === length ? copy : copy[0],
    );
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

  check(): void {
    if (this.#doCornersPass(FLOAT64)) return;
    const { check } = this.#family;
    this.#forEach((parameters) => {
      callWith(check, FLOAT64, parameters);
    });
  }

  range(rangeOf: NonNullable<AnyNumberFamily['range']>, fits: (range: Bounds) => boolean): Bounds {
    let [least, most] = [Infinity, -Infinity];
    const include = (parameters: number[]): void => {
      const range = rangeOf(...parameters);
      least = Math.min(least, range[0]);
      most = Math.max(most, range[1]);
    };
    if (this.length > 0) this.#corners.forEach(include);
    // With one array the corners are real entries. With more, their range may be too wide.
    if (this.#table.length === this.length || fits([least, most])) return [least, most];
    [least, most] = [Infinity, -Infinity];
    if (!this.#exactRange) this.#forEach(include);
    return (this.#exactRange ??= [least, most]);
  }

  forCore(to: Precision): ReturnType<Compiled['forCore']> {
    const { check, toCore } = this.#family;
    const { columns, length } = this;
    const isChecked = to === FLOAT64 || this.#doCornersPass(to);
    let table = toCore ? undefined : this.#table;
    const visit = (parameters: number[], i: number): void => {
      if (!isChecked) callWith(check, to, parameters);
      if (!toCore) return;
      const converted = callWith(toCore, to, parameters);
      table ??= new Float64Array(converted.length * length);
      for (let j = 0; j < converted.length; j++) table[j * length + i] = converted[j];
    };
    let done = isChecked && !toCore ? length : 0;
    const prepare = (): boolean => {
      const end = Math.min(done + ENTRIES_AT_A_TIME, length);
      if (done < end) this.#forEach(visit, done, end);
      return (done = end) === length;
    };
    const isDone = prepare();
    const { buffer, length: size } = table as Float64Array;
    // Arrays of one entry become plain numbers, so that they suit a bank of any count.
    if (length === 1)
      return { parameters: toCore ? [...(table as Float64Array)] : this.#corners[0], dimension: 0 };
    const common = { table: new Uint32Array(buffer), prepare: isDone ? undefined : prepare };
    if (toCore) return { parameters: [], arrayMask: 2 ** (size / length) - 1, ...common };
    return {
      parameters: columns.map((column) => (typeof column === 'number' ? column : 0)),
      arrayMask: columns.reduce<number>(
        (bits, column, j) => (typeof column === 'number' ? bits : bits | (1 << j)),
        0,
      ),
      ...common,
    };
  }

  /** For each index, the fields of the distribution with that entry of each array. */
  fields(): Kinded[] {
    const all: Kinded[] = [];
    this.#forEach((parameters) => all.push(this.#family.fields(...parameters)));
    return all;
  }

  /** False proves nothing: with several arrays, no entry need lie at a corner. */
  #doCornersPass(to: Precision): boolean {
    try {
      for (const corner of this.#corners) this.#family.check(to, ...corner);
      return true;
    } catch {
      return false;
    }
  }

  /** An error from `visit` is thrown again with the entry's index in its message. */
  #forEach(
    visit: (parameters: number[], index: number) => void,
    from = 0,
    end = this.length,
  ): void {
    const { columns } = this;
    const parameters = Array.from(columns, (column) => (typeof column === 'number' ? column : NaN));
    let i = from;
    try {
      for (; i < end; i++) {
        for (let j = 0; j < columns.length; j++) {
          const column = columns[j];
          if (typeof column !== 'number') parameters[j] = column[i];
        }
        visit(parameters, i);
      }
    } catch (error) {
      const { names } = this.#family;
      const numbers = names.filter((_, j) => typeof columns[j] === 'number');
      const lists = names.filter((name) => !numbers.includes(name));
      throw atEntry(error, i, lists, numbers);
    }
  }
}

/** A property whose frozen array is made when first read, as that takes longer than a fill. */
function lazyList(values: Float64Array): PropertyDescriptor {
  let list: readonly number[] | undefined;
  return { enumerable: true, get: () => (list ??= Object.freeze(Array.from(values))) };
}

function rowDrawer({ draw }: AnyNumberFamily, entries: ParameterArrays): Compiled['drawRow'] {
  let fields: Kinded[] | undefined;
  return (buffer) => {
    fields ??= entries.fields();
    const row = new Float64Array(fields.length);
    for (let i = 0; i < row.length; i++) row[i] = draw(buffer, fields[i] as never);
    return row;
  };
}

/** So that `console.log` shows the numbers, and not the getters. */
function inspect(this: object): object {
  return Object.fromEntries(Object.entries(this));
}

/** At least one of `given`, which has each of the family's parameters, is a list. */
export function withParameterArrays(family: AnyNumberFamily, given: readonly unknown[]): Kinded {
  const { kind, names, width, range, law = kind } = family;
  const entries = new ParameterArrays(family, given);
  entries.check();
  const fields = { kind };
  for (const [j, copy] of entries.copies.entries()) {
    const property = typeof copy === 'number' ? { enumerable: true, value: copy } : lazyList(copy);
    Object.defineProperty(fields, names[j], property);
  }
  Object.defineProperties(fields, { [UNCHANGING]: { value: true }, [INSPECT]: { value: inspect } });
  return brand(fields, {
    law,
    width,
    dimension: entries.length,
    range: range && ((fits: (range: Bounds) => boolean) => entries.range(range, fits)),
    forCore: (to) => entries.forCore(to),
    drawRow: rowDrawer(family, entries),
  });
}

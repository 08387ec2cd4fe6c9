import {
  badNumber,
  badOption,
  describe,
  detached,
  outOfRange,
  tagOf,
  wrongType,
  type Expected,
} from './errors.js';
import { verbose } from './verbose.js';

/** The number of stream ids, and of words in a stream. */
export const TWO_TO_64 = 1n << 64n;

export const MAX_STREAMS = 2 ** 30;
export const MAX_THREADS = 256;
export const MAX_DEVICE = 65_535;
const NO_OPTIONS = /* @__PURE__ */ Object.freeze({});

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]';
}

/** An array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** Checks that `list` is a list, of an allowed length, and returns that. */
export function lengthOf(name: string, list: unknown, most: number, least = 1): number {
  if (!isList(list)) throw wrongType(name, verbose('an array of numbers'), list);
  const { length } = list;
  if (length >= least && length <= most) return length;
  throw outOfRange(`${name}.length`, `from 1 to ${most}`, length);
}

export function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array';
}

/** A detached typed array looks empty, but calling a method on it throws. */
export function checkAttached(name: string, view: ArrayLike<unknown>): void {
  try {
    if (view.length === 0) Uint8Array.prototype.keys.call(view);
  } catch {
    throw detached(name);
  }
}

/** Refuses unknown names, since a misspelt `seed` would otherwise mean no seed. */
export function checkOptions<Name extends string>(
  options: unknown,
  names: readonly Name[],
  what = 'options',
): Readonly<Partial<Record<Name, unknown>>> {
  if (options === undefined) options = NO_OPTIONS;
  else if (!isRecord(options)) throw wrongType(what, 'an object', options);
  else {
    const unknown = Object.keys(options).find((name) => !names.includes(name as Name));
    if (unknown !== undefined) {
      const advice = globalThis.THUNDERING_IS_LITE ? '' : `: ${what} may have ${names.join(', ')}`;
      throw badOption(`unknown option ${describe(unknown)}${advice}`);
    }
  }
  return options as Partial<Record<Name, unknown>>;
}

export function checkWhole(name: string, value: unknown, min: number, max: number): number {
  if (typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max) {
    return value;
  }
  throw badNumber(name, `a whole number from ${min} to ${max}`, value);
}

export function checkChoice<Choice extends string>(
  name: string,
  value: unknown,
  choices: readonly Choice[],
): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  const expected = `one of ${choices.map((choice) => `'${choice}'`).join(', ')}`;
  throw (typeof value === 'string' ? outOfRange : wrongType)(name, expected, value);
}

export function checkBoolean(name: string, value: unknown): boolean {
  if (typeof value === 'boolean') return value;
  throw wrongType(name, 'true or false', value);
}

/** Numbers past 2^53 - 1 have already lost digits. */
export function checkExact(name: string, value: number): number {
  if (Number.isSafeInteger(value) || !Number.isInteger(value)) return value;
  throw outOfRange(name, verbose('a bigint if it is beyond Number.MAX_SAFE_INTEGER'), value);
}

function checkIndex(name: string, value: unknown, last: bigint, expected: Expected): bigint {
  if (typeof value !== 'number' && typeof value !== 'bigint') {
    throw wrongType(name, verbose('a number or a bigint'), value);
  }
  const isWhole = typeof value === 'bigint' || Number.isInteger(value);
  if (!isWhole || value < 0 || value > last) throw outOfRange(name, expected, value);
  return typeof value === 'bigint' ? value : BigInt(checkExact(name, value));
}

const LAST_STREAM = TWO_TO_64 - 1n;

export function checkStreamId(name: string, value: unknown): bigint {
  return checkIndex(name, value, LAST_STREAM, verbose('a whole number from 0 to 2^64 - 1'));
}

export function checkPosition(value: unknown): bigint {
  return checkIndex('position', value, TWO_TO_64, verbose('a whole number from 0 to 2^64'));
}

export function checkThreads(value: unknown = 1): number {
  return checkWhole('threads', value, 1, MAX_THREADS);
}

export function checkSignal(value: unknown): AbortSignal | undefined {
  // By shape, since a signal may come from another realm or a polyfill.
  const signal = value as Partial<AbortSignal> | null | undefined;
  if (signal === undefined) return undefined;
  if (typeof signal?.aborted === 'boolean' && signal.addEventListener) return value as AbortSignal;
  throw wrongType('signal', 'an AbortSignal', value);
}

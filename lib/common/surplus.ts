// Arguments past a function's last. `map` and `Array.from` add numbers, so a number can neither
// throw nor change a value, and gets a warning. Anything else is refused.
import { advised, coded, describe, outOfRange, tagOf } from './errors.js';
import { verbose } from './verbose.js';
import { warnOnce } from './warn.js';

/** For those who pass NumPy's `size`. */
export const NO_SIZE = 'rng.fill makes many values';

function tooMany(usage: string, refused: unknown, advice?: string): Error {
  const message = `the call is ${usage}, but it also got ${describe(refused)}`;
  return coded('ERR_THUNDERING_TYPE', new TypeError(advised(message, advice)));
}

/** Whether the arguments end as those of `map` or `forEach` do: an item, its key and its collection. */
export function areFromMap(given: ArrayLike<unknown>, taken: number): boolean {
  const [item, key, collection] = [3, 2, 1].map((back) => given[given.length - back]);
  const tag = tagOf(collection);
  if (tag === 'Map' || tag === 'Set') return (collection as Set<unknown>).has(key);
  const list = Object(collection) as ArrayLike<unknown>;
  if (!Number.isInteger(key) || !Number.isInteger(list.length)) return false;
  // Only the item tells `map` from `choice(items, 1, weights)`. With no parameters, nothing is at stake.
  return taken === 0 || Object.is(list[key as number], item);
}

/**
 * Deals with the arguments after the first `taken`. True if the last that is taken is `map`'s index.
 * @param usage The right call, such as `rng.float()`.
 * @param advice What the caller may have meant.
 */
export function checkArguments(
  usage: string,
  given: ArrayLike<unknown>,
  taken: number,
  advice?: string,
): boolean {
  if (given.length <= taken) return false;
  if (areFromMap(given, taken)) return given.length === taken + 1;
  // `Array.from` gives an item of any kind, and its index.
  const isFromArrayFrom = taken === 0 && given.length === 2 && Number.isInteger(given[1]);
  const surplus = Array.from(given).slice(isFromArrayFrom ? 1 : taken);
  const refused = surplus.find((value) => value !== undefined && typeof value !== 'number');
  if (refused !== undefined) throw tooMany(usage, refused, advice);
  const ignored = surplus.find((value) => value !== undefined);
  if (ignored !== undefined) {
    const message = `the call is ${usage}, so the further ${describe(ignored)} is ignored`;
    warnOnce('THUNDERING_SURPLUS_ARGUMENT', advised(message, advice), usage);
  }
  return false;
}

/** As `checkArguments`, for a function that has never ignored a number. */
export function refuseSurplus(usage: string, given: ArrayLike<unknown>, taken: number): void {
  const refused = Array.from(given).find((value, i) => i >= taken && value !== undefined);
  if (refused !== undefined && !areFromMap(given, taken)) throw tooMany(usage, refused);
}

/** `Array.from({ length }, callback)` starts with these two, and its index is no spread of 0. */
export function checkNotFirstIndex(usage: string, given: ArrayLike<unknown>): void {
  if (given.length === 2 && given[0] === undefined && given[1] === 0)
    throw outOfRange(
      `the second argument of ${usage}`,
      verbose("other than Array.from's index, after undefined"),
      0,
    );
}

/** Both checks, for a method whose two parameters are optional. True if the second is `map`'s index. */
export function hasIndexForSpread(usage: string, given: ArrayLike<unknown>): boolean {
  checkNotFirstIndex(usage, given);
  return checkArguments(usage, given, 2, verbose(NO_SIZE));
}

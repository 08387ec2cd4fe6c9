// What every public function does with arguments past its last. docs/api.md has the table.
import { advised, coded, describe, tagOf } from './errors.js';
import { verbose } from './verbose.js';
import { warnOnce } from './warn.js';

export interface Rules {
  /** How many of the last parameters may be left out. */
  readonly optional?: number;
  /** What the caller may have meant. */
  readonly advice?: string | undefined;
  /** Refuse a surplus number, as a new function should. The others only warn, for compatibility. */
  readonly isStrict?: true;
  /** Refuse `(undefined, 0)`, the first call from `Array.from({ length }, f)`, and not just warn. */
  readonly refusesArrayFrom?: boolean | undefined;
}

export const STRICT: Rules = { isStrict: true };
export const OPTIONAL_LAST: Rules = { optional: 1 };

/** For a single draw, to which a user of NumPy may pass a `size`. */
export const SINGLE_DRAW: Rules = { advice: verbose('rng.fill makes many values') };

/** Whether the arguments end as those of `map` or `forEach` do: an item, its key and its collection. */
export function areFromMap(given: ArrayLike<unknown>, arity: number): boolean {
  if (given.length < 3) return false;
  const [item, key, collection] = [3, 2, 1].map((back) => given[given.length - back]);
  const tag = tagOf(collection);
  if (tag === 'Set') return Object.is(item, key) && (collection as Set<unknown>).has(key);
  if (tag === 'Map') {
    const map = collection as Map<unknown, unknown>;
    return map.has(key) && Object.is(map.get(key), item);
  }
  if (!Number.isInteger(key)) return false;
  // `replace` passes a match, its offset and the text.
  if (arity === 0 && typeof collection === 'string') return true;
  const list = Object(collection) as ArrayLike<unknown>;
  const index = key as number;
  if (!(index >= 0 && index < list.length)) return false;
  // d3 passes a datum, its index and the elements.
  return Object.is(list[index], item) || (arity === 0 && typeof list[index] === 'object');
}

function warn(usage: string, message: string, advice?: string): void {
  warnOnce('THUNDERING_SURPLUS_ARGUMENT', advised(message, advice), usage);
}

/**
 * Checks a call of a function that has `arity` parameters. Returns how many of the arguments to use,
 * which is fewer if `map` has put its index where an optional parameter would be.
 * @param usage The right call, such as `rng.float()`.
 */
export function checkArguments(
  usage: string,
  given: ArrayLike<unknown>,
  arity: number,
  { optional = 0, advice, isStrict, refusesArrayFrom }: Rules = {},
): number {
  if (areFromMap(given, arity)) {
    const count = Math.min(given.length - 2, arity);
    if (count >= arity - optional) return count;
    throw coded(
      'ERR_THUNDERING_RANGE',
      new RangeError(`the call is ${usage}, but it got map's index`),
    );
  }
  const isPair = given.length === 2;
  if (isPair && optional === 2 && given[0] === undefined && given[1] === 0) {
    const message = `the call is ${usage}, but it got 0, which may be Array.from's index`;
    if (refusesArrayFrom) throw coded('ERR_THUNDERING_RANGE', new RangeError(message));
    warn(usage, message);
  }
  // `Array.from` passes an item of any kind, and its index.
  const first = isPair && arity === 0 && Number.isInteger(given[1]) ? 1 : arity;
  if (given.length <= first) return arity;
  const surplus = Array.from(given).filter((value, i) => i >= first && value !== undefined);
  const refused = surplus.find((value) => isStrict ?? typeof value !== 'number');
  if (refused !== undefined) {
    const message = `the call is ${usage}, but it also got ${describe(refused)}`;
    throw coded('ERR_THUNDERING_TYPE', new TypeError(advised(message, advice)));
  }
  if (surplus.length > 0)
    warn(usage, `the call is ${usage}, so the further ${describe(surplus[0])} is ignored`, advice);
  return arity;
}

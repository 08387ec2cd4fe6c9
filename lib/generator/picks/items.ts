import { checkWhole } from '../../common/checks.js';
import { outOfRange, tagOf, wrongType } from '../../common/errors.js';
import { verbose } from '../../common/verbose.js';
import { checkOneForEach } from '../../distributions/algorithms/weights.js';

/** As many entries as a Map can hold. */
export const MAX_PICKS = 2 ** 24;

/** A count n stands for the items 0 to n - 1. */
export type Population = ArrayLike<unknown> | number;

/** The text, indexed by code point and not by UTF-16 unit. */
export function codePointsOf(text: string): ArrayLike<string> {
  return /[\ud800-\udbff]/.test(text) ? Array.from(text) : text;
}

function collect(items: Iterable<unknown>): unknown[] {
  const list: unknown[] = [];
  for (const item of items) {
    if (list.push(item) > MAX_PICKS)
      throw outOfRange('items', verbose('a finite iterable of at most 16777216 items'), items);
  }
  return list;
}

/** Gives a shuffled range the indices that it lacks. */
function indexed(range: { length: number; at(index: number): unknown }): ArrayLike<unknown> {
  const get = (_: object, name: string): unknown =>
    name === 'length' ? range.length : range.at(Number(name));
  return new Proxy<ArrayLike<unknown>>({ length: 0 }, { get });
}

function populationSlow(items: unknown): Population {
  if (typeof items === 'number')
    return checkWhole('a count of items', items, 0, Number.MAX_SAFE_INTEGER);
  if (typeof items === 'string') return codePointsOf(items);
  if (typeof items === 'object' && items !== null) {
    if (items instanceof String) return codePointsOf(String(items));
    const list = items as ArrayLike<unknown>;
    const { length } = list;
    // A length is not enough, since a linked list has one too. A Proxy with only a `get` trap fails
    // both `in` tests, and counts as indexed.
    const hasIndices = length === 0 || 0 in list || !('length' in list) || list[0] !== undefined;
    if (Number.isSafeInteger(length) && length >= 0 && hasIndices) return list;
    if (!globalThis.THUNDERING_IS_LITE && tagOf(items) === 'ShuffledRange')
      return indexed(items as never);
    if (Symbol.iterator in items) return collect(items as Iterable<unknown>);
  }
  throw wrongType('items', verbose('an array, an iterable or a count'), items);
}

export function populationOf(items: unknown): Population {
  return Array.isArray(items) ? items : populationSlow(items);
}

export function sizeOf(population: Population): number {
  return typeof population === 'number' ? population : population.length;
}

export function itemOf(population: Population, index: number): unknown {
  return typeof population === 'number' ? index : population[index];
}

/** The option `weights` as a list. A function is called as `Array.from(items, weights)` would call it. */
export function weightsOf(items: Population, weights: unknown, count: number): ArrayLike<unknown> {
  if (typeof weights !== 'function') return checkOneForEach('weights', weights, count);
  const weigh = weights as (item: unknown, index: number) => unknown;
  const list = new Array<unknown>(checkWhole('items.length', count, 0, MAX_PICKS));
  for (let i = 0; i < count; i++) list[i] = weigh(itemOf(items, i), i);
  return list;
}

export function noItems(): Error {
  return outOfRange('items.length', verbose('at least 1 (as must a count)'), 0);
}

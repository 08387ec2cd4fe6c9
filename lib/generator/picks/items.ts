import { checkWhole } from '../../common/checks.js';
import { outOfRange, wrongType } from '../../common/errors.js';

/** As many entries as a Map can hold. */
export const MAX_PICKS = 2 ** 24;

/** A count n stands for the items 0 to n - 1. */
export type Population = ArrayLike<unknown> | number;

/** Text as something whose indices count code points. */
export function codePointsOf(text: string): ArrayLike<string> {
  return /[\ud800-\udbff]/.test(text) ? Array.from(text) : text;
}

function collect(items: Iterable<unknown>): unknown[] {
  const list: unknown[] = [];
  for (const item of items) {
    if (list.push(item) > MAX_PICKS)
      throw outOfRange('items', `a finite iterable of at most ${MAX_PICKS} items`, items);
  }
  return list;
}

function populationWithCare(items: unknown): Population {
  if (typeof items === 'number')
    return checkWhole('a count of items', items, 0, Number.MAX_SAFE_INTEGER);
  if (typeof items === 'string') return codePointsOf(items);
  if (typeof items === 'object' && items !== null) {
    if (items instanceof String) return codePointsOf(String(items));
    const { length } = items as Partial<ArrayLike<unknown>>;
    if (length !== undefined && Number.isSafeInteger(length) && length >= 0)
      return items as ArrayLike<unknown>;
    if (Symbol.iterator in items) return collect(items as Iterable<unknown>);
  }
  throw wrongType('items', 'an array, an iterable or a count', items);
}

export function populationOf(items: unknown): Population {
  return Array.isArray(items) ? items : populationWithCare(items);
}

export function sizeOf(population: Population): number {
  return typeof population === 'number' ? population : population.length;
}

export function itemOf(population: Population, index: number): unknown {
  return typeof population === 'number' ? index : population[index];
}

export function noItems(): Error {
  return outOfRange('items.length', 'at least 1 (as must a count)', 0);
}

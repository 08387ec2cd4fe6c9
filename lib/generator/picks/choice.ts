import { isRecord } from '../../common/checks.js';
import { wrongType } from '../../common/errors.js';
import { verbose } from '../../common/verbose.js';
import { areFromMap, checkArguments } from '../../common/surplus.js';
import { drawInteger } from '../../distributions/families/integer.js';
import type { WordBuffer } from '../../distributions/word-buffer.js';
import { itemOf, noItems, populationOf, sizeOf, type Population } from './items.js';

/** Which argument of a call of `choice` is its options, if it has a number or more than two. */
export function optionsAmong(given: ArrayLike<unknown>): unknown {
  // `map` and `Array.from` give an index where the options would be.
  if (areFromMap(given, 1)) return undefined;
  const options = given[1];
  // After a count, a number is more likely a misplaced item, so the check of options refuses it.
  if (typeof given[0] === 'number' && typeof options === 'number') return options;
  const hasOptions = typeof options === 'object';
  const usage = 'rng.choice(items, { weights })';
  checkArguments(usage, given, hasOptions ? 2 : 1, verbose('rng.sample picks several'));
  return hasOptions ? options : undefined;
}

export function checkChoiceOptions(options: unknown): void {
  if (!isRecord(options))
    throw wrongType('options', verbose('an object, as in rng.choice(items, { weights })'), options);
}

/** `indexByOptions` gives -1 if they leave every item as likely as any other. */
export function choice<Ahead extends WordBuffer>(
  ahead: Ahead,
  items: unknown,
  options: unknown,
  indexByOptions: (ahead: Ahead, items: Population, options: unknown) => number,
): unknown {
  const population = populationOf(items);
  const count = sizeOf(population);
  if (count === 0) throw noItems();
  const index =
    options === undefined || options === null ? -1 : indexByOptions(ahead, population, options);
  return itemOf(population, index >= 0 ? index : drawInteger(ahead, 0, count - 1));
}

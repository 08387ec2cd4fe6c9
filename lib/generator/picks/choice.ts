import { isRecord } from '../../common/checks.js';
import { wrongType } from '../../common/errors.js';
import { verbose } from '../../common/verbose.js';
import { areFromMap, checkArguments } from '../../common/surplus.js';
import { drawInteger } from '../../distributions/families/integer.js';
import type { WordBuffer } from '../../distributions/word-buffer.js';
import { itemOf, noItems, populationOf, sizeOf, type Population } from './items.js';

/** The options of a call of `choice` that has a number in their place, or more than two arguments. */
export function optionsAmong(given: ArrayLike<unknown>): unknown {
  const options = given[1];
  // In `map(choice.bind(rng, items))`, the second argument is map's item, unless it has weights.
  const isWeighted = isRecord(options) && (options.weights ?? options.logits);
  if (given.length === 4 && !isWeighted && areFromMap(given, 1)) return undefined;
  // In `choice(10, 20)` the 20 is more likely an item than a surplus, so it is refused as options.
  const isPairOfNumbers = typeof given[0] === 'number' && typeof options === 'number';
  const arity = typeof options === 'object' || isPairOfNumbers ? 2 : 1;
  const rules = { optional: 1, advice: verbose('rng.sample picks several') };
  const used = checkArguments('rng.choice(items, { weights })', given, arity, rules);
  return used === 2 ? options : undefined;
}

export function checkChoiceOptions(options: unknown): void {
  if (!isRecord(options))
    throw wrongType('options', verbose('an object, as in rng.choice(items, { weights })'), options);
}

/** `indexByOptions` draws a weighted index, or returns -1 if the options have no weights. */
export function choice<Cursor extends WordBuffer>(
  buffer: Cursor,
  items: unknown,
  options: unknown,
  indexByOptions: (buffer: Cursor, items: Population, options: unknown) => number,
): unknown {
  const population = populationOf(items);
  const count = sizeOf(population);
  if (count === 0) throw noItems();
  const index =
    options === undefined || options === null ? -1 : indexByOptions(buffer, population, options);
  return itemOf(population, index >= 0 ? index : drawInteger(buffer, 0, count - 1));
}

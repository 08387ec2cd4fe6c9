// From the arguments of a call, such as gamma(2), to a family's parameters.
import { checkArguments, checkNotFirstIndex } from '../common/surplus.js';
import type { Family } from './family.js';

/** They are not yet checked. */
export function parametersOf(family: Family, given: ArrayLike<unknown>): unknown[] {
  const { kind, names } = family;
  const { defaults = [], refusesIndex = false } = 'compile' in family ? {} : family;
  const usage = `${kind}(${names.join(', ')})`;
  const count = names.length;
  if (refusesIndex) checkNotFirstIndex(usage, given);
  const endsInIndex = checkArguments(usage, given, count);
  const kept = endsInIndex && (refusesIndex || defaults.length > 0) ? count - 1 : count;
  return names.map((_, i) => {
    const value =
      i >= kept || given[i] === undefined ? defaults[i + defaults.length - count] : given[i];
    // JSON cannot carry -0.
    return value === 0 ? 0 : value;
  });
}

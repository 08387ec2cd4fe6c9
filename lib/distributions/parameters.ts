// From the arguments of a call, such as gamma(2), to a family's parameters.
import { checkArguments } from '../common/surplus.js';
import type { Family } from './family.js';

/** It fills in the defaults, and leaves the values unchecked. */
export function parametersOf(family: Family, given: ArrayLike<unknown>): unknown[] {
  const { kind, names } = family;
  const { defaults = [], refusesArrayFrom, onDefault } = 'compile' in family ? {} : family;
  const count = names.length;
  const rules = { optional: defaults.length, refusesArrayFrom };
  // Three arguments for three parameters are never taken for map's, as the last may be an array.
  const used =
    given.length > count || (given.length === 2 && given[1] === 0)
      ? checkArguments(`${kind}(${names.join(', ')})`, given, count, rules)
      : count;
  if (given.length < count) onDefault?.(given[0]);
  return names.map((_, i) => {
    const value =
      i >= used || given[i] === undefined ? defaults[i + defaults.length - count] : given[i];
    // JSON cannot carry -0.
    return value === 0 ? 0 : value;
  });
}

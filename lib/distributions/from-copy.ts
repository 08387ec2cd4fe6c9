// Rebuilds a distribution from a copy of its fields, or from one that another bundle made.
import { checkChoice, checkOptions, isRecord } from '../common/checks.js';
import { wrongType } from '../common/errors.js';
import { isBranded } from './brand.js';
import { familyOf, type AnyFactory } from './factory.js';
import { atFixedWidth } from './fixed-width.js';
import { UNCHANGING } from './parameter-arrays.js';

/** By kind. */
export type Factories = Readonly<Record<string, AnyFactory>>;

function remake(copy: unknown, factories: Factories): object {
  if (!isRecord(copy))
    throw wrongType('distribution', 'a distribution, such as normal(0, 1)', copy);
  if (copy.kind === undefined) {
    const expected =
      'a distribution, which has a kind (options come third, as in fill(out, undefined, { threads }))';
    throw wrongType('distribution', expected, copy);
  }
  const kind = checkChoice('distribution.kind', copy.kind, Object.keys(factories));
  const family = familyOf(factories[kind]);
  const nulls = 'nulls' in family ? family.nulls : undefined;
  const { fixedWidth } = checkOptions(
    copy,
    ['kind', ...family.names, 'fixedWidth'],
    `a ${kind} distribution`,
  );
  const parameters = family.names.map((name) => {
    const value = copy[name];
    // A default must not stand in for a field that was lost.
    if (value === undefined)
      throw wrongType(name, `given in a copy of a ${kind} distribution`, value);
    const restored = (entry: unknown): unknown =>
      entry === null ? (nulls?.[name] ?? null) : entry;
    return nulls && Array.isArray(value) ? value.map(restored) : restored(value);
  });
  const made = factories[kind](...parameters);
  if (fixedWidth === undefined) return made;
  if (fixedWidth !== true)
    throw wrongType('distribution.fixedWidth', 'true, or left out', fixedWidth);
  return atFixedWidth(made);
}

/** A getter counts as mutable, unless it is marked as UNCHANGING. */
function isDeeplyFrozen(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return true;
  if (!Object.isFrozen(value)) return false;
  if (Array.isArray(value)) return value.every(isDeeplyFrozen);
  if (UNCHANGING in value) return true;
  const properties = Object.values(Object.getOwnPropertyDescriptors(value));
  return properties.every((property) => 'value' in property && isDeeplyFrozen(property.value));
}

const remade = new WeakMap<object, object>();

/**
 * The distribution itself if this bundle made it, or else an equal one that is branded. The result is
 * cached for a deeply frozen copy, such as another bundle's distribution.
 */
export function toBranded(factories: Factories, distribution: unknown): object {
  if (isBranded(distribution)) return distribution as object;
  let branded = remade.get(distribution as object);
  if (branded) return branded;
  branded = remake(distribution, factories);
  const copy = distribution as object;
  // An inherited field is not frozen with the copy.
  const ownsEveryField = (): boolean =>
    Object.keys(branded).every((name) => Object.hasOwn(copy, name));
  if (isDeeplyFrozen(copy) && ownsEveryField()) remade.set(copy, branded);
  return branded;
}

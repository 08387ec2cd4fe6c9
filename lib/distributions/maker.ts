// Builds the functions that users call, such as `gamma`.
import { isList } from '../common/checks.js';
import { checkArguments } from '../common/surplus.js';
import { Brand } from './brand.js';
import type { AnyFamily, Family, Kinded, Signature } from './family.js';
import { FLOAT64 } from './limits.js';
import { makeListed } from './listed.js';
import type { Maker } from './maker-type.js';

export type AnyMaker = (...parameters: unknown[]) => Kinded;

const SIGNATURES = new WeakMap<object, Signature>();

export function signatureOf(make: AnyMaker): Signature {
  return SIGNATURES.get(make) as Signature;
}

/** Registers a maker that is written out, since some of its parameters are always lists. */
export function withSignature<Make extends object>(signature: Signature, make: Make): Make {
  SIGNATURES.set(make, signature);
  return make;
}

function usageOf({ kind, names }: Signature): string {
  return `${kind}(${names.join(', ')})`;
}

function makeWithCare(family: AnyFamily, given: unknown[]): object {
  const { names, defaults = [] } = family;
  if (given.length > names.length) checkArguments(usageOf(family), given, names.length);
  const parameters = names.map((_, i) => {
    const value = given[i] === undefined ? defaults[i + defaults.length - names.length] : given[i];
    // JSON cannot carry -0.
    return value === 0 ? 0 : value;
  });
  if (parameters.some(isList)) return makeListed(family, parameters);
  family.check(FLOAT64, ...(parameters as number[]));
  return Brand.onto(family.fields(...(parameters as number[])), family);
}

export function makerOf<Fields extends Kinded, Numbers extends unknown[]>(
  family: Family<Fields>,
): Maker<Fields, Numbers> {
  const { kind, names, check, fields, defaults = [] } = family;
  const count = names.length;
  const required = count - defaults.length;
  const [first, second, third, fourth] = [0, 1, 2, 3].map((i) =>
    i < count ? defaults[i - required] : 0,
  );
  const isPlain = (value: unknown): value is number => typeof value === 'number';

  // Programs call these once a draw, so up to four numbers take a path that makes no array.
  function make(
    a: unknown = first,
    b: unknown = second,
    c: unknown = third,
    d: unknown = fourth,
  ): object {
    if (
      count > 4 ||
      arguments.length > count ||
      !(isPlain(a) && isPlain(b) && isPlain(c) && isPlain(d))
    ) {
      return makeWithCare(family, Array.from(arguments));
    }
    check(FLOAT64, a, b, c, d);
    return Brand.onto(fields(a + 0, b + 0, c + 0, d + 0), family);
  }
  Object.defineProperties(make, { name: { value: kind }, length: { value: required } });
  return withSignature(family, make) as Maker<Fields, Numbers>;
}

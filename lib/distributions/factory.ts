// Turns a family into its factory: the public function, such as `gamma`, that makes distributions.
import { isList } from '../common/checks.js';
import { brand } from './brand.js';
import type { AnyNumberFamily, Family, Kinded, ListFamily, NumberFamily } from './family.js';
import { FLOAT64 } from './limits.js';
import { withParameterArrays } from './parameter-arrays.js';
import { parametersOf } from './parameters.js';

// The package does not export the next four types, so TypeScript must inline them in a user's own
// declarations. It does that for the result of an index (`[T][0]`) or a condition, which has no name.

/** A distribution as the user sees it, such as `{ kind: 'normal', mean: 0, sd: 1 }`. */
export type Fields<Kind extends string, Names extends string> = [
  { readonly [Name in 'kind' | Names]: Name extends 'kind' ? Kind : number },
][0];

/** The same fields, where any parameter may be an array. */
export type WithArrays<Made> = [
  { readonly [Name in keyof Made]: Name extends 'kind' ? Made[Name] : number | readonly number[] },
][0];

/** Marks the type of a multivariate distribution. The property does not exist at run time. */
export type Multivariate = [{ readonly isMultivariate?: true }][0];

/** A function that makes a one-valued distribution. */
export type Factory<Made, Numbers extends unknown[]> = Made extends unknown
  ? {
      (...parameters: Numbers): Made;
      /** With arrays of one length d, value i takes entry `i % d`, and a bank's stream s entry s. */
      (
        ...parameters: { [Index in keyof Numbers]: Numbers[Index] | ArrayLike<number> }
      ): WithArrays<Made>;
      // A callback's type is inferred from its last signature.
      // eslint-disable-next-line @typescript-eslint/unified-signatures
      (...parameters: Numbers): Made;
    }
  : never;

/** @internal */
export type AnyFactory = (...parameters: unknown[]) => Kinded;

const FAMILIES = /* @__PURE__ */ new WeakMap<object, Family>();

/** @internal */
export function familyOf(factory: object): Family {
  return FAMILIES.get(factory) as Family;
}

function makeSlow(family: AnyNumberFamily, given: ArrayLike<unknown>): Kinded {
  const parameters = parametersOf(family, given);
  if (parameters.some(isList)) return withParameterArrays(family, parameters);
  family.check(FLOAT64, ...(parameters as number[]));
  return brand(family.fields(...(parameters as number[])), family);
}

function numberFactory(family: AnyNumberFamily): AnyFactory {
  const { names, check, fields, defaults = [], onDefault } = family;
  const count = names.length;
  const required = count - defaults.length;
  const [first, second, third, fourth] = [0, 1, 2, 3].map((i) =>
    i < count ? defaults[i - required] : 0,
  );
  const isNumber = (value: unknown): value is number => typeof value === 'number';

  // Programs call a factory once a draw, so plain numbers take a fast path that allocates no array.
  return function (
    a: unknown = first,
    b: unknown = second,
    c: unknown = third,
    d: unknown = fourth,
  ) {
    if (
      arguments.length > count ||
      !(isNumber(a) && isNumber(b) && isNumber(c) && isNumber(d)) ||
      (b === 0 && defaults.length === 2)
    ) {
      return makeSlow(family, arguments);
    }
    if (arguments.length < count) onDefault?.(a);
    check(FLOAT64, a, b, c, d);
    return brand(fields(a + 0, b + 0, c + 0, d + 0), family);
  };
}

function listFactory(family: ListFamily): AnyFactory {
  return (...given) => {
    const parameters = given.length > family.names.length ? parametersOf(family, given) : given;
    return brand(...family.compile(...(parameters as never[])));
  };
}

function mainFactory(family: Family): AnyFactory {
  const takesLists = 'compile' in family;
  const factory = takesLists ? listFactory(family) : numberFactory(family);
  const length = family.names.length - (takesLists ? 0 : (family.defaults?.length ?? 0));
  const properties = { name: { value: family.kind }, length: { value: length } };
  return Object.defineProperties(factory, properties);
}

function register(family: Family): object {
  // lib/lite makes a smaller factory from the family, and so needs only a key for `familyOf`.
  const factory = globalThis.THUNDERING_IS_LITE ? {} : mainFactory(family);
  FAMILIES.set(factory, family);
  return factory;
}

/** @internal */
export function factoryOf<Made extends Kinded, Numbers extends unknown[]>(
  family: NumberFamily<Made>,
): Factory<Made, Numbers> {
  return register(family) as Factory<Made, Numbers>;
}

/** @internal */
export function listFactoryOf<Made extends Kinded>(family: ListFamily<Made>): () => Made {
  return register(family) as () => Made;
}

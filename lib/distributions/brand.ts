// A distribution is a plain frozen object. Those that this bundle made carry hidden private fields,
// their brand, which shows that they were checked and says how to draw from them.
import type { Compiled, Draw } from './compiled.js';
import type { AnyNumberFamily } from './family.js';

// `super(object)` on a constructor that returns its argument makes `this` that very object, so a
// subclass can add a private field to it. That is as invisible as a WeakMap, and much quicker.
const ReturnsItsArgument = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

/**
 * In a program with many kinds of distribution, testing for the brand is a fifth of a draw's time.
 * Reading it and catching the error costs nothing until it fails, but is then too slow to repeat.
 */
let hasMetUnbranded = false;

class Brand extends ReturnsItsArgument {
  /** A family is compiled only when a fill needs it, since a single draw does not. */
  #source: Compiled | AnyNumberFamily;
  readonly #draw: Draw | undefined;

  constructor(fields: object, source: Compiled | AnyNumberFamily) {
    super(fields);
    this.#source = source;
    this.#draw = source.draw;
  }

  static readonly isBranded = (value: unknown): boolean =>
    typeof value === 'object' && value !== null && #source in value;

  static readonly drawOf = (value: unknown): Draw | undefined => {
    if (hasMetUnbranded && !Brand.isBranded(value)) return undefined;
    try {
      return (value as Brand).#draw;
    } catch {
      hasMetUnbranded = true;
      return undefined;
    }
  };

  static readonly compiledOf = (branded: object): Compiled => {
    const source = (branded as Brand).#source;
    if ('forCore' in source) return source;
    return ((branded as Brand).#source = compileNumbers(source, branded as Record<string, number>));
  };
}

function compileNumbers(family: AnyNumberFamily, fields: Record<string, number>): Compiled {
  const { kind, names, width, check, range, toCore, draw, law = kind } = family;
  const parameters = names.map((name) => fields[name]);
  return {
    law,
    width,
    draw,
    range: range && (() => range(...parameters)),
    forCore(to) {
      check(to, ...parameters);
      return { parameters: toCore ? toCore(to, ...parameters) : parameters };
    },
    latestSampler: undefined,
  };
}

/** Brands and freezes `fields`, which must have been checked. */
export function brand<Made extends object>(fields: Made, source: Compiled | AnyNumberFamily): Made {
  return Object.freeze(new Brand(fields, source)) as object as Made;
}

/** False for a copy, and for what another bundle made. */
export const isBranded = Brand.isBranded;

/** Undefined unless the value is branded and gives one number at a time. */
export const drawOf = Brand.drawOf;

export const compiledOf = Brand.compiledOf;

// Ties the plain objects that users hold to what is known of them.
import type { AnyFamily } from './family.js';
import type { Model } from './model.js';

/** A model, or for a distribution that has only been drawn from, its family. */
export type Backing = Model | AnyFamily;

// `super(object)` on a constructor that returns its argument makes `this` that very object, so a
// subclass can add a private field to it. That is as invisible as a WeakMap, and much quicker.
const ReturnsItsArgument = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

export class Brand extends ReturnsItsArgument {
  #backing: Backing;

  private constructor(fields: object, backing: Backing) {
    super(fields);
    this.#backing = backing;
  }

  /** Freezes `fields`, which have been checked. */
  static onto<Fields extends object>(fields: Fields, backing: Backing): Fields {
    return Object.freeze(new Brand(fields, backing)) as object as Fields;
  }

  /** Undefined for a copy, which may change from one use to the next. */
  static read(value: unknown): Backing | undefined {
    return typeof value === 'object' && value !== null && #backing in value
      ? value.#backing
      : undefined;
  }

  static replace(branded: object, backing: Backing): void {
    (branded as Brand).#backing = backing;
  }
}

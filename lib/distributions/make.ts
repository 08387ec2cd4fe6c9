// Makes the objects that users hold, and finds the model of one, or of a copy of one.
import { checkChoice, checkOptions, isRecord } from '../common/checks.js';
import { wrongType } from '../common/errors.js';
import { CONTINUOUS } from './continuous.js';
import { categoricalModel, DISCRETE } from './discrete.js';
import type { Family, Model } from './model.js';
import { checkWeights } from './weights.js';

// A constructor that returns its argument lets a subclass add a private field to a plain object.
// That is as invisible as a WeakMap, and several times quicker.
const Existing = function (object: object): object {
  return object;
} as unknown as new (object: object) => object;

class Checked extends Existing {
  readonly #model: Model;

  constructor(fields: object, model: Model) {
    super(fields);
    this.#model = model;
    Object.freeze(this);
  }

  static modelOf(value: unknown): Model | undefined {
    return typeof value === 'object' && value !== null && #model in value
      ? value.#model
      : undefined;
  }
}

/** Makes one kind. It remembers its latest, so that `rng.draw(gamma(2, 3))` is cheap in a loop. */
class Maker {
  readonly names: readonly string[];
  readonly #kind: string;
  readonly #model: Family['model'];
  #parameters = [NaN, NaN, NaN];
  #latest: object = {};

  constructor(kind: string, { names, model }: Family) {
    this.names = names;
    this.#kind = kind;
    this.#model = model;
  }

  make(first: number, second?: number, third?: number): object {
    const { names } = this;
    const known = this.#parameters;
    const isKnown =
      first === known[0] &&
      (names.length < 2 || second === known[1]) &&
      (names.length < 3 || third === known[2]);
    return isKnown ? this.#latest : this.#makeNew([first, second, third] as number[]);
  }

  #makeNew(given: number[]): object {
    // JSON cannot carry -0.
    const parameters = given.map((value) => (value === 0 ? 0 : value));
    const model = this.#model(parameters[0], parameters[1], parameters[2]);
    const fields: Record<string, unknown> = { kind: this.#kind };
    this.names.forEach((name, i) => (fields[name] = parameters[i]));
    this.#parameters = parameters;
    return (this.#latest = new Checked(fields, model));
  }
}

const FAMILIES = { ...CONTINUOUS, ...DISCRETE };

export const MAKERS = Object.fromEntries(
  Object.entries(FAMILIES).map(([kind, family]) => [kind, new Maker(kind, family)]),
) as Record<keyof typeof FAMILIES, Maker>;

export function makeCategorical(weights: unknown): object {
  const copy = checkWeights(weights);
  const fields = { kind: 'categorical', weights: Object.freeze(Array.from(copy)) };
  return new Checked(fields, categoricalModel(copy));
}

const KIND_NAMES = [...(Object.keys(MAKERS) as (keyof typeof MAKERS)[]), 'categorical'] as const;

function modelOfCopy(copy: unknown): Model {
  if (!isRecord(copy))
    throw wrongType('distribution', 'a distribution, such as normal(0, 1)', copy);
  const kind = checkChoice('distribution.kind', copy.kind, KIND_NAMES);
  const names = kind === 'categorical' ? ['weights'] : MAKERS[kind].names;
  checkOptions(copy, ['kind', ...names], `a ${kind} distribution`);
  if (kind === 'categorical') return categoricalModel(checkWeights(copy.weights));
  const [first, second, third] = names.map((name) => copy[name] as number);
  return modelOf(MAKERS[kind].make(first, second, third));
}

/** Undefined for a copy, which may change from one use to the next. */
export function ownModelOf(distribution: unknown): Model | undefined {
  return Checked.modelOf(distribution);
}

export function modelOf(distribution: unknown): Model {
  return Checked.modelOf(distribution) ?? modelOfCopy(distribution);
}

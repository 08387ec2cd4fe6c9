import { checkBoolean, checkOptions } from '../common/checks.js';
import { badOption, coded, wrongType } from '../common/errors.js';
import { INSPECT } from '../common/inspect.js';
import type { Seed } from '../common/key.js';
import { checkArguments, OPTIONAL_LAST } from '../common/surplus.js';
import type { StreamState } from '../distributions/word-buffer.js';
import { BaseRng, cursorOf, RNG_CURSOR } from '../generator/base-rng.js';
import { checkChoiceOptions, choice, optionsAmong } from '../generator/picks/choice.js';
import { sizeOf, weightsOf, type Population } from '../generator/picks/items.js';
import { indexByWeights } from '../generator/picks/running-sums.js';
import { uniformPicker, sample, type Picker } from '../generator/picks/sample.js';
import { openSaved, RNG_FORMAT, type SavedRng, type StoredRng } from '../generator/saved-state.js';
import {
  checkCreateArguments,
  initialState,
  optionsOf,
  SEED_OPTIONS,
  type SeedOptions,
} from '../generator/seed-options.js';
import { LiteCursor } from './cursor.js';
import type { Distribution, RowDistribution } from './distributions.js';
import { DRAW, type LiteDraw } from './factory.js';

/** `WeightFunction` is the type of a function that may stand in for the list of weights. */
export interface ChoiceOptions<WeightFunction = never> {
  /** One for each item, or a function of the item and its index. They need not sum to 1, and an item of weight 0 is never drawn. */
  weights?: ArrayLike<number> | WeightFunction | undefined;
}

export interface SampleOptions {
  /** Whether an item can be drawn again. False by default. */
  replace?: boolean | undefined;
}

/** Refuses by name the options that only the main entry has. */
function checkLiteOptions<Name extends string>(
  options: unknown,
  names: readonly Name[],
  lacking: readonly string[],
): Partial<Record<Name, unknown>> {
  const checked = checkOptions(options, [...names, ...lacking]);
  const name = lacking.find((each) => checked[each] !== undefined);
  if (name === undefined) return checked as Partial<Record<Name, unknown>>;
  throw badOption(`the option ${name} needs 'thundering', not 'thundering/lite'`);
}

function indexByOptions(cursor: LiteCursor, items: Population, options: unknown): number {
  const count = sizeOf(items);
  checkChoiceOptions(options);
  const { weights } = checkLiteOptions(options, ['weights'], ['logits']);
  return weights === undefined
    ? -1
    : indexByWeights(cursor, weightsOf(items, weights, count), count);
}

function pickerByOptions(
  cursor: LiteCursor,
  items: Population,
  count: number,
  options: unknown,
): Picker {
  const { replace = false } = checkLiteOptions(options, ['replace'], ['weights', 'logits']);
  return uniformPicker(cursor, sizeOf(items), count, checkBoolean('replace', replace));
}

function rngAt({ key, firstStream, position }: StreamState): Rng {
  return new Rng(new LiteCursor(key, firstStream, position));
}

/** One stream of one key, and a position in it. Each member means what it does in `thundering`. */
export class Rng extends BaseRng {
  /** @internal */
  declare readonly [RNG_CURSOR]: LiteCursor | undefined;

  /** @internal */
  constructor(cursor: LiteCursor) {
    super();
    // Not a private field, which React Native's compiler would rewrite.
    Object.defineProperty(this, RNG_CURSOR, { value: cursor });
  }

  /**
   * One value of a distribution from `thundering/lite`.
   * @param distribution From a function such as `gamma`.
   * @example rng.draw(gamma(2, 3)); // => 3.55…
   */
  draw(distribution: Distribution): number;
  draw(distribution: RowDistribution): Float64Array;
  draw(distribution: Distribution | RowDistribution): number | Float64Array;
  // A callback's type is inferred from its last signature.
  // eslint-disable-next-line @typescript-eslint/unified-signatures
  draw(distribution: Distribution): number;
  draw(distribution: unknown): number | Float64Array {
    if (arguments.length > 1) checkArguments('rng.draw(distribution)', arguments, 1);
    const cursor = cursorOf(this);
    const draw = (distribution as { [DRAW]?: LiteDraw } | null | undefined)?.[DRAW];
    if (draw) return draw(cursor, distribution as never);
    throw wrongType(
      'distribution',
      "from 'thundering/lite' (a copy needs 'thundering')",
      distribution,
    );
  }

  /**
   * One of 0 to `count - 1`.
   * @param count A safe integer from 1.
   * @param options `weights`, one for each.
   * @example rng.choice(3); // => 2
   */
  choice(count: number, options?: ChoiceOptions<(item: number, index: number) => number>): number;
  /**
   * One of the items. The types allow a number in place of options only so that `map` can pass its index.
   * @param items An array, text or any other iterable.
   * @param options `weights`, one for each.
   * @throws {RangeError} If there is no item, or every weight is 0.
   * @example rng.choice(['sun', 'rain'], { weights: [3, 1] }); // => 'sun'
   */
  choice<Item>(
    items: ArrayLike<Item> | Iterable<Item>,
    options?: ChoiceOptions<(item: Item, index: number) => number> | number,
  ): Item;
  choice(items: unknown, options?: unknown): unknown {
    const cursor = cursorOf(this);
    if (arguments.length > 2 || typeof options === 'number') options = optionsAmong(arguments);
    return choice(cursor, items, options, indexByOptions);
  }

  /**
   * A new array of `count` of the numbers 0 to `population - 1`, in the order drawn.
   * @param population A safe integer.
   * @param count Up to 2^24.
   * @param options `replace`.
   * @throws {RangeError} If there are too few to draw without `replace`.
   * @example rng.sample(52, 3); // => [ 36, 18, 12 ]
   */
  sample(population: number, count: number, options?: SampleOptions): number[];
  /**
   * A new array of `count` of the items, in the order drawn.
   * @param items An array, text or any other iterable.
   * @param count Up to 2^24.
   * @param options `replace`.
   * @throws {RangeError} If there are too few to draw without `replace`.
   * @example rng.sample(['a', 'b', 'c'], 2); // => [ 'c', 'b' ]
   */
  sample<Item>(
    items: ArrayLike<Item> | Iterable<Item>,
    count: number,
    options?: SampleOptions,
  ): Item[];
  sample(items: unknown, count: number, options?: SampleOptions): unknown[] {
    const usage = 'rng.sample(items, count, options)';
    if (arguments.length > 3 && checkArguments(usage, arguments, 3, OPTIONAL_LAST) < 3)
      options = undefined;
    return sample(cursorOf(this), items, count, options, pickerByOptions);
  }

  /**
   * The method that users most often miss. No other has a stub, since programs may tell the two
   * entries apart by testing for one.
   * @internal
   */
  normal(): never {
    const message = "rng.normal() needs 'thundering': write rng.draw(normal())";
    throw coded('ERR_THUNDERING_TYPE', new TypeError(message));
  }

  /** @internal */
  [INSPECT](): SavedRng {
    return this.toJSON();
  }
}

const BACKEND_OPTIONS = ['backend', 'fpga'];

/**
 * Makes a generator. One seed gives the same values here as in `thundering`, in every release.
 * @param seedOrOptions A string, number, bigint, bytes or list, or options. With no seed or key,
 *   the key is random.
 * @throws {TypeError} For an unknown option, or a seed of another kind.
 * @example createRng(42).int(1, 6); // => 5
 * @example createRng({ seed: ['world', 7], stream: 3 });
 */
export function createRng(seedOrOptions?: Seed | SeedOptions): Rng {
  if (arguments.length > 1) checkCreateArguments(arguments);
  const given = optionsOf(seedOrOptions);
  return rngAt(initialState(checkLiteOptions(given, SEED_OPTIONS, BACKEND_OPTIONS)));
}

/** Opens what `JSON.stringify(rng)` gave in either entry, as text or parsed. */
export function restoreRng(saved: StoredRng): Rng {
  if (checkArguments('restoreRng(saved)', arguments, 2, OPTIONAL_LAST) === 2)
    checkLiteOptions(arguments[1], [], BACKEND_OPTIONS);
  return openSaved(saved, RNG_FORMAT, rngAt);
}

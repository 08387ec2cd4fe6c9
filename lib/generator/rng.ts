import type { BackendName } from '../backends/engine/engine.js';
import { ARRAY_TYPES, checkArray, type FillableArray } from '../common/arrays.js';
import { checkOptions, checkSignal, checkStreamId, checkThreads } from '../common/checks.js';
import { INSPECT, shown, type Inspect } from '../common/inspect.js';
import { checkArguments, SINGLE_DRAW, OPTIONAL_LAST, STRICT } from '../common/surplus.js';
import { compiledOf, drawOf } from '../distributions/brand.js';
import { samplerOf } from '../distributions/compiled.js';
import type { Distribution, RowDistribution } from '../distributions/distribution.js';
import { FACTORIES, samplerFor } from '../distributions/every-kind.js';
import { toBranded } from '../distributions/from-copy.js';
import { Bank, bankCursor, type BankOptions } from './bank.js';
import { checkUnnested, cursorOf, RNG_CURSOR } from './base-rng.js';
import { MAX_FIRST_WORDS } from './caches/shortcuts.js';
import { fillIfSmall } from './caches/small-fills.js';
import { setState, stateOf } from './caches/snapshots.js';
import { SHARED_CURSOR } from './cursor-access.js';
import { MIN_REFILL, type Cursor } from './cursor.js';
import { fillArguments, type AsyncFillOptions, type FillOptions } from './fill-options.js';
import { choice, optionsAmong } from './picks/choice.js';
import { sample } from './picks/sample.js';
import { permutation } from './picks/shuffle.js';
import { ShuffledRange } from './picks/shuffled-range.js';
import { drawString, drawUuid } from './picks/text.js';
import {
  indexByOptions,
  pickerByOptions,
  type ChoiceOptions,
  type SampleOptions,
} from './picks/weighted.js';
import { planReader, type Chunks, type ReaderOptions, type ValueType } from './readers/plan.js';
import { Reader } from './readers/reader.js';
import { checkWholeRows } from './rows.js';
import type { SavedRng, StoredRng } from './saved-state.js';
import { SingleDraws } from './single-draws.js';

/** A longer row is quicker by a fill. */
const SHORT_ROW = 8;

/** The slow path of `draw`: for a copy of a distribution, or one that gives rows. */
function drawSlow(cursor: Cursor, distribution: unknown): number | Float64Array {
  const branded = toBranded(FACTORIES, distribution);
  const draw = drawOf(branded);
  if (draw) return draw(cursor, branded as never);
  const compiled = compiledOf(branded);
  const { dimension = 0, drawRow } = compiled;
  // At the stream's end, single draws could stop half-way through the row.
  if (drawRow && dimension > 0 && dimension <= SHORT_ROW && cursor.isFarFromEnd)
    return drawRow(cursor);
  const row = new Float64Array(dimension);
  cursor.fill(row, samplerOf(compiled, ARRAY_TYPES.float64), 'single', 1);
  return row;
}

let lastTrial: Cursor | undefined;

/**
 * `root.derive(trial)`, with a fuller buffer if the last trial needed one: a trial's generator is
 * soon dropped, so its memory matters less than a second refill.
 * @internal
 */
export function deriveForTrial(root: Rng, trial: number): Rng {
  const rng = root.derive(trial);
  const tookFew = lastTrial?.origin === 0n && lastTrial.next - lastTrial.start <= MIN_REFILL;
  lastTrial = cursorOf(rng);
  if (!tookFew) lastTrial.refill(MAX_FIRST_WORDS);
  return rng;
}

/** One stream of one key, and a position in it. `createRng` and `restoreRng` make one. */
export class Rng extends SingleDraws {
  readonly #cursor: Cursor;

  /** @internal */
  constructor(cursor: Cursor) {
    super();
    this.#cursor = cursor;
  }

  /** @internal */
  get [RNG_CURSOR](): Cursor | undefined {
    return #cursor in this ? this.#cursor : undefined;
  }

  /** @internal */
  get [SHARED_CURSOR](): Cursor | undefined {
    return this[RNG_CURSOR];
  }

  get backend(): BackendName {
    return cursorOf(this).engine.name;
  }

  /** What `toJSON` gives, frozen. Setting it moves this very generator, to any key, stream and position. */
  override get state(): Readonly<SavedRng> {
    return stateOf(cursorOf(this));
  }

  override set state(saved: StoredRng) {
    setState(cursorOf(this), saved);
  }

  /**
   * One value of a distribution, the same as a fill of a Float64Array gives.
   * @param distribution From a function such as `gamma`, or a copy of one.
   * @example rng.draw(categorical([5, 0, 2])); // => 0
   */
  draw(distribution: Distribution): number;
  /**
   * One row of a multivariate distribution, or of one with arrays of parameters.
   * @param distribution Such as `dirichlet([1, 2])` or `poisson([1, 10])`.
   * @example rng.draw(poisson([1, 10])); // => Float64Array(2) [ 0, 12 ]
   */
  draw(distribution: RowDistribution): Float64Array;
  draw(distribution: Distribution | RowDistribution): number | Float64Array;
  // A callback's type is inferred from its last signature.
  // eslint-disable-next-line @typescript-eslint/unified-signatures
  draw(distribution: Distribution): number;
  draw(distribution: unknown): number | Float64Array {
    if (arguments.length > 1) checkArguments('rng.draw(distribution)', arguments, 1, SINGLE_DRAW);
    const cursor = cursorOf(this);
    const draw = drawOf(distribution);
    return draw ? draw(cursor, distribution as never) : drawSlow(cursor, distribution);
  }

  /**
   * One of 0 to `count - 1`, each as likely as any other unless there are weights or logits.
   * @param count A safe integer from 1.
   * @param options `weights` or `logits`, one for each.
   * @example rng.choice(3, { logits: [0.2, -1, 4] }); // => 2
   */
  choice(count: number, options?: ChoiceOptions<(item: number, index: number) => number>): number;
  /**
   * One of the items, each as likely as any other unless there are weights or logits. For several, use
   * `sample`. The types allow a number in place of options only so that `map` can pass its index.
   * @param items An array, text or any other iterable.
   * @param options `weights` or `logits`, one for each.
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
   * The numbers 0 to `length - 1`, in the order that `shuffle` would put them.
   * @param length Up to 2^30. `shuffledRange` needs no array.
   * @example rng.permutation(4); // => Uint32Array(4) [ 2, 0, 1, 3 ]
   */
  permutation(length: number): Uint32Array {
    if (arguments.length > 1) checkArguments('rng.permutation(length)', arguments, 1);
    return permutation(cursorOf(this), length);
  }

  /**
   * The numbers 0 to `length - 1` in a random order, with no array: any of them takes constant time
   * and memory. It takes four words. The order differs from `permutation`'s, and for each length.
   *
   * @param length From 0 to 2^53 - 1.
   * @example
   * ```js
   * const order = createRng(42).shuffledRange(50_000_000);
   * const page = order.slice(1_000_000, 1_000_020);
   * order.indexOf(page[3]); // => 1000003
   * ```
   */
  shuffledRange(length: number): ShuffledRange {
    if (arguments.length > 1) checkArguments('rng.shuffledRange(length)', arguments, 1, STRICT);
    return new ShuffledRange(cursorOf(this), length);
  }

  /**
   * A new array of `count` of the numbers 0 to `population - 1`, in the order drawn.
   * @param population A safe integer.
   * @param count Up to 2^24.
   * @param options `replace`, and `weights` or `logits`.
   * @throws {RangeError} If there are too few to draw without `replace`.
   * @example rng.sample(52, 3); // => [ 36, 18, 12 ]
   */
  sample(
    population: number,
    count: number,
    options?: SampleOptions<(item: number, index: number) => number>,
  ): number[];
  /**
   * A new array of `count` of the items, in the order drawn.
   * @param items An array, text or any other iterable.
   * @param count Up to 2^24.
   * @param options `replace`, and `weights` or `logits`.
   * @throws {RangeError} If there are too few to draw without `replace`.
   * @example rng.sample(['a', 'b', 'c'], 2); // => [ 'c', 'b' ]
   */
  sample<Item>(
    items: ArrayLike<Item> | Iterable<Item>,
    count: number,
    options?: SampleOptions<(item: Item, index: number) => number>,
  ): Item[];
  sample(items: unknown, count: number, options?: unknown): unknown[] {
    const usage = 'rng.sample(items, count, options)';
    if (arguments.length > 3 && checkArguments(usage, arguments, 3, OPTIONAL_LAST) < 3)
      options = undefined;
    return sample(cursorOf(this), items, count, options, pickerByOptions);
  }

  /**
   * An RFC 9562 UUID of version 4, from four words. It is for test data, never for secrets.
   * @example rng.uuid(); // => '4436a1b5-cd5c-4456-9a58-733644c676ae'
   */
  uuid(): string {
    if (arguments.length > 0) checkArguments('rng.uuid()', arguments, 0);
    return drawUuid(cursorOf(this));
  }

  /**
   * Text of `length` picks from `alphabet`: a string's code points, or an array's whole strings. By
   * default it is the digits and ASCII letters. The text is for test data, never for secrets.
   * @param length Up to 2^24.
   * @param alphabet Give an array for emoji of several code points.
   * @example rng.string(6, 'ACGT'); // => 'GCAGTG'
   */
  string(length: number, alphabet?: string | readonly string[]): string {
    const usage = 'rng.string(length, alphabet)';
    if (arguments.length > 2 && checkArguments(usage, arguments, 2, OPTIONAL_LAST) < 2)
      alphabet = undefined;
    return drawString(cursorOf(this), length, alphabet);
  }

  /**
   * Fills `out`, uniformly over its type unless a distribution is given, and returns it.
   * @param out Any typed array but a `Float16Array`.
   * @param distribution By default uniform over the type, with floats in [0, 1).
   * @param options `threads`, which never changes the values.
   * @throws {RangeError} If the array's type cannot hold every possible value.
   * @throws {Error} `ERR_THUNDERING_BUSY` while an async fill or a reader is under way.
   * @example rng.fill(new Uint8Array(3), integer(1, 6)); // => Uint8Array(3) [ 5, 3, 2 ]
   */
  fill<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution | RowDistribution,
    options?: FillOptions,
  ): Out {
    if (arguments.length > 2) [distribution, options] = fillArguments('rng.fill', arguments);
    const cursor = cursorOf(this);
    const type = checkArray('out', out);
    const threads =
      options === undefined ? 1 : checkThreads(checkOptions(options, ['threads']).threads);
    if (distribution === undefined && fillIfSmall(cursor, out, type)) return out;
    const sampler = samplerFor(distribution, type);
    checkWholeRows('out.length', out.length, sampler);
    cursor.fill(out, sampler, 'single', threads);
    return out;
  }

  /**
   * As `fill`, without stalling the event loop. Async fills run in call order.
   * @param out Any typed array but a `Float16Array`.
   * @param distribution By default uniform over the type, with floats in [0, 1).
   * @param options `threads`, and an abort `signal`.
   * @throws {Error} `ABORT_ERR` if the signal aborts. The position has then not moved.
   * @example await rng.fillAsync(new Float32Array(1e6), normal(), { threads: 2 });
   */
  async fillAsync<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution | RowDistribution,
    options?: AsyncFillOptions,
  ): Promise<Out> {
    if (arguments.length > 2) [distribution, options] = fillArguments('rng.fillAsync', arguments);
    const cursor = cursorOf(this);
    const sampler = samplerFor(distribution, checkArray('out', out));
    checkWholeRows('out.length', out.length, sampler);
    const { threads, signal } = checkOptions(options, ['threads', 'signal']);
    const control = { threads: checkThreads(threads), signal: checkSignal(signal) };
    await cursor.fillAsync(out, sampler, 'single', control);
    return out;
  }

  /**
   * An async iterator of chunks. It holds this generator from its first read until it ends.
   * @param options By default it gives uniform float64 values without end.
   * @example for await (const chunk of rng.reader({ length: 1e5 })) console.log(chunk.length);
   */
  reader<Type extends ValueType = 'float64'>(options?: ReaderOptions<Type>): Reader<Chunks[Type]> {
    if (arguments.length > 1) checkArguments('rng.reader(options)', arguments, 1);
    return new Reader(planReader(cursorOf(this), 'single', options));
  }

  /**
   * A bank of consecutive streams of the same key, at position 0.
   * @param options `count`, and the `first` stream id.
   * @throws {RangeError} Unless this generator is stream 0. Use `derive` there.
   * @example rng.streams({ count: 2048 }).fill(new Uint32Array(2048 * 64));
   */
  streams(options: BankOptions): Bank {
    if (arguments.length > 1) checkArguments('rng.streams(options)', arguments, 1);
    const { engine, key } = checkUnnested(cursorOf(this));
    const { first = 0, count } = checkOptions(options, ['first', 'count']);
    return new Bank(bankCursor(engine, key, checkStreamId('first', first), count, 0n));
  }

  /** @internal */
  [INSPECT](_: number, options: object, inspect: Inspect): unknown {
    const { key, streamId, position, backend } = this;
    return shown('Rng', { key, streamId, position, backend }, options, inspect);
  }
}

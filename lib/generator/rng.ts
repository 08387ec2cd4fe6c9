import type { BackendName } from '../backends/engine/engine.js';
import { ARRAY_TYPES, checkArray, type FillableArray } from '../common/arrays.js';
import {
  checkOptions,
  checkPosition,
  checkSignal,
  checkStreamId,
  checkThreads,
} from '../common/checks.js';
import { coded } from '../common/errors.js';
import { deriveKey, formatKey, type Seed } from '../common/key.js';
import { areFromMap, checkArguments } from '../common/surplus.js';
import { Brand } from '../distributions/brand.js';
import type { Distribution, RowDistribution } from '../distributions/distribution.js';
import { modelOf, ownForm, samplerFor } from '../distributions/lookup.js';
import { Bank, bankCursor, type BankOptions } from './bank.js';
import { Cursor } from './cursor.js';
import type { AsyncFillOptions, FillOptions } from './fill-options.js';
import { INSPECT, shown, type Inspect } from './inspect.js';
import { choice, type ChoiceOptions } from './picks/choice.js';
import { sample, type SampleOptions } from './picks/sample.js';
import { permutation, shuffle, type Shufflable } from './picks/shuffle.js';
import { drawString, drawUuid } from './picks/text.js';
import { planReader, type Chunks, type ReaderOptions, type ValueType } from './readers/plan.js';
import { Reader } from './readers/reader.js';
import { checkWholeRows } from './rows.js';
import { RNG_FORMAT, type SavedRng } from './saved-state.js';
import { cursorOf, SingleDraws } from './single-draws.js';
import { fillIfSmall } from './small-fills.js';

function drawCopyOrRow(cursor: Cursor, distribution: unknown): number | Float64Array {
  const own = ownForm(distribution);
  const draw = Brand.read(own)?.draw;
  if (draw) return draw(cursor, own as never);
  const sampler = modelOf(own).samplerFor(ARRAY_TYPES.float64);
  const row = new Float64Array(sampler.dimension);
  cursor.fill(row, sampler, 'single', 1);
  return row;
}

function checkUnnested(cursor: Cursor): Cursor {
  if (cursor.firstStream === 0n) return cursor;
  const message =
    `stream ids do not nest, and this generator is already stream ${cursor.firstStream}: ` +
    'call derive(label) for a new key with streams of its own';
  throw coded('ERR_THUNDERING_NESTED_STREAM', new RangeError(message));
}

/** One stream of one key, and a position in it. `createRng` and `restoreRng` make one. */
export class Rng extends SingleDraws {
  /** The key, as 64 hex digits. */
  get key(): string {
    return formatKey(cursorOf(this).key);
  }

  get streamId(): bigint {
    return cursorOf(this).firstStream;
  }

  /** The number of 32-bit words before the next draw. */
  get position(): bigint {
    return cursorOf(this).position;
  }

  get backend(): BackendName {
    return cursorOf(this).engine.name;
  }

  /** One value of a distribution, the same as a fill of a Float64Array gives. */
  draw(distribution: Distribution): number;
  /** One row of a multivariate distribution, or of one with arrays of parameters. */
  draw(distribution: RowDistribution): Float64Array;
  draw(distribution: Distribution | RowDistribution): number | Float64Array;
  // A callback's type is inferred from its last signature.
  // eslint-disable-next-line @typescript-eslint/unified-signatures
  draw(distribution: Distribution): number;
  draw(distribution: unknown): number | Float64Array {
    if (arguments.length > 1)
      checkArguments('rng.draw(distribution)', arguments, 1, 'rng.fill makes many values');
    const cursor = cursorOf(this);
    const draw = Brand.read(distribution)?.draw;
    return draw ? draw(cursor, distribution as never) : drawCopyOrRow(cursor, distribution);
  }

  /** One of 0 to `count - 1`, each as likely as any other unless there are weights or logits. */
  choice(count: number, options?: ChoiceOptions): number;
  /** One of the items, each as likely as any other unless there are weights or logits. */
  choice<Item>(items: ArrayLike<Item> | Iterable<Item>, options?: ChoiceOptions | number): Item;
  choice(items: unknown, options?: unknown): unknown {
    const cursor = cursorOf(this);
    if (arguments.length <= 2 && typeof options !== 'number') return choice(cursor, items, options);
    // `map` and `Array.from` give an index where the options would be.
    if (areFromMap(arguments, 1)) return choice(cursor, items, undefined);
    // After a count, a number is more likely a misplaced item, so the check of options refuses it.
    if (typeof items === 'number' && typeof options === 'number')
      return choice(cursor, items, options);
    const hasOptions = typeof options === 'object';
    checkArguments(
      'rng.choice(items, { weights })',
      arguments,
      hasOptions ? 2 : 1,
      'rng.sample picks several',
    );
    return choice(cursor, items, hasOptions ? options : undefined);
  }

  /** Puts an array or a typed array in a random order, in place, and returns it. */
  shuffle<List extends Shufflable>(items: List): List {
    if (arguments.length > 1) checkArguments('rng.shuffle(items)', arguments, 1);
    shuffle(cursorOf(this), items);
    return items;
  }

  /** The numbers 0 to `length - 1`, in the order that `shuffle` would put them. */
  permutation(length: number): Uint32Array {
    if (arguments.length > 1) checkArguments('rng.permutation(length)', arguments, 1);
    return permutation(cursorOf(this), length);
  }

  /** A new array of `count` of the numbers 0 to `population - 1`, in the order drawn. */
  sample(population: number, count: number, options?: SampleOptions): number[];
  /** A new array of `count` of the items, in the order drawn. */
  sample<Item>(
    items: ArrayLike<Item> | Iterable<Item>,
    count: number,
    options?: SampleOptions,
  ): Item[];
  sample(items: unknown, count: number, options?: SampleOptions): unknown[] {
    if (arguments.length > 3) checkArguments('rng.sample(items, count, options)', arguments, 3);
    return sample(cursorOf(this), items, count, options);
  }

  /** An RFC 9562 UUID of version 4, from four words. It is for test data, never for secrets. */
  uuid(): string {
    if (arguments.length > 0) checkArguments('rng.uuid()', arguments, 0);
    return drawUuid(cursorOf(this));
  }

  /**
   * Text of `length` code points from `alphabet`, by default the digits and ASCII letters. It is for
   * test data, never for secrets.
   */
  string(length: number, alphabet?: string): string {
    if (arguments.length > 2) checkArguments('rng.string(length, alphabet)', arguments, 2);
    return drawString(cursorOf(this), length, alphabet);
  }

  /** Fills `out`, uniformly over its type unless a distribution is given, and returns it. */
  fill<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution | RowDistribution,
    options?: FillOptions,
  ): Out {
    if (arguments.length > 3) checkArguments('rng.fill(out, distribution, options)', arguments, 3);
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

  /** As `fill`, without stalling the event loop. Async fills run in call order. */
  async fillAsync<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution | RowDistribution,
    options?: AsyncFillOptions,
  ): Promise<Out> {
    if (arguments.length > 3)
      checkArguments('rng.fillAsync(out, distribution, options)', arguments, 3);
    const cursor = cursorOf(this);
    const sampler = samplerFor(distribution, checkArray('out', out));
    checkWholeRows('out.length', out.length, sampler);
    const { threads, signal } = checkOptions(options, ['threads', 'signal']);
    const control = { threads: checkThreads(threads), signal: checkSignal(signal) };
    await cursor.fillAsync(out, sampler, 'single', control);
    return out;
  }

  /** An async iterator of chunks. It holds this generator from its first read until it ends. */
  reader<Type extends ValueType = 'float64'>(options?: ReaderOptions<Type>): Reader<Chunks[Type]> {
    if (arguments.length > 1) checkArguments('rng.reader(options)', arguments, 1);
    return new Reader(planReader(cursorOf(this), 'single', options));
  }

  /** Stream `id` of the same key, at position 0. */
  stream(id: number | bigint): Rng {
    if (arguments.length > 1) checkArguments('rng.stream(id)', arguments, 1);
    const { engine, key } = checkUnnested(cursorOf(this));
    return new Rng(new Cursor(engine, key, checkStreamId('id', id), 1, 0n));
  }

  /** A bank of consecutive streams of the same key, at position 0. */
  streams(options: BankOptions): Bank {
    if (arguments.length > 1) checkArguments('rng.streams(options)', arguments, 1);
    const { engine, key } = checkUnnested(cursorOf(this));
    const { first = 0, count } = checkOptions(options, ['first', 'count']);
    return new Bank(bankCursor(engine, key, checkStreamId('first', first), count, 0n));
  }

  /** A generator with a new key, made from this key, this stream id and `label`. */
  derive(label: Seed): Rng {
    if (arguments.length > 1)
      checkArguments(
        'rng.derive(label)',
        arguments,
        1,
        'join the parts in one label, or chain the calls',
      );
    const { engine, key, firstStream } = cursorOf(this);
    return new Rng(new Cursor(engine, deriveKey(key, firstStream, label), 0n, 1, 0n));
  }

  /** Moves to an absolute position, in words. */
  seek(position: number | bigint): this {
    if (arguments.length > 1) checkArguments('rng.seek(position)', arguments, 1);
    cursorOf(this).seek(checkPosition(position));
    return this;
  }

  /** A generator that will give the same values as this one, and moves on its own. */
  clone(): Rng {
    if (arguments.length > 0) checkArguments('rng.clone()', arguments, 0);
    return new Rng(cursorOf(this).clone());
  }

  /** The state that `restoreRng` opens. */
  toJSON(): SavedRng {
    const { key, firstStream, position } = cursorOf(this);
    return {
      format: RNG_FORMAT,
      key: formatKey(key),
      stream: String(firstStream),
      position: String(position),
    };
  }

  /** @internal */
  [INSPECT](_: number, options: object, inspect: Inspect): string {
    const { key, streamId, position, backend } = this;
    return shown('Rng', { key, streamId, position, backend }, options, inspect);
  }

  /** Frameworks such as Vue then leave it out of their proxies, which cannot reach its state. */
  get [Symbol.toStringTag](): string {
    return 'Rng';
  }
}

import { checkArray, type FillableArray } from '../common/arrays.js';
import { Bank, bankCursor, type BankOptions } from './bank.js';
import {
  checkOptions,
  checkPosition,
  checkSignal,
  checkStreamId,
  checkThreads,
} from '../common/checks.js';
import { CURSOR } from './cursor-access.js';
import { Cursor } from './cursor.js';
import { samplerFor, type Distribution } from '../distributions/distribution.js';
import { drawBigint, drawInt } from './draws/integers.js';
import { drawNormal } from './draws/normal.js';
import { drawFloat, drawUint32, fillIfSmall } from './draws/uniform.js';
import { Draws } from './draws/values-ahead.js';
import type { BackendName } from '../backends/engine/engine.js';
import { badNumber, coded } from '../common/errors.js';
import type { AsyncFillOptions, FillOptions } from './fill-options.js';
import { deriveKey, formatKey, type Seed } from '../common/key.js';
import { planReader, type Chunks, type ReaderOptions, type ValueType } from './readers/plan.js';
import { Reader } from './readers/reader.js';
import { choice, sample, type SampleOptions } from './picks/sample.js';
import { shuffle, type Shufflable } from './picks/shuffle.js';
import { RNG_FORMAT, type SavedRng } from './saved-state.js';

/** One stream of one key, and a position in it. `createRng` and `restoreRng` make one. */
export class Rng {
  readonly #cursor: Cursor;
  #draws: Draws | undefined;

  /** @internal */
  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  /** @internal */
  get [CURSOR](): Cursor {
    return this.#cursor;
  }

  /** The key, as 64 hex digits. */
  get key(): string {
    return formatKey(this.#cursor.key);
  }

  get streamId(): bigint {
    return this.#cursor.firstStream;
  }

  /** The number of 32-bit words before the next draw. */
  get position(): bigint {
    return this.#cursor.position;
  }

  get backend(): BackendName {
    return this.#cursor.engine.name;
  }

  /** The next word, from 0 to 2^32 - 1. */
  uint32(): number {
    return drawUint32(this.#cursor);
  }

  /** A multiple of 2^-53 in [0, 1). */
  float(): number {
    return drawFloat(this.#cursor);
  }

  /** True with probability `p`. */
  bool(p = 0.5): boolean {
    if (typeof p !== 'number' || !(p >= 0 && p <= 1)) throw badNumber('p', 'from 0 to 1', p);
    return drawFloat(this.#cursor) < p;
  }

  /** An exactly uniform integer, both ends included. */
  int(min: number, max: number): number {
    return drawInt(this.#cursor, min, max);
  }

  /** As `int`, and with the same values, for bounds up to 2^65536 apart. */
  bigint(min: bigint, max: bigint): bigint {
    return drawBigint(this.#cursor, min, max);
  }

  /** A normal value, the same as `draw(normal(mean, sd))`. */
  normal(mean = 0, sd = 1): number {
    return drawNormal(this.#cursor, mean, sd);
  }

  /** One value of a distribution, the same as a fill of a Float64Array gives. */
  draw(distribution: Distribution): number {
    return (this.#draws ??= new Draws(this.#cursor)).draw(distribution);
  }

  /** One of the items, each as likely as any other. */
  choice<Item>(items: ArrayLike<Item>): Item {
    return choice(this.#cursor, items);
  }

  /** Puts an array or a typed array in a random order, in place, and returns it. */
  shuffle<Items extends Shufflable>(items: Items): Items {
    shuffle(this.#cursor, items);
    return items;
  }

  /** A new array of `count` of the items, in the order drawn. */
  sample<Item>(items: ArrayLike<Item>, count: number, options?: SampleOptions): Item[] {
    return sample(this.#cursor, items, count, options);
  }

  /** Fills `out`, uniformly over its type unless a distribution is given, and returns it. */
  fill<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution,
    options?: FillOptions,
  ): Out {
    const cursor = this.#cursor;
    const type = checkArray('out', out);
    const threads =
      options === undefined ? 1 : checkThreads(checkOptions(options, ['threads']).threads);
    if (distribution === undefined && fillIfSmall(cursor, out, type)) return out;
    cursor.fill(out, samplerFor(distribution, type), 'single', threads);
    return out;
  }

  /** As `fill`, without stalling the event loop. Async fills run in call order. */
  async fillAsync<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution,
    options?: AsyncFillOptions,
  ): Promise<Out> {
    const cursor = this.#cursor;
    const sampler = samplerFor(distribution, checkArray('out', out));
    const { threads, signal } = checkOptions(options, ['threads', 'signal']);
    const control = { threads: checkThreads(threads), signal: checkSignal(signal) };
    await cursor.fillAsync(out, sampler, 'single', control);
    return out;
  }

  /** An async iterator of chunks. It holds this generator from its first read until it ends. */
  reader<Type extends ValueType = 'float64'>(options?: ReaderOptions<Type>): Reader<Chunks[Type]> {
    return new Reader(planReader(this.#cursor, 'single', options));
  }

  /** Stream `id` of the same key, at position 0. */
  stream(id: number | bigint): Rng {
    const { engine, key } = this.#checkUnnested();
    return new Rng(new Cursor(engine, key, checkStreamId('id', id), 1, 0n));
  }

  /** A bank of consecutive streams of the same key, at position 0. */
  streams(options: BankOptions): Bank {
    const { engine, key } = this.#checkUnnested();
    const { first = 0, count } = checkOptions(options, ['first', 'count']);
    return new Bank(bankCursor(engine, key, checkStreamId('first', first), count, 0n));
  }

  /** A generator with a new key, made from this key, this stream id and `label`. */
  derive(label: Seed): Rng {
    const { engine, key, firstStream } = this.#cursor;
    return new Rng(new Cursor(engine, deriveKey(key, firstStream, label), 0n, 1, 0n));
  }

  /** Moves to an absolute position, in words. */
  seek(position: number | bigint): this {
    this.#cursor.seek(checkPosition(position));
    return this;
  }

  /** A generator that will give the same values as this one, and moves on its own. */
  clone(): Rng {
    return new Rng(this.#cursor.clone());
  }

  /** The state that `restoreRng` opens. */
  toJSON(): SavedRng {
    const { key, streamId, position } = this;
    return { format: RNG_FORMAT, key, stream: String(streamId), position: String(position) };
  }

  #checkUnnested(): Cursor {
    if (this.streamId === 0n) return this.#cursor;
    const message =
      `stream ids do not nest, and this generator is already stream ${this.streamId}: ` +
      'call derive(label) for a new key with streams of its own';
    throw coded('ERR_THUNDERING_NESTED_STREAM', new RangeError(message));
  }
}

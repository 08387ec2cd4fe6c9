import { checkArray, type FillableArray } from '../common/arrays.js';
import {
  checkChoice,
  checkOptions,
  checkPosition,
  checkSignal,
  checkThreads,
  checkWhole,
  MAX_STREAMS,
  TWO_TO_64,
} from '../common/checks.js';
import { SHARED_CURSOR, wrongReceiver } from './cursor-access.js';
import { Cursor } from './cursor.js';
import type { Distribution, RowDistribution } from '../distributions/distribution.js';
import { samplerFor } from '../distributions/every-kind.js';
import { checkArguments } from '../common/surplus.js';
import { INSPECT, shown, type Inspect } from '../common/inspect.js';
import { comparedBy } from './equality.js';
import { checkSuitsBank } from './rows.js';
import type { BackendName, Engine, Sampler } from '../backends/engine/engine.js';
import { outOfRange, wrongType } from '../common/errors.js';
import {
  fillArguments,
  type AsyncFillOptions,
  type FillOptions,
  type LayoutOption,
} from './fill-options.js';
import { formatKey, type Key } from '../common/key.js';
import { planReader, type Chunks, type ReaderOptions, type ValueType } from './readers/plan.js';
import { Reader } from './readers/reader.js';
import { BANK_FORMAT, openSaved, type SavedBank, type StoredBank } from './saved-state.js';

export interface BankOptions {
  /** The first stream id, 0 by default. */
  first?: number | bigint | undefined;
  /** The number of streams, from 1 to 2^30. */
  count: number;
}

/** @internal */
export function bankCursor(
  engine: Engine,
  key: Key,
  first: bigint,
  count: unknown,
  position: bigint,
): Cursor {
  const streams = checkWhole('count', count, 1, MAX_STREAMS);
  const end = first + BigInt(streams);
  if (end > TWO_TO_64) throw outOfRange('first + count', 'at most 2^64', end);
  return new Cursor(engine, key, first, streams, position);
}

/** @internal */
export function restoreBankCursor(engine: Engine, saved: unknown): Cursor {
  return openSaved(saved, BANK_FORMAT, ({ key, firstStream, position }, count) =>
    bankCursor(engine, key, firstStream, count, position),
  );
}

function savedBankOf({ key, firstStream, streams: count, position }: Cursor): SavedBank {
  return {
    format: BANK_FORMAT,
    key: formatKey(key),
    first: String(firstStream),
    count,
    position: String(position),
  };
}

function checkLayout(layout: unknown = 'interleaved'): 'interleaved' | 'planar' {
  return checkChoice('layout', layout, ['interleaved', 'planar']);
}

function samplerOf({ streams }: Cursor, out: FillableArray, distribution: unknown): Sampler {
  const sampler = samplerFor(distribution, checkArray('out', out));
  checkSuitsBank(sampler, streams, distribution);
  if (sampler.wordsPerValue < 1) {
    const expected = 'of 32- or 64-bit elements, as banks give no bytes without a distribution';
    throw wrongType('out', expected, out);
  }
  if (out.length % streams !== 0)
    throw outOfRange('out.length', `whole rows: a multiple of ${streams}`, out.length);
  return sampler;
}

/** A generator has SHARED_CURSOR too, so a bank's methods find their receiver's cursor by this symbol. */
const OWN_CURSOR = Symbol('cursor');

function cursorOf(bank: Bank | undefined): Cursor {
  const cursor = bank?.[OWN_CURSOR];
  if (cursor) return cursor;
  throw wrongReceiver(bank);
}

const makeComparable = /* @__PURE__ */ comparedBy((bank: Bank) => {
  const cursor = bank[OWN_CURSOR];
  return cursor && savedBankOf(cursor);
});

/** Consecutive streams of one key that share the root and advance in step. */
export class Bank {
  #cursor: Cursor;

  /** @internal */
  constructor(cursor: Cursor) {
    this.#cursor = cursor;
    makeComparable(this);
  }

  /** @internal */
  get [SHARED_CURSOR](): Cursor | undefined {
    return this[OWN_CURSOR];
  }

  /** @internal */
  get [OWN_CURSOR](): Cursor | undefined {
    return #cursor in this ? this.#cursor : undefined;
  }

  /** The key, as 64 hex digits. */
  get key(): string {
    return formatKey(cursorOf(this).key);
  }

  /** The first stream id. */
  get first(): bigint {
    return cursorOf(this).firstStream;
  }

  /** The number of streams. */
  get count(): number {
    return cursorOf(this).streams;
  }

  /** The position of every stream, in words. */
  get position(): bigint {
    return cursorOf(this).position;
  }

  get backend(): BackendName {
    return cursorOf(this).engine.name;
  }

  /** What `toJSON` gives, frozen. Setting it moves this very bank, on its own back end. */
  get state(): Readonly<SavedBank> {
    return Object.freeze(savedBankOf(cursorOf(this)));
  }

  set state(saved: StoredBank) {
    const restored = restoreBankCursor(cursorOf(this).engine, saved);
    const cursor = this.#cursor;
    if (restored.streams === cursor.streams) {
      cursor.loadState(restored);
    } else {
      cursor.retire();
      this.#cursor = restored;
    }
  }

  /**
   * Fills `out` with whole rows, one value of each stream a row, and returns it.
   * @param out Whole rows. With no distribution, its elements must have 32 or 64 bits.
   * @param distribution A fixed-width one. By default uniform over the type.
   * @param options `layout` and `threads`.
   * @throws {RangeError} If `out.length` is not a multiple of `count`.
   * @throws {Error} `ERR_THUNDERING_BUSY` while an async fill or a reader is under way.
   * @example bank.fill(new Float64Array(100 * bank.count), normal());
   */
  fill<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution | RowDistribution,
    options?: FillOptions & LayoutOption,
  ): Out {
    if (arguments.length > 2) [distribution, options] = fillArguments('bank.fill', arguments);
    const { layout, threads } = checkOptions(options, ['layout', 'threads']);
    const cursor = cursorOf(this);
    const sampler = samplerOf(cursor, out, distribution);
    cursor.fill(out, sampler, checkLayout(layout), checkThreads(threads));
    return out;
  }

  /**
   * As `fill`, without stalling the event loop. Async fills run in call order.
   * @param out Whole rows. With no distribution, its elements must have 32 or 64 bits.
   * @param distribution A fixed-width one. By default uniform over the type.
   * @param options `layout`, `threads`, and an abort `signal`.
   * @throws {Error} `ABORT_ERR` if the signal aborts. The position has then not moved.
   * @example await bank.fillAsync(new Float32Array(100 * bank.count), normal(), { layout: 'planar' });
   */
  async fillAsync<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution | RowDistribution,
    options?: AsyncFillOptions & LayoutOption,
  ): Promise<Out> {
    if (arguments.length > 2) [distribution, options] = fillArguments('bank.fillAsync', arguments);
    const { layout, threads, signal } = checkOptions(options, ['layout', 'threads', 'signal']);
    const cursor = cursorOf(this);
    const sampler = samplerOf(cursor, out, distribution);
    const control = { threads: checkThreads(threads), signal: checkSignal(signal) };
    await cursor.fillAsync(out, sampler, checkLayout(layout), control);
    return out;
  }

  /**
   * An async iterator of interleaved chunks, whose lengths are counted in rows.
   * @param options By default it gives uniform float64 values without end.
   * @example for await (const rows of bank.reader({ length: 100 })) console.log(rows.length);
   */
  reader<Type extends Exclude<ValueType, 'bytes'> = 'float64'>(
    options?: ReaderOptions<Type>,
  ): Reader<Chunks[Type]> {
    if (arguments.length > 1) checkArguments('bank.reader(options)', arguments, 1);
    return new Reader(planReader(cursorOf(this), 'interleaved', options));
  }

  /**
   * Moves every stream to an absolute position, in words.
   * @param position From 0 to 2^64.
   * @throws {Error} `ERR_THUNDERING_BUSY` while an async fill or a reader is under way.
   * @example bank.seek(1e15).position; // => 1000000000000000n
   */
  seek(position: number | bigint): this {
    if (arguments.length > 1) checkArguments('bank.seek(position)', arguments, 1);
    cursorOf(this).seek(checkPosition(position));
    return this;
  }

  /**
   * A bank that will give the same values as this one, and moves on its own.
   * @example bank.clone().seek(8).position - bank.position; // => 8n
   */
  clone(): Bank {
    if (arguments.length > 0) checkArguments('bank.clone()', arguments, 0);
    return new Bank(cursorOf(this).clone());
  }

  /**
   * The state that `restoreBank` opens.
   * @example restoreBank(JSON.stringify(bank)).count === bank.count; // => true
   */
  toJSON(): SavedBank {
    return savedBankOf(cursorOf(this));
  }

  /** @internal */
  [INSPECT](_: number, options: object, inspect: Inspect): unknown {
    const { key, first, count, position, backend } = this;
    return shown('Bank', { key, first, count, position, backend }, options, inspect);
  }

  /** Frameworks such as Vue then leave it out of their proxies, which cannot reach its state. */
  get [Symbol.toStringTag](): string {
    return 'Bank';
  }
}

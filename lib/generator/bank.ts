import { checkArray, type FillableArray } from '../common/arrays.js';
import {
  checkChoice,
  checkOptions,
  checkPosition,
  checkSignal,
  checkThreads,
  checkWhole,
  TWO_TO_64,
} from '../common/checks.js';
import { CURSOR } from './cursor-access.js';
import { Cursor } from './cursor.js';
import { samplerFor, type Distribution } from '../distributions/distribution.js';
import type { BackendName, Engine, Sampler } from '../backends/engine/engine.js';
import { outOfRange, wrongType } from '../common/errors.js';
import type { AsyncFillOptions, FillOptions, LayoutOption } from './fill-options.js';
import { formatKey, type Key } from '../common/key.js';
import { planReader, type Chunks, type ReaderOptions, type ValueType } from './readers/plan.js';
import { Reader } from './readers/reader.js';
import { BANK_FORMAT, type SavedBank } from './saved-state.js';

export interface BankOptions {
  /** The first stream id, 0 by default. */
  first?: number | bigint | undefined;
  /** The number of streams, from 1 to 2^30. */
  count: number;
}

/** @internal */
export const MAX_STREAMS = 2 ** 30;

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

function checkLayout(layout: unknown = 'interleaved'): 'interleaved' | 'planar' {
  return checkChoice('layout', layout, ['interleaved', 'planar']);
}

function checkInStep({ wordsPerValue }: Sampler, distribution: unknown): void {
  if (wordsPerValue === 0) {
    const { kind } = distribution as { kind: unknown };
    throw outOfRange('distribution.kind', "fixed-width, as a bank's streams stay in step", kind);
  }
}

/** Consecutive streams of one key that share the root and advance in step. */
export class Bank {
  readonly #cursor: Cursor;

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

  /** The first stream id. */
  get first(): bigint {
    return this.#cursor.firstStream;
  }

  /** The number of streams. */
  get count(): number {
    return this.#cursor.streams;
  }

  /** The position of every stream, in words. */
  get position(): bigint {
    return this.#cursor.position;
  }

  get backend(): BackendName {
    return this.#cursor.engine.name;
  }

  /** Fills `out` with whole rows, one value of each stream a row, and returns it. */
  fill<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution,
    options?: FillOptions & LayoutOption,
  ): Out {
    const { layout, threads } = checkOptions(options, ['layout', 'threads']);
    const sampler = this.#samplerFor(out, distribution);
    this.#cursor.fill(out, sampler, checkLayout(layout), checkThreads(threads));
    return out;
  }

  /** As `fill`, without stalling the event loop. Async fills run in call order. */
  async fillAsync<Out extends FillableArray>(
    out: Out,
    distribution?: Distribution,
    options?: AsyncFillOptions & LayoutOption,
  ): Promise<Out> {
    const { layout, threads, signal } = checkOptions(options, ['layout', 'threads', 'signal']);
    const sampler = this.#samplerFor(out, distribution);
    const control = { threads: checkThreads(threads), signal: checkSignal(signal) };
    await this.#cursor.fillAsync(out, sampler, checkLayout(layout), control);
    return out;
  }

  /** An async iterator of interleaved chunks, whose lengths are counted in rows. */
  reader<Type extends Exclude<ValueType, 'bytes'> = 'float64'>(
    options?: ReaderOptions<Type>,
  ): Reader<Chunks[Type]> {
    const plan = planReader(this.#cursor, 'interleaved', options);
    checkInStep(plan.sampler, options?.distribution);
    return new Reader(plan);
  }

  /** Moves every stream to an absolute position, in words. */
  seek(position: number | bigint): this {
    this.#cursor.seek(checkPosition(position));
    return this;
  }

  /** A bank that will give the same values as this one, and moves on its own. */
  clone(): Bank {
    return new Bank(this.#cursor.clone());
  }

  /** The state that `restoreBank` opens. */
  toJSON(): SavedBank {
    const { key, first, count, position } = this;
    return { format: BANK_FORMAT, key, first: String(first), count, position: String(position) };
  }

  #samplerFor(out: FillableArray, distribution: unknown): Sampler {
    const sampler = samplerFor(distribution, checkArray('out', out));
    checkInStep(sampler, distribution);
    if (sampler.wordsPerValue < 1) {
      throw wrongType('out', 'an array of 32- or 64-bit elements, as banks give no bytes', out);
    }
    if (out.length % this.count !== 0) {
      throw outOfRange('out.length', `whole rows: a multiple of ${this.count}`, out.length);
    }
    return sampler;
  }
}

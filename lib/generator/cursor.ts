import type { FillableArray } from '../common/arrays.js';
import { TWO_TO_64 } from '../common/checks.js';
import {
  wordsOf,
  type AsyncControl,
  type Engine,
  type Job,
  type Sampler,
} from '../backends/engine/engine.js';
import { coded, endOfStream, throwIfAborted, unlessAborted } from '../common/errors.js';
import type { Key } from '../common/key.js';

/** Who is using a cursor across `await`s. */
interface Claims {
  count: number;
  hasReader: boolean;
  /** Settles when every claim so far has been released. */
  allReleased: Promise<unknown>;
}

/** Sole use of a cursor, from when `turn` resolves until `release`. */
export interface Claim {
  readonly turn: Promise<unknown>;
  release(): void;
}

const NO_WORDS: Uint32Array = new Uint32Array(0);

/**
 * The position of a generator or a bank, and who may move it.
 *
 * `words[next]` to `words[end - 1]` are the words that come next, made ahead for single draws, which
 * take them by raising `next`. While a claim is open there are none, so that draws need no other
 * check.
 */
export class Cursor {
  words = NO_WORDS;
  next = 0;
  end = 0;
  /** Changes whenever the position of `words[0]` may have. */
  epoch = 0;
  readonly engine: Engine;
  readonly key: Key;
  readonly firstStream: bigint;
  readonly streams: number;
  /** The position of `words[0]`. */
  #origin: bigint;
  #claims: Claims | undefined;

  constructor(engine: Engine, key: Key, firstStream: bigint, streams: number, position: bigint) {
    this.engine = engine;
    this.key = key;
    this.firstStream = firstStream;
    this.streams = streams;
    this.#origin = position;
  }

  get position(): bigint {
    return this.next === 0 ? this.#origin : this.#origin + BigInt(this.next);
  }

  clone(): Cursor {
    return new Cursor(this.engine, this.key, this.firstStream, this.streams, this.position);
  }

  checkFree(): void {
    if (!this.#claims) return;
    const message = this.#claims.hasReader
      ? 'a reader holds this generator: close the reader first, or use a clone'
      : 'an async fill is using this generator: await it first, or use a clone';
    throw coded('ERR_THUNDERING_BUSY', new Error(message));
  }

  seek(position: bigint): void {
    this.checkFree();
    this.moveTo(position);
  }

  /** The caller has a claim, or has called `checkFree`. */
  moveTo(position: bigint): void {
    this.#origin = position;
    this.next = this.end = 0;
    this.epoch++;
  }

  advance(words: number): void {
    if (words <= this.end - this.next) this.next += words;
    else this.moveTo(this.position + BigInt(words));
  }

  /** Declares that `words[next]` to `words[end - 1]` are the words from `position` on. */
  setWordsAhead(position: bigint, words: Uint32Array, next: number, end: number): void {
    this.#origin = next === 0 ? position : position - BigInt(next);
    this.words = words;
    this.next = next;
    this.end = end;
    this.epoch++;
  }

  /** Throws if the streams end too soon, as far as that can be known beforehand. */
  job(sampler: Sampler, rows: number, layout: Job['layout'], position = this.position): Job {
    const fewestWords = sampler.wordsPerValue > 0 ? wordsOf(sampler, rows) : Math.min(rows, 1);
    if (position >= NEAR_END && position + BigInt(fewestWords) > TWO_TO_64) throw endOfStream();
    const { key, firstStream, streams } = this;
    return { key, firstStream, streams, position, rows, layout, sampler };
  }

  fill(out: FillableArray, sampler: Sampler, layout: Job['layout'], threads: number): void {
    this.checkFree();
    const job = this.job(sampler, out.length / this.streams, layout);
    this.advance(this.engine.fill(job, out, 0, threads));
  }

  async fillAsync(
    out: FillableArray,
    sampler: Sampler,
    layout: Job['layout'],
    control: AsyncControl,
  ): Promise<void> {
    const rows = out.length / this.streams;
    const claim = this.claim('fill');
    try {
      await unlessAborted(claim.turn, control.signal);
      const words = await this.engine.fillAsync(this.job(sampler, rows, layout), out, 0, control);
      throwIfAborted(control.signal);
      this.advance(words);
    } finally {
      claim.release();
    }
  }

  /** Claims take turns in call order, but none may queue behind a reader, which may never end. */
  claim(user: 'fill' | 'reader'): Claim {
    if (this.#claims?.hasReader) this.checkFree();
    this.moveTo(this.position);
    const claims = (this.#claims ??= {
      count: 0,
      hasReader: false,
      allReleased: Promise.resolve(),
    });
    claims.count++;
    claims.hasReader = user === 'reader';
    const turn = claims.allReleased;
    let markReleased: (earlier: Promise<unknown>) => void;
    claims.allReleased = new Promise((resolve) => (markReleased = resolve));
    return {
      turn,
      release: () => {
        if (user === 'reader') claims.hasReader = false;
        if (--claims.count === 0) this.#claims = undefined;
        markReleased(turn);
      },
    };
  }
}

/** No job is long enough to reach the end from before here. */
const NEAR_END = TWO_TO_64 - (1n << 56n);

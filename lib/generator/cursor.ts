import { checkStillHolds, type FillableArray } from '../common/arrays.js';
import { TWO_TO_64 } from '../common/checks.js';
import {
  shouldSkipBookmarks,
  wordsOf,
  type AsyncControl,
  type Engine,
  type Job,
  type Sampler,
} from '../backends/engine/engine.js';
import { prepareInTimeSlices } from '../backends/engine/time-slices.js';
import { endOfStream, throwIfAborted, unlessAborted } from '../common/errors.js';
import type { Key } from '../common/key.js';
import { BaseCursor, NO_WORDS, type Place } from './base-cursor.js';
import { Claims, type Claim } from './claims.js';
import { refill, shareWords, type Refilled } from './refill.js';
import type { Snapshot } from './snapshots.js';
import { NO_TABLES, takeExponentialWithCare, takeNormalWithCare } from './tables.js';

export type { Claim };

const SHORT_STEP = 1024;

/**
 * The position of a generator or a bank, on a back end. While a claim is open there are no words
 * ahead, so that single draws need no other check.
 */
export class Cursor extends BaseCursor implements Refilled {
  ownWords = NO_WORDS;
  tables = NO_TABLES;
  snapshot: Snapshot | undefined = undefined;
  readonly engine: Engine;
  readonly streams: number;
  #claims: Claims | undefined;

  constructor(engine: Engine, key: Key, firstStream: bigint, streams: number, position: bigint) {
    super(key, firstStream, position);
    this.engine = engine;
    this.streams = streams;
  }

  /** Whether no draw or fill can reach the stream's end. */
  get isFarFromEnd(): boolean {
    return this.origin < NEAR_END;
  }

  clone(): Cursor {
    const clone = new Cursor(this.engine, this.key, this.firstStream, this.streams, this.position);
    shareWords(this, clone);
    return clone;
  }

  checkFree(): void {
    if (this.#claims?.count) throw this.#claims.busyError();
  }

  /** A program that takes a short step takes more, and words from further on spare it their jumps. */
  override seek(position: bigint): void {
    const { start, next, end, origin } = this;
    super.seek(position);
    if (end === 0 || this.end > 0 || !this.isFarFromEnd) return;
    const step = Number(position - origin) - (next - start);
    if (Math.abs(step) > SHORT_STEP) return;
    if (step > 0) this.moveTo(position - BigInt(step));
    this.refill(Math.min(16 * Math.abs(step), 3 * SHORT_STEP));
    super.seek(position);
  }

  override goTo(place: Place): void {
    super.goTo(place);
    this.snapshot = undefined;
  }

  /** Refuses, for good, a reader that was made for this cursor but has not begun. */
  retire(): void {
    this.checkFree();
    (this.#claims ??= new Claims()).isRetired = true;
  }

  advance(words: number): void {
    if (words <= this.end - this.next) this.next += words;
    else this.moveTo(this.position + BigInt(words));
  }

  refill(count: number): number {
    return refill(this, count);
  }

  override moveTo(position: bigint): void {
    this.tables.forget();
    super.moveTo(position);
  }

  normalAt(at: number): number {
    const table = this.tables.normals;
    const index = table.find(at);
    return index < 0 ? table.miss(this, at)[0] : table.values[index];
  }

  takeNormal(): number {
    const { next } = this;
    const table = this.tables.normals;
    const index = table.find(next);
    if (index < 0) return takeNormalWithCare(this)[0];
    this.next = next + 2;
    return table.values[index];
  }

  takeExponential(): number {
    const { next } = this;
    const table = this.tables.exponentials;
    const index = table.find(next);
    if (index < 0) return takeExponentialWithCare(this)[0];
    this.next = next + 2;
    return table.values[index];
  }

  /** Throws if the streams end too soon, as far as that can be known beforehand. */
  job(sampler: Sampler, steps: number, layout: Job['layout'], position = this.position): Job {
    const fewestWords = sampler.wordsPerValue > 0 ? wordsOf(sampler, steps) : Math.min(steps, 1);
    if (position >= NEAR_END && position + BigInt(fewestWords) > TWO_TO_64) throw endOfStream();
    const { key, firstStream, streams } = this;
    const skipsBookmarks = shouldSkipBookmarks(streams, fewestWords);
    return {
      key,
      firstStream,
      streams,
      position,
      steps,
      layout,
      sampler,
      entry: 0,
      skipsBookmarks,
    };
  }

  fill(out: FillableArray, sampler: Sampler, layout: Job['layout'], threads: number): void {
    this.checkFree();
    while (sampler.prepare?.() === false);
    const job = this.job(sampler, out.length / this.streams, layout);
    this.advance(this.engine.fill(job, out, 0, threads));
  }

  async fillAsync(
    out: FillableArray,
    sampler: Sampler,
    layout: Job['layout'],
    control: AsyncControl,
  ): Promise<void> {
    const steps = out.length / this.streams;
    const claim = this.claim('fill');
    try {
      await unlessAborted(claim.turn, control.signal);
      if (sampler.prepare) await prepareInTimeSlices(sampler.prepare, control.signal);
      const words = await this.engine.fillAsync(this.job(sampler, steps, layout), out, 0, control);
      throwIfAborted(control.signal);
      checkStillHolds(out, steps * this.streams);
      this.advance(words);
    } finally {
      claim.release();
    }
  }

  claim(user: 'fill' | 'reader'): Claim {
    const claim = (this.#claims ??= new Claims()).add(user);
    this.moveTo(this.position);
    return claim;
  }
}

/** No job is long enough to reach the end from before here. */
const NEAR_END = TWO_TO_64 - (1n << 56n);

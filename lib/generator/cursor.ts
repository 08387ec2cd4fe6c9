import { ARRAY_TYPES, checkStillHolds, type FillableArray } from '../common/arrays.js';
import { TWO_TO_64 } from '../common/checks.js';
import {
  BY_TYPE,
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
import { coreLaws, type Laws } from '../distributions/laws.js';
import { NEAR_END, WordBuffer, type StreamState } from '../distributions/word-buffer.js';
import { copyWords, seekNearby, writeFirstWords } from './caches/shortcuts.js';
import { recycle, reserve, shouldRecycle } from './caches/memory.js';
import type { Snapshot } from './caches/snapshots.js';
import {
  MIN_WORDS_TO_PRECOMPUTE,
  NOTHING_PRECOMPUTED,
  precomputedAfterRefill,
} from './caches/precomputed.js';
import { Lock, type LockHandle } from './lock.js';

/** Enough for a dozen floats, and few enough that a million live generators stay small. */
export const MIN_REFILL = 24;
/**
 * Half of a 32 KiB L1 cache. It is a multiple of 64, so that a kernel's lanes share it evenly, but no
 * power of two, at which they would all write to the same few cache sets.
 */
const MAX_REFILL = 4032;
const RAW_WORDS = BY_TYPE[ARRAY_TYPES.uint32.code];

/**
 * Carries a value out of a slow path. V8 puts a double on the heap if a call that is not inlined
 * returns it, and would then do that to the fast path's result too.
 */
const RESULT = /* @__PURE__ */ new Float64Array(1);

/**
 * The position of a generator or a bank: a word buffer whose source is a back end. While it is locked
 * the buffer is empty, so single draws meet the lock in `refill` and need no check of their own.
 */
export class Cursor extends WordBuffer {
  readonly engine: Engine;
  readonly streams: number;
  #lock: Lock | undefined;
  // For memory.ts, precomputed.ts and snapshots.ts in caches/. No cache changes a value.
  capacity = 0;
  precomputed = NOTHING_PRECOMPUTED;
  snapshot: Snapshot | undefined = undefined;

  constructor(engine: Engine, key: Key, firstStream: bigint, streams: number, position: bigint) {
    super(key, firstStream, position);
    this.engine = engine;
    this.streams = streams;
  }

  get laws(): Laws {
    return coreLaws();
  }

  get isFarFromEnd(): boolean {
    return this.origin < NEAR_END;
  }

  spawn(key: Key, stream: bigint): Cursor {
    return new Cursor(this.engine, key, stream, 1, 0n);
  }

  clone(): Cursor {
    const clone = new Cursor(this.engine, this.key, this.firstStream, this.streams, this.position);
    const count = Math.min(this.end - this.next, MIN_REFILL);
    reserve(clone, count);
    copyWords(this, clone, count);
    return clone;
  }

  refill(count: number): number {
    this.checkFree();
    const { position } = this;
    const recycles = shouldRecycle(this);
    const size = this.refillSize(
      position,
      count,
      recycles ? MIN_WORDS_TO_PRECOMPUTE : MIN_REFILL,
      MAX_REFILL,
    );
    this.moveTo(position);
    const previous = recycles && recycle(this);
    // Having taken the previous cursor's memory for words, take its memory for values too.
    if (previous instanceof Cursor)
      [this.precomputed, previous.precomputed] = [previous.precomputed, this.precomputed];
    reserve(this, size);
    if (!writeFirstWords(this, size))
      this.engine.fill(this.job(RAW_WORDS, size, 'single', position), this.words, this.start, 1);
    this.end = this.start + size;
    this.precomputed = precomputedAfterRefill(this.precomputed, size);
    return this.start;
  }

  advance(words: number): void {
    if (words <= this.end - this.next) this.next += words;
    else this.moveTo(this.position + BigInt(words));
  }

  override moveTo(position: bigint): void {
    this.precomputed.reset(false);
    super.moveTo(position);
  }

  protected override seekOutside(position: bigint): void {
    if (!seekNearby(this, position)) this.moveTo(position);
  }

  override loadState(state: StreamState): void {
    super.loadState(state);
    this.snapshot = undefined;
  }

  override takeNormal(): number {
    const { next } = this;
    const { normals } = this.precomputed;
    const index = normals.find(next);
    if (index < 0) return this.takeNormalSlow()[0];
    this.next = next + 2;
    return normals.values[index];
  }

  private takeNormalSlow(): Float64Array {
    RESULT[0] = super.takeNormal();
    this.precomputed.normals.miss(this.engine, this, this.next - 2);
    return RESULT;
  }

  override takeExponential(): number {
    const { next } = this;
    const { exponentials } = this.precomputed;
    const index = exponentials.find(next);
    if (index < 0) return this.takeExponentialSlow()[0];
    this.next = next + 2;
    return exponentials.values[index];
  }

  private takeExponentialSlow(): Float64Array {
    RESULT[0] = super.takeExponential();
    this.precomputed.exponentials.miss(this.engine, this, this.next - 2);
    return RESULT;
  }

  override cachedNormal(at: number): number {
    const { normals } = this.precomputed;
    const index = normals.find(at);
    if (index >= 0) return normals.values[index];
    normals.miss(this.engine, this, at);
    return NaN;
  }

  /** The job for `steps` values of each stream. Throws if it is sure to run past the stream's end. */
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
    // Runs every slice of the preparation, with no pause.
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
    const lock = this.lock('fill');
    try {
      await unlessAborted(lock.acquired, control.signal);
      if (sampler.prepare) await prepareInTimeSlices(sampler.prepare, control.signal);
      const words = await this.engine.fillAsync(this.job(sampler, steps, layout), out, 0, control);
      throwIfAborted(control.signal);
      checkStillHolds(out, steps * this.streams);
      this.advance(words);
    } finally {
      lock.release();
    }
  }

  lock(user: 'fill' | 'reader'): LockHandle {
    const handle = (this.#lock ??= new Lock()).request(user);
    this.moveTo(this.position);
    return handle;
  }

  override checkFree(): void {
    if (this.#lock?.users) throw this.#lock.busyError();
  }

  /** For a bank that replaces its cursor: a reader that was made earlier can then never start. */
  retire(): void {
    this.checkFree();
    (this.#lock ??= new Lock()).isClosed = true;
  }
}

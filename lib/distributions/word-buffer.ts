import { TWO_TO_64 } from '../common/checks.js';
import { endOfStream } from '../common/errors.js';
import type { Key } from '../common/key.js';
import type { Laws } from './laws.js';

/** All that decides a generator's next values. */
export interface StreamState {
  readonly key: Key;
  readonly firstStream: bigint;
  readonly position: bigint;
}

export const NO_WORDS: Uint32Array = /* @__PURE__ */ new Uint32Array(0);

/** No draw or fill is long enough to reach the stream's end from before this position. */
export const NEAR_END = TWO_TO_64 - (1n << 56n);

const GROWTH = 4;

/**
 * A stream's position, and its next words. Words are made in batches, since even the shortest job
 * costs as much as dozens of draws. A subclass is the source of words: it implements `refill`.
 *
 *     words:  | consumed | unread |
 *             start      next     end
 *
 * Lite uses it too, so it has no private field: React Native's compiler rewrites those.
 */
export abstract class WordBuffer implements StreamState {
  words = NO_WORDS;
  start = 0;
  next = 0;
  end = 0;
  /** The position of `words[start]`. */
  origin: bigint;
  key: Key;
  firstStream: bigint;
  /** The functions that turn words into values. */
  abstract readonly laws: Laws;

  constructor(key: Key, firstStream: bigint, position: bigint) {
    this.key = key;
    this.firstStream = firstStream;
    this.origin = position;
  }

  /** Buffers at least `count` words from the current position on, and returns the new `next`. */
  abstract refill(count: number): number;
  abstract clone(): WordBuffer;
  /** A buffer with the same source of words, at the start of another stream. */
  abstract spawn(key: Key, stream: bigint): WordBuffer;

  get position(): bigint {
    const taken = this.next - this.start;
    return taken === 0 ? this.origin : this.origin + BigInt(taken);
  }

  /** Refills grow from `min` to `max` words, until a jump. Throws if `count` words are not left. */
  protected refillSize(position: bigint, count: number, min: number, max: number): number {
    const wanted = Math.max(count, min, Math.min(GROWTH * (this.end - this.start), max));
    const size = position < NEAR_END ? wanted : Math.min(wanted, Number(TWO_TO_64 - position));
    if (size < count) throw endOfStream();
    return size;
  }

  /** Throws if async work has locked the position. */
  checkFree(): void {
    // Only a subclass has async work.
  }

  /** Empties the buffer. The caller must hold the lock, or have called `checkFree`. */
  moveTo(position: bigint): void {
    this.origin = position;
    this.next = this.end = this.start;
  }

  /** Keeps the buffered words if `position` lies among them. */
  seek(position: bigint): void {
    this.checkFree();
    const offset = position - this.origin;
    if (offset >= 0n && offset <= this.end - this.start) this.next = this.start + Number(offset);
    else this.seekOutside(position);
  }

  protected seekOutside(position: bigint): void {
    this.moveTo(position);
  }

  loadState({ key, firstStream, position }: StreamState): void {
    this.checkFree();
    this.key = key;
    this.firstStream = firstStream;
    this.moveTo(position);
  }

  /** Consumes two words, and returns their standard normal. */
  takeNormal(): number {
    const at = takeWords(this, 2);
    return this.laws.normal(this.words[at], this.words[at + 1], 0, 1);
  }

  takeExponential(): number {
    const at = takeWords(this, 2);
    return this.laws.exponential(this.words[at], this.words[at + 1], 1);
  }

  /** The standard normal of the two words at an index, if it is cached. Otherwise NaN. */
  cachedNormal(at: number): number;
  cachedNormal(): number {
    return NaN;
  }
}

/**
 * The index of the next `count` words. A refill may replace `buffer.words`, so read that afterwards.
 * Rejection sampling peeks until it succeeds, so that an error at the stream's end consumes nothing.
 */
export function peekWords(buffer: WordBuffer, count: number): number {
  const { next } = buffer;
  return next + count <= buffer.end ? next : buffer.refill(count);
}

/** As `peekWords`, and consumes them. */
export function takeWords(buffer: WordBuffer, count: number): number {
  const { next } = buffer;
  const at = next + count <= buffer.end ? next : buffer.refill(count);
  buffer.next = at + count;
  return at;
}

// The two quickest draws inline `takeWords` by hand, since V8 guards each call that it inlines.

export function drawUint32(buffer: WordBuffer): number {
  if (buffer.next >= buffer.end) buffer.refill(1);
  const { next, words } = buffer;
  const word = words[next];
  buffer.next = next + 1;
  return word;
}

export function drawFloat(buffer: WordBuffer): number {
  if (buffer.next + 1 >= buffer.end) buffer.refill(2);
  const { next, words } = buffer;
  const value = words[next + 1] * 2 ** -32 + (words[next] >>> 11) * 2 ** -53;
  buffer.next = next + 2;
  return value;
}

import { checkPosition, checkStreamId } from '../common/checks.js';
import { coded, wrongType } from '../common/errors.js';
import { deriveKey, formatKey, type Seed } from '../common/key.js';
import { checkArguments, SINGLE_DRAW, STRICT, type Rules } from '../common/surplus.js';
import { verbose } from '../common/verbose.js';
import { drawBernoulli } from '../distributions/families/bernoulli.js';
import { drawInteger } from '../distributions/families/integer.js';
import { drawUniform, warnOfLoneMin } from '../distributions/families/uniform.js';
import { drawFloat, drawUint32, type WordBuffer } from '../distributions/word-buffer.js';
import { wrongReceiver } from './cursor-access.js';
import { comparedBy } from './equality.js';
import { shuffle, toShuffled, type Shufflable } from './picks/shuffle.js';
import { openSaved, RNG_FORMAT, savedRngOf, type SavedRng, type StoredRng } from './saved-state.js';

/**
 * The property that holds a generator's cursor. A bank, or a copy of a generator, lacks it.
 * @internal
 */
export const RNG_CURSOR = /* @__PURE__ */ Symbol('cursor');

/** @internal */
export function cursorOf<Cursor>(rng: { [RNG_CURSOR]: Cursor | undefined } | undefined): Cursor {
  const cursor = rng?.[RNG_CURSOR];
  if (cursor !== undefined) return cursor;
  throw globalThis.THUNDERING_IS_LITE ? wrongType('this', 'a generator', rng) : wrongReceiver(rng);
}

/**
 * Only stream 0 of a key gives the key's other streams.
 * @internal
 */
export function checkUnnested<Cursor extends WordBuffer>(cursor: Cursor): Cursor {
  if (cursor.firstStream === 0n) return cursor;
  const message = globalThis.THUNDERING_IS_LITE
    ? 'stream ids do not nest'
    : `stream ids do not nest: this generator is already stream ${cursor.firstStream}, so call derive(label) for a new key with streams of its own`;
  throw coded('ERR_THUNDERING_NESTED_STREAM', new RangeError(message));
}

/** A generator of the same class as `rng`. */
function wrap<Rng extends BaseRng>(rng: Rng, cursor: WordBuffer): Rng {
  return new (rng.constructor as new (cursor: WordBuffer) => Rng)(cursor);
}

const UINT32: Rules = { advice: verbose('rng.int(min, max) has bounds') };
const FLOAT: Rules = { advice: 'rng.uniform(min, max) has bounds' };
const DERIVE: Rules = { advice: "list the parts, as in rng.derive(['tile', x, y])" };
/**
 * For a method such as `uniform(min = 0, max = 1)`. If `map` has passed its index as the second argument,
 * `checkArguments` returns 1, and the method restores the default. It also checks a second argument of 0,
 * since `Array.from({ length }, f)` starts with `f(undefined, 0)`.
 * @internal
 */
export const TWO_DEFAULTS: Rules = { ...SINGLE_DRAW, optional: 2, refusesArrayFrom: true };

const makeComparable = /* @__PURE__ */ comparedBy((rng: BaseRng) => rng[RNG_CURSOR] && rng.state);

/** What the generators of `thundering` and `thundering/lite` have in common. */
export abstract class BaseRng {
  /** @internal */
  abstract readonly [RNG_CURSOR]: WordBuffer | undefined;

  /** @internal */
  constructor() {
    makeComparable(this);
  }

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

  /** What `toJSON` gives, frozen. Setting it moves this very generator, to any key, stream and position. */
  get state(): Readonly<SavedRng> {
    return Object.freeze(savedRngOf(cursorOf(this)));
  }

  set state(saved: StoredRng) {
    cursorOf(this).loadState(openSaved(saved, RNG_FORMAT, (state) => state));
  }

  /**
   * The next word, from 0 to 2^32 - 1.
   * @example rng.uint32(); // => 3047241284
   */
  uint32(): number {
    if (arguments.length > 0) checkArguments('rng.uint32()', arguments, 0, UINT32);
    return drawUint32(cursorOf(this));
  }

  /**
   * A multiple of 2^-53 in [0, 1).
   * @example rng.float(); // => 0.33…
   */
  float(): number {
    if (arguments.length > 0) checkArguments('rng.float()', arguments, 0, FLOAT);
    return drawFloat(cursorOf(this));
  }

  /**
   * True with probability `p`.
   * @param p From 0 to 1, and 0.5 by default.
   * @example rng.bool(0.9); // => true
   */
  bool(p = 0.5): boolean {
    if (arguments.length > 1) checkArguments('rng.bool(p)', arguments, 1, SINGLE_DRAW);
    return drawBernoulli(cursorOf(this), p) === 1;
  }

  /**
   * An exactly uniform integer, both ends included.
   * @param min The least value, a safe integer.
   * @param max The greatest value, which can be drawn too.
   * @throws {RangeError} If a bound is a fraction, or min is above max.
   * @example rng.int(1, 6); // => 5
   */
  int(min: number, max: number): number {
    if (arguments.length > 2) checkArguments('rng.int(min, max)', arguments, 2, SINGLE_DRAW);
    return drawInteger(cursorOf(this), min, max);
  }

  /**
   * Uniform in [min, max), or min if that is max.
   * @param min 0 by default.
   * @param max 1 by default, so `uniform(1)` is always 1.
   * @throws {RangeError} If min is above max.
   * @example rng.uniform(10, 20); // => 13.38…
   */
  uniform(min = 0, max = 1): number {
    if (arguments.length > 2 || max === 0)
      max = checkArguments('rng.uniform(min, max)', arguments, 2, TWO_DEFAULTS) < 2 ? 1 : max;
    if (arguments.length === 1) warnOfLoneMin(min);
    return drawUniform(cursorOf(this), min, max);
  }

  /**
   * Puts an array or a typed array in a random order, in place, and returns it.
   * @param items To leave them as they are, use `toShuffled`.
   * @example rng.shuffle([1, 2, 3, 4]); // => [ 3, 1, 2, 4 ]
   */
  shuffle<List extends Shufflable>(items: List): List {
    if (arguments.length > 1) checkArguments('rng.shuffle(items)', arguments, 1);
    shuffle(cursorOf(this), items);
    return items;
  }

  /**
   * A new array of the items, in the order that `shuffle` would put them.
   * @param items Up to 2^24. Text is split into code points.
   * @example rng.toShuffled('abcd'); // => [ 'c', 'a', 'b', 'd' ]
   */
  toShuffled<Item>(items: ArrayLike<Item> | Iterable<Item>): Item[] {
    if (arguments.length > 1) checkArguments('rng.toShuffled(items)', arguments, 1, STRICT);
    return toShuffled(cursorOf(this), items) as Item[];
  }

  /**
   * Stream `id` of the same key, at position 0.
   * @param id From 0 to 2^64 − 1.
   * @throws {RangeError} Unless this generator is stream 0. Use `derive` there.
   * @example rng.stream(7).streamId; // => 7n
   */
  stream(id: number | bigint): this {
    if (arguments.length > 1) checkArguments('rng.stream(id)', arguments, 1);
    const cursor = checkUnnested(cursorOf(this));
    return wrap(this, cursor.spawn(cursor.key, checkStreamId('id', id)));
  }

  /**
   * A generator with a new key, made from this key, this stream id and `label`.
   * @param label Like a seed. It gives the same generator however much this one has drawn.
   * @example rng.derive(['tile', 3, 4]).int(1, 6); // => 4
   */
  derive(label: Seed): this {
    if (arguments.length > 1) checkArguments('rng.derive(label)', arguments, 1, DERIVE);
    const cursor = cursorOf(this);
    return wrap(this, cursor.spawn(deriveKey(cursor.key, cursor.firstStream, label), 0n));
  }

  /**
   * Moves to an absolute position, in words.
   * @param position From 0 to 2^64. A `float()` takes two words.
   * @throws {Error} `ERR_THUNDERING_BUSY` while an async fill or a reader is under way.
   * @example rng.seek(1e15).position; // => 1000000000000000n
   */
  seek(position: number | bigint): this {
    if (arguments.length > 1) checkArguments('rng.seek(position)', arguments, 1);
    cursorOf(this).seek(checkPosition(position));
    return this;
  }

  /**
   * A generator that will give the same values as this one, and moves on its own.
   * @example rng.clone().float() === rng.float(); // => true
   */
  clone(): this {
    if (arguments.length > 0) checkArguments('rng.clone()', arguments, 0);
    return wrap(this, cursorOf(this).clone());
  }

  /**
   * The state that `restoreRng` opens, in either entry.
   * @example restoreRng(JSON.stringify(rng)).float() === rng.float(); // => true
   */
  toJSON(): SavedRng {
    return savedRngOf(cursorOf(this));
  }

  /** With this tag, frameworks such as Vue do not wrap it in a proxy, which could not reach its state. */
  get [Symbol.toStringTag](): string {
    return 'Rng';
  }
}

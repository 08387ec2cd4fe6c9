import { checkWhole } from '../../common/checks.js';
import { badNumber, coded, outOfRange } from '../../common/errors.js';
import { INSPECT } from '../../common/inspect.js';
import { checkArguments, STRICT, type Rules } from '../../common/surplus.js';
import { takeWords, type WordBuffer } from '../../distributions/word-buffer.js';
import { comparedBy } from '../equality.js';
import { Feistel } from './feistel.js';
import { MAX_PICKS } from './items.js';

const SLICE: Rules = { isStrict: true, optional: 2 };

/** Infinity is allowed, as it is for an array. */
function checkInteger(name: string, value: unknown): number {
  if (typeof value === 'number' && Math.floor(value) === value) return value;
  throw badNumber(name, 'a whole number', value);
}

/**
 * The numbers 0 to `length - 1` in a random order, each worked out when it is asked for.
 * `rng.shuffledRange` makes one. It has no indexed properties: write `order.at(3)`, not `order[3]`.
 */
export class ShuffledRange implements Iterable<number> {
  static readonly #makeComparable = comparedBy((range: ShuffledRange) =>
    #order in range ? range.#order : undefined,
  );

  readonly #order: Feistel;

  /** @internal */
  constructor(buffer: WordBuffer, length: number) {
    checkWhole('length', length, 0, Number.MAX_SAFE_INTEGER);
    const at = takeWords(buffer, 4);
    const { words } = buffer;
    this.#order = new Feistel(length + 0, [words[at], words[at + 1], words[at + 2], words[at + 3]]);
    ShuffledRange.#makeComparable(this);
  }

  get length(): number {
    return this.#order.size;
  }

  /** The number at `index`, or undefined past either end. A negative index counts from the end. */
  at(index: number): number | undefined {
    if (arguments.length > 1) checkArguments('order.at(index)', arguments, 1, STRICT);
    const { length } = this;
    if (checkInteger('index', index) < 0) index += length;
    return index >= 0 && index < length ? this.#order.forward(index) : undefined;
  }

  /** The index at which `value` stands, or -1 if it is outside the range. */
  indexOf(value: number): number {
    if (arguments.length > 1) checkArguments('order.indexOf(value)', arguments, 1, STRICT);
    const isInside = checkInteger('value', value) >= 0 && value < this.length;
    return isInside ? this.#order.inverse(value) : -1;
  }

  /** A new array of up to 2^24 of the numbers, from `start` to just before `end`, as an array's `slice`. */
  slice(start = 0, end: number = this.length): number[] {
    const { length } = this;
    if (arguments.length > 2 && checkArguments('order.slice(start, end)', arguments, 2, SLICE) < 2)
      end = length;
    const clamp = (index: number): number =>
      index < 0 ? Math.max(length + index, 0) : Math.min(index, length);
    const first = clamp(checkInteger('start', start));
    const count = Math.max(clamp(checkInteger('end', end)) - first, 0);
    if (count > MAX_PICKS) throw outOfRange("a slice's length", `at most ${MAX_PICKS}`, count);
    const page = new Array<number>(count);
    for (let i = 0; i < count; i++) page[i] = this.#order.forward(first + i);
    return page;
  }

  *[Symbol.iterator](): IterableIterator<number> {
    for (let i = 0; i < this.length; i++) yield this.#order.forward(i);
  }

  /** Throws, since JSON would hold none of its numbers. */
  toJSON(): never {
    const message =
      'a shuffled range cannot be saved: store rng.state from before the call, and make it again. ' +
      'For an array, use slice(start, end)';
    throw coded('ERR_THUNDERING_TYPE', new TypeError(message));
  }

  /** @internal */
  [INSPECT](): string {
    return `ShuffledRange { length: ${this.length} }`;
  }

  /** `choice` and `sample` of any bundle know it by this tag, and Vue leaves it out of its proxies. */
  get [Symbol.toStringTag](): string {
    return 'ShuffledRange';
  }
}

// The standard normals and exponentials of a buffer's words, made ahead. A vector kernel makes one in a
// fraction of the time of a single draw. Each depends only on its two words, so other draws may skip any.
//
// Without them, a random walk runs at 0.4 of the speed. Without strides, a normal among 3 floats runs at 0.8.
import { lawIdOf, NORMAL_ID, type Engine } from '../../backends/engine/engine.js';
import type { WordBuffer } from '../../distributions/word-buffer.js';

export const MIN_WORDS_TO_PRECOMPUTE = 512;
/** After each refill, this many draws are made singly, to find their stride and density. */
const PROBES = 8;
/** Values are made ahead only if the probes would have used at least one in this many of them. */
const MAX_SPARSENESS = 8;
/** How many are made at first after a refill. Each later miss makes eight times as many. */
const FIRST_LENGTH = 64;

const NO_VALUES = /* @__PURE__ */ new Float64Array(0);

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** One law's values, for `length` pairs of words that lie `stride` apart from index `from` on. */
class LawValues {
  values = NO_VALUES;
  from = 0;
  length = 0;
  stride = 0;
  /** 2^16 / stride, rounded up, so that `find` need not divide. */
  reciprocal = 0;
  /** The misses since the last refill, or -1 if nothing is to be made before the next. */
  misses = -1;
  readonly lawId: number;
  readonly parameter: number;

  /** `parameter` is the law's first, in its standard form: a mean of 0, or a rate of 1. */
  constructor(lawId: number, parameter: number) {
    this.lawId = lawId;
    this.parameter = parameter;
  }

  /** The index in `values` for the pair of words at index `at`, or -1. */
  find(at: number): number {
    const offset = at - this.from;
    const index = (offset * this.reciprocal) >> 16;
    // `>>> 0` makes a negative index too large. With `^` for `!==`, V8 need not test the product for -0.
    return index >>> 0 >= this.length || (index * this.stride) ^ offset ? -1 : index;
  }

  /** Records that `find` failed at `at`, and after the probes makes values from there on. */
  miss(engine: Engine, buffer: WordBuffer, at: number): void {
    if (this.misses < 0 || at < this.from) return;
    // A loop often takes the same words each time round, and so uses only every second or third pair.
    this.stride = this.misses++ === 0 ? 0 : greatestCommonDivisor(at - this.from, this.stride);
    this.from = at;
    if (this.misses >= PROBES) this.make(engine, buffer);
  }

  make(engine: Engine, { words, start, end }: WordBuffer): void {
    const { from, stride } = this;
    if (this.length === 0 && from - start >= MAX_SPARSENESS * PROBES * stride) {
      this.misses = -1;
      return;
    }
    const pairsLeft = Math.floor((end - from - 2) / stride) + 1;
    const length = Math.min(pairsLeft, 8 * this.length || FIRST_LENGTH);
    this.length = 0;
    if (this.values.length < length) this.values = new Float64Array(length);
    engine.mapPairs(this.lawId, this.parameter, words, from, stride, this.values, length);
    this.length = length;
    this.reciprocal = Math.ceil(2 ** 16 / stride);
  }

  reset(isEnabled: boolean): void {
    this.from = this.length = 0;
    this.misses = isEnabled ? 0 : -1;
  }
}

const EXPONENTIAL_ID = /* @__PURE__ */ lawIdOf('exponential');

class Precomputed {
  readonly normals = new LawValues(NORMAL_ID, 0);
  readonly exponentials = new LawValues(EXPONENTIAL_ID, 1);

  /** Must be called whenever the buffer's words change. */
  reset(isEnabled: boolean): void {
    this.normals.reset(isEnabled);
    this.exponentials.reset(isEnabled);
  }
}

/** Always empty, and shared by every buffer that has had no large refill. */
export const NOTHING_PRECOMPUTED = /* @__PURE__ */ new Precomputed();

/** What takes the place of `old` in a buffer that has just been refilled with `count` words. */
export function precomputedAfterRefill(old: Precomputed, count: number): Precomputed {
  if (count < MIN_WORDS_TO_PRECOMPUTE) return old;
  const enabled = old === NOTHING_PRECOMPUTED ? new Precomputed() : old;
  enabled.reset(true);
  return enabled;
}

// Tables of the standard normals and exponentials of a buffer's words. A vector kernel makes an entry
// in a fraction of the time of a single draw. Each depends only on its two words, so draws of other
// kinds may skip any entry.
//
// Relative speed without them: 0.4 for a random walk. Without strides: 0.8 for a normal among 3 floats.
import { lawIdOf, NORMAL_ID, type Engine } from '../../backends/engine/engine.js';
import type { WordBuffer } from '../../distributions/word-buffer.js';

/** A smaller refill gets no tables. */
export const MIN_TABLE_WORDS = 512;
/** After each refill, this many draws are made singly, to find their stride and density. */
const PROBES = 8;
/** A table is made only if the probes would have used at least one in this many of its entries. */
const MAX_SPARSENESS = 8;
/** The length of a refill's first table. Each later one is eight times as long. */
const FIRST_LENGTH = 64;

const NO_VALUES = /* @__PURE__ */ new Float64Array(0);

function greatestCommonDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestCommonDivisor(b, a % b);
}

/** One law's values, for `length` pairs of words that lie `stride` apart from index `from` on. */
class LawTable {
  values = NO_VALUES;
  from = 0;
  length = 0;
  stride = 0;
  /** 2^16 / stride, rounded up, so that `find` need not divide. */
  reciprocal = 0;
  /** The misses since the last refill, or -1 if no table is to be made before the next. */
  misses = -1;
  readonly lawId: number;
  readonly parameter: number;

  /** The law's standard form has the parameters (`parameter`, 1). */
  constructor(lawId: number, parameter: number) {
    this.lawId = lawId;
    this.parameter = parameter;
  }

  /** The index in `values` for the pair of words at index `at`, or -1. */
  find(at: number): number {
    const offset = at - this.from;
    const index = (offset * this.reciprocal) >> 16;
    // With `^` in place of `!==`, V8 need not test the product for -0.
    return index >>> 0 >= this.length || (index * this.stride) ^ offset ? -1 : index;
  }

  /** Records that `find` failed at `at`, and after the probes makes a table that starts there. */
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

export class Tables {
  readonly normals = new LawTable(NORMAL_ID, 0);
  readonly exponentials = new LawTable(EXPONENTIAL_ID, 1);

  /** Must be called whenever the buffer's words change. */
  reset(isEnabled: boolean): void {
    this.normals.reset(isEnabled);
    this.exponentials.reset(isEnabled);
  }
}

/** Always empty, and shared by every buffer that has had no large refill. */
export const NO_TABLES = /* @__PURE__ */ new Tables();

/** The tables for a buffer that had `tables`, and has just been refilled with `count` words. */
export function tablesAfterRefill(tables: Tables, count: number): Tables {
  if (count < MIN_TABLE_WORDS) return tables;
  const enabled = tables === NO_TABLES ? new Tables() : tables;
  enabled.reset(true);
  return enabled;
}

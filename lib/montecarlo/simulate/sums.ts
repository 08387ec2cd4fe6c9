// Exact sums of one output, at a few nanoseconds a value. Values of like size are scaled to whole
// numbers and cut into digits so short that doubles add them, and their products, with no rounding.
import { add, exponentAbove, powerOfTwo, ZERO, type Exact } from './exact.js';

export interface OutputSums {
  /** How many values. It leaves out skipped trials, and those that lack this output. */
  readonly count: number;
  readonly sum: Exact;
  readonly sumOfSquares: Exact;
  readonly min: number;
  readonly max: number;
}

export const NO_SUMS: OutputSums = {
  count: 0,
  sum: ZERO,
  sumOfSquares: ZERO,
  min: Infinity,
  max: -Infinity,
};

/** A scaled value is below 2^80, and has four signed digits of 20 bits. */
const SCALED_BITS = 80;
const DIGIT_BITS = 20n;
const DIGIT = 1048576;
/** A value this large has all its 53 bits above the point. It is 2^52. */
const LEAST_WHOLE = 4503599627370496;
/** Adding this, which is 1.5 * 2^52, and taking it away again rounds to a whole number. */
const ROUNDER = 6755399441055744;
/** A term is below 2^41, so a sum of this many is below 2^53. */
const MAX_TERMS = 4096;

const column = /* @__PURE__ */ new Float64Array(MAX_TERMS);

export function joinSums(a: OutputSums, b: OutputSums): OutputSums {
  return {
    count: a.count + b.count,
    sum: add(a.sum, b.sum),
    sumOfSquares: add(a.sumOfSquares, b.sumOfSquares),
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
  };
}

function fromDigits(digits: readonly number[]): bigint {
  let whole = 0n;
  for (const digit of digits) whole = (whole << DIGIT_BITS) + BigInt(digit);
  return whole;
}

/** Sums the first `total` of `column`. Each pass takes the largest values, and leaves the rest. */
function sumColumn(total: number, min: number, max: number): OutputSums {
  let [count, sum, sumOfSquares] = [total, ZERO, ZERO];
  for (let largest = Math.max(-min, max); largest > 0;) {
    // Subnormal values are whole at any shift from 1074.
    const shift = Math.min(SCALED_BITS - exponentAbove(largest), 1074);
    const scale = powerOfTwo(shift >> 1);
    const scaleAgain = powerOfTwo(shift - (shift >> 1));
    const leastTaken = shift === 1074 ? 0 : LEAST_WHOLE / scale / scaleAgain;
    // prettier-ignore
    let s3 = 0, s2 = 0, s1 = 0, s0 = 0, q6 = 0, q5 = 0, q4 = 0, q3 = 0, q2 = 0, q1 = 0, q0 = 0;
    let left = 0;
    largest = 0;
    for (let i = 0; i < count; i++) {
      const value = column[i];
      const size = Math.abs(value);
      if (size < leastTaken && size > 0) {
        column[left++] = value;
        if (size > largest) largest = size;
        continue;
      }
      let d0 = value * scale * scaleAgain;
      const d3 = d0 / (DIGIT * DIGIT * DIGIT) + ROUNDER - ROUNDER;
      d0 -= d3 * (DIGIT * DIGIT * DIGIT);
      const d2 = d0 / (DIGIT * DIGIT) + ROUNDER - ROUNDER;
      d0 -= d2 * (DIGIT * DIGIT);
      const d1 = d0 / DIGIT + ROUNDER - ROUNDER;
      d0 -= d1 * DIGIT;
      s3 += d3;
      s2 += d2;
      s1 += d1;
      s0 += d0;
      q6 += d3 * d3;
      q5 += 2 * d3 * d2;
      q4 += 2 * d3 * d1 + d2 * d2;
      q3 += 2 * (d3 * d0 + d2 * d1);
      q2 += 2 * d2 * d0 + d1 * d1;
      q1 += 2 * d1 * d0;
      q0 += d0 * d0;
    }
    sum = add(sum, [fromDigits([s3, s2, s1, s0]), -shift]);
    sumOfSquares = add(sumOfSquares, [fromDigits([q6, q5, q4, q3, q2, q1, q0]), -2 * shift]);
    count = left;
  }
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  return { count: total, sum, sumOfSquares, min: min + 0, max: max + 0 };
}

/** The sums of column `output` of `rows`, without the NaN of missing values. */
export function sumOutput(rows: Float64Array, width: number, output: number): OutputSums {
  let sums = NO_SUMS;
  for (let at = output; at < rows.length;) {
    let count = 0;
    let min = Infinity;
    let max = -Infinity;
    for (; at < rows.length && count < MAX_TERMS; at += width) {
      const value = rows[at];
      if (Number.isNaN(value)) continue;
      column[count++] = value;
      if (value < min) min = value;
      if (value > max) max = value;
    }
    sums = joinSums(sums, sumColumn(count, min, max));
  }
  return sums;
}

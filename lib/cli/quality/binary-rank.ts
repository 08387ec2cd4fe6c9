// The binary-rank test: consecutive words fill square matrices over GF(2), whose ranks should be
// those of random ones.
import type { Interleaved, OnWords } from './source.js';

/** Well over the decorrelator's 128 bits of state, even in the XOR of two interleaved streams. */
const MATRIX_BITS = 512;
export const MATRIX_WORDS = MATRIX_BITS ** 2 / 32;

export interface Ranks {
  /** How many matrices had full rank, one less, and lower still. */
  readonly counts: readonly number[];
  readonly expected: readonly number[];
  readonly lowest: number;
  readonly p: number;
}

/** The rank of a `size` × `size` matrix, stored row by row. Elimination overwrites it. */
export function rankOf(matrix: Int32Array, size: number): number {
  const width = size >>> 5;
  // For each column, where the row starts whose first set bit is there.
  const pivots = new Int32Array(size).fill(-1);
  let rank = 0;
  for (let row = 0; row < matrix.length; row += width) {
    for (let word = 0; word < width;) {
      const bits = matrix[row + word];
      if (bits === 0) {
        word++;
        continue;
      }
      const column = 32 * word + Math.clz32(bits);
      const pivot = pivots[column];
      if (pivot < 0) {
        pivots[column] = row;
        rank++;
        break;
      }
      for (let i = word; i < width; i++) matrix[row + i] ^= matrix[pivot + i];
    }
  }
  return rank;
}

/** The chance that a random `size` × `size` matrix has this rank. */
export function rankProbability(size: number, rank: number): number {
  let chance = 2 ** -((size - rank) ** 2);
  for (let i = 0; i < rank; i++) chance *= (1 - 2 ** (i - size)) ** 2 / (1 - 2 ** (i - rank));
  return chance;
}

const FULL = rankProbability(MATRIX_BITS, MATRIX_BITS);
const ONE_SHORT = rankProbability(MATRIX_BITS, MATRIX_BITS - 1);
export const CLASS_CHANCES = [FULL, ONE_SHORT, 1 - FULL - ONE_SHORT];

/**
 * A G-test, on 2 degrees of freedom. With few matrices it holds far into the tail, where
 * Pearson's χ² gives many times too many false alarms.
 */
export function pOfCounts(counts: readonly number[]): number {
  const total = counts.reduce((sum, count) => sum + count);
  const halfG = counts.reduce(
    (sum, count, i) => sum + (count && count * Math.log(count / (total * CLASS_CHANCES[i]))),
    0,
  );
  return Math.exp(-halfG);
}

export function testRanks(words: Interleaved, matrices: number, onWords?: OnWords): Ranks {
  const unsigned = new Uint32Array(MATRIX_WORDS);
  const matrix = new Int32Array(unsigned.buffer);
  const counts = CLASS_CHANCES.map(() => 0);
  let lowest = MATRIX_BITS;
  for (let i = 0; i < matrices; i++) {
    words.fill(unsigned);
    const rank = rankOf(matrix, MATRIX_BITS);
    counts[Math.min(MATRIX_BITS - rank, counts.length - 1)]++;
    lowest = Math.min(lowest, rank);
    onWords?.(MATRIX_WORDS);
  }
  const expected = CLASS_CHANCES.map((chance) => chance * matrices);
  return { counts, expected, lowest, p: pOfCounts(counts) };
}

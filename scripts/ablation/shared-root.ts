// A test tailored to this generator: it strips the decorrelators off two streams, to see
// whether their leaves are related.
import { MEAN_WEIGHT, WEIGHT_VARIANCE, weightOf } from '../../lib/cli/quality/hamming-weight.js';
import type { WordReader } from '../../lib/cli/quality/source.js';

const STATE_WORDS = 4;
const CHUNK_WORDS = 1 << 16;

/**
 * The XOR of two xorshift128 sequences obeys xorshift128's recurrence, so what the recurrence
 * fails to predict in a ^ b comes from the leaves alone. For independent streams those residuals
 * are independent and uniform. Returns the z-score of the set bits in `words` of them.
 */
export function sharedRootScore(a: WordReader, b: WordReader, words: number): number {
  const [ofA, ofB] = [new Uint32Array(CHUNK_WORDS), new Uint32Array(CHUNK_WORDS)];
  const total = STATE_WORDS + words;
  let [x, y, z, w, ones] = [0, 0, 0, 0, 0];
  for (let done = 0; done < total; done += CHUNK_WORDS) {
    const length = Math.min(CHUNK_WORDS, total - done);
    a.fill(ofA.subarray(0, length));
    b.fill(ofB.subarray(0, length));
    for (let i = 0; i < length; i++) {
      const t = x ^ (x << 11);
      const predicted = w ^ (w >>> 19) ^ t ^ (t >>> 8);
      x = y;
      y = z;
      z = w;
      w = ofA[i] ^ ofB[i];
      if (done + i >= STATE_WORDS) ones += weightOf(w ^ predicted);
    }
  }
  return (ones - words * MEAN_WEIGHT) / Math.sqrt(words * WEIGHT_VARIANCE);
}

// After Blackman and Vigna, "A New Test for Hamming-Weight Dependencies", doi:10.1145/3527582,
// with w = 32 and k = 8: does a word's weight depend on the weights of the 8 before it?
import { leastOf, normalTails } from './probability.js';

const HISTORY = 8;
const SIGNATURES = 3 ** HISTORY;
const CATEGORIES = HISTORY / 2 + 1;

/** A packed count reaches the sign bit at 2^12 words, whose weights total at most 2^17. */
const COUNT_SHIFT = 19;

export const MEAN_WEIGHT = 16;
export const WEIGHT_VARIANCE = 8;

/** Each weight's trit (light, 15 to 17, or heavy), as the top digit of a signature. */
const NEWEST_TRIT = Int32Array.from({ length: 33 }, (_, weight) => {
  const trit = weight < 15 ? 0 : weight <= 17 ? 1 : 2;
  return (trit * SIGNATURES) / 3;
});

/** What is weighed: a word's set bits, or the changes from each bit to the next. */
export type Weighing = 'bits' | 'transitions';

export interface Dependency {
  /** The most significant of the transformed values. */
  readonly z: number;
  /**
   * Its index, a trit for each earlier word, the latest on the right: 0 ignores that word,
   * 1 sets light against heavy, and 2 sets average against extreme.
   */
  readonly signature: string;
  readonly p: number;
}

export function weightOf(word: number): number {
  const twos = (word - ((word >>> 1) & 0x55555555)) | 0;
  const fours = (twos & 0x33333333) + ((twos >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Applies an orthonormal 3 × 3 matrix along every trit, so standard normals stay so. */
function transform(values: Float64Array): void {
  for (let stride = 1; stride < SIGNATURES; stride *= 3) {
    for (let i = 0; i < SIGNATURES; i++) {
      if (Math.floor(i / stride) % 3 !== 0) continue;
      const light = values[i];
      const average = values[i + stride];
      const heavy = values[i + 2 * stride];
      values[i] = (light + average + heavy) / Math.sqrt(3);
      values[i + stride] = (light - heavy) / Math.sqrt(2);
      values[i + 2 * stride] = (light - 2 * average + heavy) / Math.sqrt(6);
    }
  }
}

const tritsOf = (index: number): string[] => Array.from(index.toString(3).padStart(HISTORY, '0'));

/** Indices by how many words they involve, so that the few simple ones are not drowned. */
const CATEGORY_MEMBERS = Array.from({ length: CATEGORIES }, (): number[] => []);
for (let index = 1; index < SIGNATURES; index++) {
  const involved = tritsOf(index).filter((trit) => trit !== '0').length;
  CATEGORY_MEMBERS[Math.min(involved, CATEGORIES) - 1].push(index);
}

export class HammingWeightTest {
  /** For each signature: how many words followed it, and their total weight. */
  readonly #counts = new Float64Array(SIGNATURES);
  readonly #weights = new Float64Array(SIGNATURES);
  /** Recent additions to both, packed into one array so as to fit the L1 cache. */
  readonly #recent = new Int32Array(SIGNATURES);
  readonly #shiftMask: number;
  /** It starts as the likeliest signature, in which every word has an average weight. */
  #signature = (SIGNATURES - 1) / 2;
  #lastBit = 0;

  constructor(weighing: Weighing) {
    this.#shiftMask = weighing === 'transitions' ? -1 : 0;
  }

  add(words: Uint32Array): void {
    const recent = this.#recent;
    const shiftMask = this.#shiftMask | 0;
    let signature = this.#signature | 0;
    let lastBit = this.#lastBit | 0;
    for (let i = 0; i < words.length; i++) {
      const word = words[i] | 0;
      const weight = weightOf(word ^ (((word << 1) | lastBit) & shiftMask));
      lastBit = word >>> 31;
      const packed = (recent[signature] + (1 << COUNT_SHIFT) + weight) | 0;
      recent[signature] = packed;
      if (packed < 0) this.#unpack(signature);
      // Division by 3, exact below 2^15.
      signature = ((Math.imul(signature, 21846) >>> 16) + NEWEST_TRIT[weight]) | 0;
    }
    this.#signature = signature;
    this.#lastBit = lastBit;
  }

  /** The result so far. More words may be added afterwards. */
  result(): Dependency {
    const scores = new Float64Array(SIGNATURES).map((_, signature) => {
      this.#unpack(signature);
      const count = this.#counts[signature];
      const excess = this.#weights[signature] - count * MEAN_WEIGHT;
      return count === 0 ? 0 : excess / Math.sqrt(count * WEIGHT_VARIANCE);
    });
    transform(scores);
    const extremes = CATEGORY_MEMBERS.map((members) => {
      const index = members.reduce((a, b) => (Math.abs(scores[b]) > Math.abs(scores[a]) ? b : a));
      const z = Math.abs(scores[index]);
      return { index, z, p: leastOf(members.length, normalTails(z)) };
    });
    const [{ index, z, p }] = extremes.sort((a, b) => a.p - b.p || b.z - a.z);
    return { z, signature: tritsOf(index).reverse().join(''), p: leastOf(CATEGORIES, p) };
  }

  #unpack(signature: number): void {
    this.#counts[signature] += this.#recent[signature] >>> COUNT_SHIFT;
    this.#weights[signature] += this.#recent[signature] & ((1 << COUNT_SHIFT) - 1);
    this.#recent[signature] = 0;
  }
}

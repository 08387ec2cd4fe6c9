// A keyed permutation of 0 to n - 1: a Feistel network with cycle walking, after Black and Rogaway,
// "Ciphers with Arbitrary Finite Domains" (2002). docs/streams.md defines it bit for bit.

/** Each changes one half. With eight, pairs of places in 64 are still measurably uneven. */
const ROUNDS = 12;

/** Narrower halves have too few round functions to reach every order evenly. */
const MIN_BITS = 6;

/** 2^32 over the golden ratio. */
const GOLDEN = 0x9e3779b9;

/** The finaliser of Appleby's MurmurHash3. */
function mix(x: number): number {
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

function bitLength(x: number): number {
  return x < 2 ** 32 ? 32 - Math.clz32(x) : 64 - Math.clz32(x / 2 ** 32);
}

/** Both methods need a whole number below `size`. From any other, the walk may never end. */
export class Feistel {
  readonly size: number;
  readonly roundKeys: number[] = [];
  readonly #lowBits: number;
  readonly #highBits: number;

  constructor(size: number, words: Iterable<number>) {
    const bits = bitLength(Math.max(size, 2 ** MIN_BITS) - 1);
    this.size = size;
    this.#lowBits = bits >> 1;
    this.#highBits = bits - this.#lowBits;
    // Without the size, the orders of 1,000 and 1,001 would agree almost everywhere.
    const inputs = [...words, size >>> 0, Math.floor(size / 2 ** 32)];
    for (let round = 0; round < ROUNDS; round++) {
      let key = Math.imul(round + 1, GOLDEN);
      for (const input of inputs) key = mix(key ^ input);
      this.roundKeys.push(key);
    }
  }

  /** The rounds add, since with the usual XOR every order of a power of two would be even. */
  forward(value: number): number {
    const keys = this.roundKeys;
    const [highShift, lowShift] = [32 - this.#highBits, 32 - this.#lowBits];
    const lowSize = 1 << this.#lowBits;
    let high = Math.floor(value / lowSize);
    let low = value - high * lowSize;
    do {
      for (let round = 0; round < ROUNDS; round += 2) {
        high = (high + (mix(low ^ keys[round]) >>> highShift)) & (-1 >>> highShift);
        low = (low + (mix(high ^ keys[round + 1]) >>> lowShift)) & (-1 >>> lowShift);
      }
      value = high * lowSize + low;
    } while (value >= this.size);
    return value;
  }

  inverse(value: number): number {
    const keys = this.roundKeys;
    const [highShift, lowShift] = [32 - this.#highBits, 32 - this.#lowBits];
    const lowSize = 1 << this.#lowBits;
    let high = Math.floor(value / lowSize);
    let low = value - high * lowSize;
    do {
      for (let round = ROUNDS - 2; round >= 0; round -= 2) {
        low = (low - (mix(high ^ keys[round + 1]) >>> lowShift)) & (-1 >>> lowShift);
        high = (high - (mix(low ^ keys[round]) >>> highShift)) & (-1 >>> highShift);
      }
      value = high * lowSize + low;
    } while (value >= this.size);
    return value;
  }
}

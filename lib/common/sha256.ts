// SHA-256, from FIPS 180-4. A general library spends several times as long on a seed of a few bytes
// as the hash itself takes, and programs make a generator for each tile or agent.

/** The fractions of the cube roots of the first 64 primes. */
const ROUND_CONSTANTS = /* @__PURE__ */ new Int32Array([
  0x428a2f98, 0x71374491, 0xb5c0fbcf, 0xe9b5dba5, 0x3956c25b, 0x59f111f1, 0x923f82a4, 0xab1c5ed5,
  0xd807aa98, 0x12835b01, 0x243185be, 0x550c7dc3, 0x72be5d74, 0x80deb1fe, 0x9bdc06a7, 0xc19bf174,
  0xe49b69c1, 0xefbe4786, 0x0fc19dc6, 0x240ca1cc, 0x2de92c6f, 0x4a7484aa, 0x5cb0a9dc, 0x76f988da,
  0x983e5152, 0xa831c66d, 0xb00327c8, 0xbf597fc7, 0xc6e00bf3, 0xd5a79147, 0x06ca6351, 0x14292967,
  0x27b70a85, 0x2e1b2138, 0x4d2c6dfc, 0x53380d13, 0x650a7354, 0x766a0abb, 0x81c2c92e, 0x92722c85,
  0xa2bfe8a1, 0xa81a664b, 0xc24b8b70, 0xc76c51a3, 0xd192e819, 0xd6990624, 0xf40e3585, 0x106aa070,
  0x19a4c116, 0x1e376c08, 0x2748774c, 0x34b0bcb5, 0x391c0cb3, 0x4ed8aa4a, 0x5b9cca4f, 0x682e6ff3,
  0x748f82ee, 0x78a5636f, 0x84c87814, 0x8cc70208, 0x90befffa, 0xa4506ceb, 0xbef9a3f7, 0xc67178f2,
]);

const BLOCK_BYTES = 64;
const LENGTH_BYTES = 8;

// There is one message at a time. Its unfinished block is the first 16 words of `schedule`.
const schedule = /* @__PURE__ */ new Int32Array(64);
const state = /* @__PURE__ */ new Int32Array(8);
/** The fractions of the square roots of the first eight primes. */
const FIRST_STATE = /* @__PURE__ */ new Int32Array([
  0x6a09e667 | 0,
  0xbb67ae85 | 0,
  0x3c6ef372 | 0,
  0xa54ff53a | 0,
  0x510e527f | 0,
  0x9b05688c | 0,
  0x1f83d9ab | 0,
  0x5be0cd19 | 0,
]);
let length = 0;

// Rotations are written out, since V8 would not inline so many calls.
function compress(): void {
  const w = schedule;
  const from = length <= BLOCK_BYTES ? FIRST_STATE : state;
  let a = from[0],
    b = from[1],
    c = from[2],
    d = from[3],
    e = from[4],
    f = from[5],
    g = from[6],
    h = from[7];
  for (let i = 0; i < 64; i++) {
    if (i >= 16) {
      const x = w[i - 15];
      const y = w[i - 2];
      const sigma0 = ((x >>> 7) | (x << 25)) ^ ((x >>> 18) | (x << 14)) ^ (x >>> 3);
      const sigma1 = ((y >>> 17) | (y << 15)) ^ ((y >>> 19) | (y << 13)) ^ (y >>> 10);
      w[i] = w[i - 16] + sigma0 + w[i - 7] + sigma1;
    }
    const sum1 = ((e >>> 6) | (e << 26)) ^ ((e >>> 11) | (e << 21)) ^ ((e >>> 25) | (e << 7));
    const sum0 = ((a >>> 2) | (a << 30)) ^ ((a >>> 13) | (a << 19)) ^ ((a >>> 22) | (a << 10));
    const t = (h + ROUND_CONSTANTS[i] + w[i] + (g ^ (e & (f ^ g))) + sum1) | 0;
    const majority = (a & (b | c)) | (b & c);
    h = g;
    g = f;
    f = e;
    e = (d + t) | 0;
    d = c;
    c = b;
    b = a;
    a = (t + majority + sum0) | 0;
  }
  state[0] = from[0] + a;
  state[1] = from[1] + b;
  state[2] = from[2] + c;
  state[3] = from[3] + d;
  state[4] = from[4] + e;
  state[5] = from[5] + f;
  state[6] = from[6] + g;
  state[7] = from[7] + h;
}

export function startMessage(): void {
  length = 0;
}

export function addByte(byte: number): void {
  const at = length++ & (BLOCK_BYTES - 1);
  const shifted = byte << (24 - 8 * (at & 3));
  schedule[at >> 2] = at & 3 ? schedule[at >> 2] | shifted : shifted;
  if (at === BLOCK_BYTES - 1) compress();
}

function reversed(word: number): number {
  return (word << 24) | ((word & 0xff00) << 8) | ((word >>> 8) & 0xff00) | (word >>> 24);
}

/** Starts a message with one byte and then up to 14 little-endian words. */
export function startMessageWith(byte: number, words: readonly number[]): void {
  let carried = byte << 24;
  for (let i = 0; i < words.length; i++) {
    const word = reversed(words[i]);
    schedule[i] = carried | (word >>> 8);
    carried = word << 24;
  }
  schedule[words.length] = carried;
  length = 1 + 4 * words.length;
}

/** The digest's 32 bytes, as little-endian int32s. */
export function finishMessage(): number[] {
  const bits = 8 * length;
  addByte(0x80);
  while ((length & (BLOCK_BYTES - 1)) > BLOCK_BYTES - LENGTH_BYTES) addByte(0);
  const used = length & (BLOCK_BYTES - 1);
  for (let i = (used + 3) >> 2; i < 14; i++) schedule[i] = 0;
  schedule[14] = bits / 2 ** 32;
  schedule[15] = bits;
  length += BLOCK_BYTES - used;
  compress();
  const word = (i: number): number => reversed(state[i]);
  return [word(0), word(1), word(2), word(3), word(4), word(5), word(6), word(7)];
}

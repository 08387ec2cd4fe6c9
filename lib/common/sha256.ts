// SHA-256, from FIPS 180-4. A general library spends several times as long on a seed of a few bytes
// as the hash itself takes, and programs make a generator for each tile or agent.

/** The first 32 fractional bits of the first primes' roots. A float's rounding is far below them. */
function fractionsOf(rootOf: (prime: number) => number, count: number): Int32Array {
  const primes: number[] = [];
  for (let n = 2; primes.length < count; n++)
    if (primes.every((prime) => n % prime)) primes.push(n);
  return Int32Array.from(primes, (prime) => rootOf(prime) * 2 ** 32);
}

const ROUND_CONSTANTS = /* @__PURE__ */ fractionsOf(Math.cbrt, 64);

const BLOCK_BYTES = 64;
const LENGTH_BYTES = 8;

// The state is global, so only one message is hashed at a time. Its unfinished block is the first 16 words of `schedule`.
const schedule = /* @__PURE__ */ new Int32Array(64);
const state = /* @__PURE__ */ new Int32Array(8);
const FIRST_STATE = /* @__PURE__ */ fractionsOf(Math.sqrt, 8);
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
    let word;
    if (i < 16) word = w[i];
    else {
      const x = w[i - 15];
      const y = w[i - 2];
      const sigma0 = ((x >>> 7) | (x << 25)) ^ ((x >>> 18) | (x << 14)) ^ (x >>> 3);
      const sigma1 = ((y >>> 17) | (y << 15)) ^ ((y >>> 19) | (y << 13)) ^ (y >>> 10);
      word = w[i] = (w[i - 16] + sigma0 + w[i - 7] + sigma1) | 0;
    }
    // Rotations by 6, 11 and 25, and by 2, 13 and 22, nested so that they need fewer registers.
    let sum1 = e ^ ((e >>> 14) | (e << 18));
    sum1 = e ^ ((sum1 >>> 5) | (sum1 << 27));
    sum1 = (sum1 >>> 6) | (sum1 << 26);
    let sum0 = a ^ ((a >>> 9) | (a << 23));
    sum0 = a ^ ((sum0 >>> 11) | (sum0 << 21));
    sum0 = (sum0 >>> 2) | (sum0 << 30);
    const t = (h + ROUND_CONSTANTS[i] + word + (g ^ (e & (f ^ g))) + sum1) | 0;
    const majority = b ^ ((a ^ b) & (b ^ c));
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

/** Starts a message with one byte, a key's eight words and then two more, all little-endian. */
export function startMessageWith(
  byte: number,
  key: readonly number[],
  low: number,
  high: number,
): void {
  let carried = byte << 24;
  for (let i = 0; i < 10; i++) {
    const word = reversed(i < 8 ? key[i] : i === 8 ? low : high);
    schedule[i] = carried | (word >>> 8);
    carried = word << 24;
  }
  schedule[10] = carried;
  length = 1 + 4 * 10;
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
  const digest = [0, 0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < 8; i++) digest[i] = reversed(state[i]);
  return digest;
}

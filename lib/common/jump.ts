// Jumps of the root and the decorrelator, as in native/core/jump.cpp. Stream i at position n is
// i * 2^64 + n steps from the key for both, since 2^64 steps bring the root back to itself.
import type { Key } from './key.js';

export const MULTIPLIER = 6364136223846793005n;
export const INCREMENT = 109n;

/** 128 bits, low word first. */
type Quad = readonly [number, number, number, number];

/** t^128, reduced: xorshift128's characteristic polynomial without its leading term. */
const OVERFLOW: Quad = [0xfd3c8001, 0xf985d65f, 0x0046d8b3, 0x00000001];

/** A jump of n steps. The root becomes `multiplier * root + addend`. */
interface Jump {
  /** The decorrelator's jump polynomial: t^n, modulo its characteristic polynomial. */
  readonly polynomial: Quad;
  readonly multiplier: bigint;
  readonly addend: bigint;
}

export const NO_JUMP: Jump = { polynomial: [1, 0, 0, 0], multiplier: 1n, addend: 0n };
const ONE_STEP: Jump = { polynomial: [2, 0, 0, 0], multiplier: MULTIPLIER, addend: INCREMENT };

/** The low word of a 64-bit number, then the high. */
export function halves(value: bigint): [number, number] {
  return [Number(value & 0xffffffffn), Number((value >> 32n) & 0xffffffffn)];
}

function timesT([a, b, c, d]: Quad): Quad {
  const carry = d >> 31;
  return [
    (a << 1) ^ (OVERFLOW[0] & carry),
    ((b << 1) | (a >>> 31)) ^ (OVERFLOW[1] & carry),
    ((c << 1) | (b >>> 31)) ^ (OVERFLOW[2] & carry),
    ((d << 1) | (c >>> 31)) ^ (OVERFLOW[3] & carry),
  ];
}

function xorshift([x, y, z, w]: Quad): Quad {
  const t = x ^ (x << 11);
  return [y, z, w, w ^ (w >>> 19) ^ t ^ (t >>> 8)];
}

/** Applies `polynomial(step)` to `start`, over GF(2). */
function evaluate(polynomial: Quad, step: (value: Quad) => Quad, start: Quad): Quad {
  const sum: [...Quad] = [0, 0, 0, 0];
  for (let power = 0, value = start; power < 128; power++, value = step(value)) {
    const mask = -((polynomial[power >> 5] >>> power) & 1);
    for (let i = 0; i < 4; i++) sum[i] ^= value[i] & mask;
  }
  return sum;
}

export function join(first: Jump, second: Jump): Jump {
  return {
    polynomial: evaluate(first.polynomial, timesT, second.polynomial),
    multiplier: BigInt.asUintN(64, second.multiplier * first.multiplier),
    addend: BigInt.asUintN(64, second.multiplier * first.addend + second.addend),
  };
}

/** Entry b is the jump of 2^b steps. It grows as needed. */
const doublings = [ONE_STEP];

export function jumpOf(steps: bigint): Jump {
  let total = NO_JUMP;
  for (let bit = 0; steps > 0n; bit++, steps >>= 1n) {
    doublings[bit] ??= join(doublings[bit - 1], doublings[bit - 1]);
    if (steps & 1n) total = join(total, doublings[bit]);
  }
  return total;
}

/** The key as it stands at a stream and a position: its root and decorrelator have moved there. */
export function jumpKey(key: Key, stream: bigint, position: bigint): number[] {
  const { polynomial, multiplier, addend } = jumpOf((stream << 64n) + position);
  const root = BigInt(key[0] >>> 0) | (BigInt(key[1] >>> 0) << 32n);
  const decorrelator = evaluate(polynomial, xorshift, [key[4], key[5], key[6], key[7]]);
  return [...halves(multiplier * root + addend), key[2], key[3], ...decorrelator];
}

// Each peer through its fastest public call for the work.
import stdlibMt from '@stdlib/random-base-mt19937';
import { SFC32, Xoshiro128, XorShift128 } from '@thi.ng/random';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { xorshift128plus } from 'pure-rand/generator/xorshift128plus';
import seedrandom from 'seedrandom';
import { fillLoop, mapValues } from './race.mjs';

export const XOR128 = 'seedrandom xor128 double';
export const PURE_RAND = ['pure-rand xoroshiro128+', 'pure-rand xorshift128+'];

/** @typedef {Record<string, () => number>} Draws */

/** @returns {Draws} Seeded generators of 32-bit words. */
export function wordDraws() {
  const [xoroshiro, xorshift] = [xoroshiro128plus(42), xorshift128plus(42)];
  const [sfc, xoshiro, thingXorshift] = [new SFC32(), new Xoshiro128(), new XorShift128()];
  return {
    [PURE_RAND[0]]: () => xoroshiro.next(),
    [PURE_RAND[1]]: () => xorshift.next(),
    'seedrandom xor128': seedrandom.xor128('42').int32,
    'seedrandom alea': seedrandom.alea('42').int32,
    '@thi.ng sfc32': () => sfc.int(),
    '@thi.ng xoshiro128': () => xoshiro.int(),
    '@thi.ng xorshift128': () => thingXorshift.int(),
    'stdlib mt19937': stdlibMt.factory({ seed: 42 }),
  };
}

/** @returns {Draws} Seeded generators of floats in [0, 1) with 53 random bits, as ours have. */
export function floatDraws() {
  const [xoroshiro, xorshift] = [xoroshiro128plus(42), xorshift128plus(42)];
  return {
    [PURE_RAND[0]]: () => uniformFloat64(xoroshiro),
    [PURE_RAND[1]]: () => uniformFloat64(xorshift),
    [XOR128]: seedrandom.xor128('42').double,
    'seedrandom alea double': seedrandom.alea('42').double,
    'stdlib mt19937': Reflect.get(stdlibMt.factory({ seed: 42 }), 'normalized'),
  };
}

/** @returns {Draws} The same with only 32 random bits, which is half the work. */
export function shortFloatDraws() {
  const sfc = new SFC32();
  return {
    'seedrandom xor128 (32 bits)': seedrandom.xor128('42'),
    'seedrandom alea (32 bits)': seedrandom.alea('42'),
    '@thi.ng sfc32 (32 bits)': () => sfc.float(),
  };
}

/**
 * @param {Parameters<typeof fillLoop>[0]} out
 * @param {Draws} draws
 */
export const fillLoops = (out, draws) => mapValues(draws, (draw) => fillLoop(out, draw));

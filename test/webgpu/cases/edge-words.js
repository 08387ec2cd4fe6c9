import { createRng } from 'thundering';

/** The last four words of xorshift128 decide the one before them. */
function stepBack([y, z, w, next]) {
  let t = next ^ w ^ (w >>> 19);
  t ^= t >>> 8;
  t ^= t >>> 16;
  t ^= t << 11;
  return [t ^ (t << 22), y, z, w];
}

/** A generator whose first four words are the decorrelator's `outputs` XOR some fixed ones. */
function withOutputs(outputs) {
  const state = [1, 2, 3, 4].reduce(stepBack, outputs);
  return createRng({ key: new Uint8Array(Int32Array.of(1, 2, 3, 4, ...state).buffer) });
}

/** A generator whose first four words are those given. */
export function withWords(words) {
  const fixed = withOutputs([1, 1, 1, 1]).fill(new Uint32Array(4));
  return withOutputs(words.map((word, i) => word ^ fixed[i] ^ 1));
}

/** Four at a time: the ends, the median, where the normal's tails begin, and where floats round. */
export const EDGE_WORDS = [
  [0, 1, 0xfffffffe, 0xffffffff],
  [0x7ffffffe, 0x7fffffff, 0x80000000, 0x80000001],
  [0x07ffffc0, 0x07ffffff, 0x08000000, 0x08000040],
  [0xf7ffffc0, 0xf7ffffff, 0xf8000000, 0xf8000040],
  [0xff, 0x100, 0xffffff, 0x1000001],
  [0xfffffeff, 0xffffff00, 0xfeffffff, 0xbfffffff],
];

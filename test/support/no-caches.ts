// A stand-in for each file of lib/generator/caches, which caches nothing.
import { openSaved, RNG_FORMAT, savedRngOf } from '../../lib/generator/saved-state.js';

// shortcuts.ts
export const MAX_FIRST_WORDS = 0;
export const writeFirstWords = () => false;
export const copyWords = () => undefined;
export const seekNearby = () => false;

// memory.ts
export function reserve(buffer, size) {
  buffer.words = new Uint32Array(size);
}
export const shouldRecycle = () => false;
export const recycle = () => undefined;

// small-fills.ts
export const fillIfSmall = () => false;

// snapshots.ts
export const stateOf = (cursor) => Object.freeze(savedRngOf(cursor));
export const setState = (cursor, saved) =>
  openSaved(saved, RNG_FORMAT, (to) => cursor.loadState(to));

// precomputed.ts
const EMPTY = { find: () => -1, miss() {} };
export const MIN_WORDS_TO_PRECOMPUTE = 0;
export const NOTHING_PRECOMPUTED = { normals: EMPTY, exponentials: EMPTY, reset() {} };
export const precomputedAfterRefill = () => NOTHING_PRECOMPUTED;

import type { Rng } from '../generator/rng.js';
import { checkRng } from './check-rng.js';

/** A stand-in for `Math.random`, which draws `rng.float()`. */
export function asMathRandom(rng: Rng): () => number {
  checkRng(rng);
  return () => rng.float();
}

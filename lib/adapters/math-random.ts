import { checkArguments } from '../common/surplus.js';
import type { Rng } from '../generator/rng.js';
import { checkRng } from './check-rng.js';

/** A stand-in for `Math.random`, which draws `rng.float()`. */
export function asMathRandom(rng: Rng): () => number {
  if (arguments.length > 1) checkArguments('asMathRandom(rng)', arguments, 1);
  checkRng(rng);
  return () => rng.float();
}

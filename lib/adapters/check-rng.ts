import { wrongType } from '../common/errors.js';
import type { Rng } from '../generator/rng.js';

/** By shape, since the generator may come from another copy of this package. */
export function checkRng(rng: unknown): void {
  if (typeof (rng as Partial<Rng> | null | undefined)?.float !== 'function') {
    throw wrongType('rng', 'a generator from createRng', rng);
  }
}

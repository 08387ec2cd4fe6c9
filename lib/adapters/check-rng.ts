import { wrongType } from '../common/errors.js';

/** A generator from either entry. `[T][0]` makes TypeScript inline it in a user's declarations. */
export type AnyRng = [{ readonly key: string; float(): number }][0];

/** By shape, since the generator may come from another copy of this package. */
export function checkRng(rng: unknown): void {
  if (typeof (rng as Partial<AnyRng> | null | undefined)?.float !== 'function') {
    throw wrongType('rng', 'a generator from createRng', rng);
  }
}

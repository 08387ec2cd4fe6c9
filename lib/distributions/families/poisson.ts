import type { Bounds } from '../compiled.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';

type Poisson = Fields<'poisson', 'mean'>;

function check(_: Precision, mean: number): void {
  checkWithin('mean', mean, 0, 1e15);
}

/** @internal */
export function poissonRange(mean: number): Bounds {
  return [0, Math.floor(mean + 10 * Math.sqrt(mean) + 30)];
}

/**
 * The words that one attempt consumes. The law is always passed four, and may ignore the last two.
 * @internal
 */
export function countWords(mean: number): number {
  return mean < 10 ? 2 : 4;
}

/** @internal */
export function drawPoisson(buffer: WordBuffer, mean: number): number {
  check(FLOAT64, mean);
  const attemptWords = countWords(mean);
  for (let used = attemptWords; ; used += attemptWords) {
    const end = peekWords(buffer, used) + used;
    const at = end - attemptWords;
    const w = buffer.words;
    const value = buffer.laws.poisson(w[at], w[at + 1], w[end - 2], w[end - 1], mean + 0);
    if (value !== value) continue;
    buffer.next = end;
    return value;
  }
}

/**
 * The count of events that come independently, `mean` of them on average.
 *
 * Limits: 0 ≤ mean ≤ 1e15. An array must hold mean + 10 √mean + 30.
 *
 * @example
 * rng.fill(new Uint32Array(1000), poisson(4.5));
 */
export const poisson: Factory<Poisson, [mean: number]> = /* @__PURE__ */ factoryOf({
  kind: 'poisson',
  names: ['mean'],
  width: 'byRejection',
  check,
  range: poissonRange,
  fields: (mean) => ({ kind: 'poisson', mean }),
  draw: (buffer, { mean }) => drawPoisson(buffer, mean),
});

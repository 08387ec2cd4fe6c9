import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import type { Range } from '../model.js';
import { peekWords, type WordsAhead } from '../words-ahead.js';

type Poisson = {
  readonly kind: 'poisson';
  readonly mean: number;
};

function check(_: Precision, mean: number): void {
  checkWithin('mean', mean, 0, 1e15);
}

/** @internal */
export function poissonRange(mean: number): Range {
  return [0, Math.floor(mean + 10 * Math.sqrt(mean) + 30)];
}

let core: SingleDraw | undefined;

/**
 * The words of an attempt at a count. The core always takes four, and may ignore the last two.
 * @internal
 */
export function countWords(mean: number): number {
  return mean < 10 ? 2 : 4;
}

/** @internal */
export function drawPoisson(ahead: WordsAhead, mean: number): number {
  check(FLOAT64, mean);
  core ??= singleDrawOf('poisson', 'byRejection');
  const step = countWords(mean);
  for (let used = step; ; used += step) {
    const end = peekWords(ahead, used) + used;
    const at = end - step;
    const w = ahead.words;
    const value = core(w[at], w[at + 1], w[end - 2], w[end - 1], mean);
    if (value !== value) continue;
    ahead.next = end;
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
export const poisson: Maker<Poisson, [mean: number]> = makerOf({
  kind: 'poisson',
  names: ['mean'],
  width: 'byRejection',
  check,
  range: poissonRange,
  fields: (mean) => ({ kind: 'poisson', mean }),
  draw: (ahead, { mean }) => drawPoisson(ahead, mean),
});

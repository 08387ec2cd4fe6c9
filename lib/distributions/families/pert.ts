import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkHoldsFloat32, endsIn } from '../closed-interval.js';
import { checkInterval, checkWithin, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Pert = {
  readonly kind: 'pert';
  readonly min: number;
  readonly max: number;
  readonly mode: number;
};

function check(to: Precision, min: number, max: number, mode: number): void {
  checkInterval(to, min, max);
  checkWithin('mode', mode, min, max);
  if (to !== FLOAT64) checkHoldsFloat32(min, max);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawPert(ahead: WordsAhead, min: number, max: number, mode: number): number {
  check(FLOAT64, min, max, mode);
  core ??= singleDrawOf('pert');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], min + 0, max + 0, mode + 0, min + 0, max + 0);
}

/**
 * A beta from `min` to `max`, with its peak at `mode` and a mean of (min + 4 mode + max) / 6.
 *
 * Limits: min < max, with a finite difference, and min ≤ mode ≤ max. For a Float32Array, some
 * float32 must lie in the interval.
 *
 * @example
 * rng.fill(days, pert(2, 10, 4));
 */
export const pert: Maker<Pert, [min: number, max: number, mode: number]> = makerOf({
  kind: 'pert',
  names: ['min', 'max', 'mode'],
  width: 'twoWords',
  check,
  toCore: (to, min, max, mode) => [min, max, mode, ...endsIn(to, min, max)],
  fields: (min, max, mode) => ({ kind: 'pert', min, max, mode }),
  draw: (ahead, { min, max, mode }) => drawPert(ahead, min, max, mode),
});

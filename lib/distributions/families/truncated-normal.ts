import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { badNumber, outOfRange } from '../../common/errors.js';
import { checkHoldsFloat32, endsIn } from '../closed-interval.js';
import { checkFinite, checkPositive, FLOAT64, tooLarge, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type TruncatedNormal = {
  readonly kind: 'truncatedNormal';
  readonly mean: number;
  readonly sd: number;
  readonly min: number;
  readonly max: number;
};

/** In standard deviations, the furthest that the interval may lie from the mean. */
const FURTHEST = 1e20;

function badEnds(min: number, max: number): Error {
  if (!(typeof min === 'number' && min < Infinity))
    return badNumber('min', 'finite or -Infinity', min);
  if (!(typeof max === 'number' && max > -Infinity))
    return badNumber('max', 'finite or Infinity', max);
  return outOfRange('max', `above min (${min})`, max);
}

function check(to: Precision, mean: number, sd: number, min: number, max: number): void {
  checkFinite('mean', mean);
  checkPositive('sd', sd);
  if (!(typeof min === 'number' && typeof max === 'number' && min < max)) throw badEnds(min, max);
  const mode = mean < min ? min : mean > max ? max : mean;
  const distance = Math.abs(mode - mean) / sd;
  if (distance > FURTHEST)
    throw outOfRange('(the distance from mean to the interval) / sd', 'at most 1e+20', distance);
  const reach = Math.abs(mode) + 40 * sd;
  if (reach > to.largest) throw tooLarge('|the point nearest to mean| + 40 * sd', reach, to);
  if (to !== FLOAT64) checkHoldsFloat32(min, max);
}

/** The core takes only finite numbers, and no value comes near these. */
function finite(end: number): number {
  return end === Infinity ? Number.MAX_VALUE : end === -Infinity ? -Number.MAX_VALUE : end + 0;
}

let core: SingleDraw | undefined;

/** @internal */
export function drawTruncatedNormal(
  ahead: WordsAhead,
  mean: number,
  sd: number,
  min: number,
  max: number,
): number {
  check(FLOAT64, mean, sd, min, max);
  core ??= singleDrawOf('truncatedNormal');
  const at = takeWords(ahead, 2);
  const least = finite(min);
  const greatest = finite(max);
  return core(ahead.words[at], ahead.words[at + 1], mean + 0, sd, least, greatest, least, greatest);
}

/**
 * `normal(mean, sd)`, given that it lies from `min` to `max`. Either end may be infinite.
 *
 * Limits: sd > 0 and min < max. With m the point of the interval nearest to the mean, |m - mean| / sd
 * is at most 1e20 and |m| + 40 sd is finite. For a Float32Array, some float32 must lie in the
 * interval.
 *
 * @example
 * rng.fill(heights, truncatedNormal(170, 10, 150, Infinity));
 */
export const truncatedNormal: Maker<
  TruncatedNormal,
  [mean: number, sd: number, min: number, max: number]
> = makerOf({
  kind: 'truncatedNormal',
  names: ['mean', 'sd', 'min', 'max'],
  width: 'ofFloat',
  check,
  nulls: { min: -Infinity, max: Infinity },
  toCore(to, mean, sd, min, max) {
    const [least, greatest] = endsIn(to, finite(min), finite(max));
    return [mean, sd, finite(min), finite(max), least, greatest];
  },
  fields: (mean, sd, min, max) => ({ kind: 'truncatedNormal', mean, sd, min, max }),
  draw: (ahead, { mean, sd, min, max }) => drawTruncatedNormal(ahead, mean, sd, min, max),
});

import { outOfRange } from '../../common/errors.js';
import { endsIn } from '../algorithms/closed-interval.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import {
  badParameter,
  checkFinite,
  checkNotNegative,
  FLOAT64,
  tooLarge,
  type Precision,
} from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type TruncatedNormal = Fields<'truncatedNormal', 'mean' | 'sd' | 'min' | 'max'>;

/** If the interval is more than this many sd from the mean, every value rounds to its nearer end. */
const FURTHEST = 1e20;

function badEnds(min: number, max: number): Error {
  if (!(typeof min === 'number' && min < Infinity))
    return badParameter('min', 'finite or -Infinity', min);
  if (!(typeof max === 'number' && max > -Infinity))
    return badParameter('max', 'finite or Infinity', max);
  return outOfRange('max', `at least min (${min})`, max);
}

function modeOf(mean: number, min: number, max: number): number {
  return mean < min ? min : mean > max ? max : mean;
}

function check(to: Precision, mean: number, sd: number, min: number, max: number): void {
  checkFinite('mean', mean);
  checkNotNegative('sd', sd);
  const areNumbers = typeof min === 'number' && typeof max === 'number';
  if (!(areNumbers && min <= max && min < Infinity && max > -Infinity)) throw badEnds(min, max);
  const reach = Math.abs(modeOf(mean, min, max)) + 40 * sd;
  if (reach > to.largest) throw tooLarge('|the point nearest to mean| + 40 * sd', reach, to);
}

function hasOneValue(mean: number, sd: number, min: number, max: number): boolean {
  return sd === 0 || min === max || Math.abs(modeOf(mean, min, max) - mean) / sd > FURTHEST;
}

/** The law needs finite ends. No value comes near the largest float, so that stands in for infinity. */
function finite(end: number): number {
  return end === Infinity ? Number.MAX_VALUE : end === -Infinity ? -Number.MAX_VALUE : end + 0;
}

/** @internal */
export function drawTruncatedNormal(
  buffer: WordBuffer,
  mean: number,
  sd: number,
  min: number,
  max: number,
): number {
  check(FLOAT64, mean, sd, min, max);
  const at = takeWords(buffer, 2);
  if (hasOneValue(mean, sd, min, max)) return modeOf(mean, min, max) + 0;
  const low = finite(min);
  const high = finite(max);
  const { laws, words } = buffer;
  return laws.truncatedNormal(words[at], words[at + 1], mean + 0, sd, low, high, low, high);
}

/**
 * `normal(mean, sd)`, given that it lies from `min` to `max`. Either end may be infinite.
 *
 * Limits: sd ≥ 0 and min ≤ max. With m the point of the interval nearest to the mean, |m| + 40 sd
 * is finite. For a Float32Array, some float32 must lie in the interval, unless it is one point.
 *
 * @example
 * rng.fill(heights, truncatedNormal(170, 10, 150, Infinity));
 */
export const truncatedNormal: Factory<
  TruncatedNormal,
  [mean: number, sd: number, min: number, max: number]
> = /* @__PURE__ */ factoryOf({
  kind: 'truncatedNormal',
  names: ['mean', 'sd', 'min', 'max'],
  width: 'floatSized',
  check,
  nulls: { min: -Infinity, max: Infinity },
  toCore(to, mean, sd, min, max) {
    const [least, greatest] = endsIn(to, finite(min), finite(max));
    if (!hasOneValue(mean, sd, min, max))
      return [mean, sd, finite(min), finite(max), least, greatest];
    // The last two parameters clamp every value to the mode, so any normal will do.
    const mode = modeOf(modeOf(mean, min, max), least, greatest);
    return [0, 1, -1, 1, mode, mode];
  },
  fields: (mean, sd, min, max) => ({ kind: 'truncatedNormal', mean, sd, min, max }),
  draw: (buffer, { mean, sd, min, max }) => drawTruncatedNormal(buffer, mean, sd, min, max),
});

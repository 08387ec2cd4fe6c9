// The families of a three-point estimate: the least, the greatest and the likeliest value.
import { endsIn } from '../algorithms/closed-interval.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkInterval, checkWithin, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Triangular = Fields<'triangular', 'min' | 'max' | 'mode'>;
type Pert = Fields<'pert', 'min' | 'max' | 'mode'>;
type Numbers = [min: number, max: number, mode: number];

function check(to: Precision, min: number, max: number, mode: number): void {
  checkInterval(to, min, max);
  checkWithin('mode', mode, min, max);
}

/** @internal */
export function drawPert(buffer: WordBuffer, min: number, max: number, mode: number): number {
  check(FLOAT64, min, max, mode);
  const at = takeWords(buffer, 2);
  const { laws, words } = buffer;
  return laws.pert(words[at], words[at + 1], min + 0, max + 0, mode + 0, min + 0, max + 0);
}

/**
 * A beta from `min` to `max`, with its peak at `mode` and a mean of (min + 4 mode + max) / 6.
 *
 * Limits: min ≤ mode ≤ max, and max - min is finite. For a Float32Array, some float32 must lie in
 * the interval, unless it is one point.
 *
 * @example
 * rng.fill(days, pert(2, 10, 4));
 */
export const pert: Factory<Pert, Numbers> = /* @__PURE__ */ factoryOf({
  kind: 'pert',
  names: ['min', 'max', 'mode'],
  width: 'twoWords',
  check,
  toCore: (to, min, max, mode) => [min, max, mode, ...endsIn(to, min, max)],
  fields: (min, max, mode) => ({ kind: 'pert', min, max, mode }),
  draw: (buffer, { min, max, mode }) => drawPert(buffer, min, max, mode),
});

/** @internal */
export function drawTriangular(buffer: WordBuffer, min: number, max: number, mode: number): number {
  check(FLOAT64, min, max, mode);
  const at = takeWords(buffer, 2);
  return buffer.laws.triangular(buffer.words[at], buffer.words[at + 1], min + 0, max + 0, mode + 0);
}

/**
 * From `min` to `max`, with a density that rises straight to its peak at `mode` and falls straight.
 *
 * Limits: min ≤ mode ≤ max, and max - min is finite.
 *
 * @example
 * rng.fill(days, triangular(2, 10, 4));
 */
export const triangular: Factory<Triangular, Numbers> = /* @__PURE__ */ factoryOf({
  kind: 'triangular',
  names: ['min', 'max', 'mode'],
  width: 'floatSized',
  check,
  fields: (min, max, mode) => ({ kind: 'triangular', min, max, mode }),
  draw: (buffer, { min, max, mode }) => drawTriangular(buffer, min, max, mode),
});

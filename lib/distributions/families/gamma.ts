import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkNotNegative, checkShape, FLOAT64, tooLarge, type Precision } from '../limits.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';

type Gamma = Fields<'gamma', 'shape' | 'scale'>;

function check(to: Precision, shape: number, scale: number): void {
  checkShape('shape', shape);
  checkNotNegative('scale', scale);
  const reach = (2 * shape + 60) * scale;
  if (reach > to.largest) throw tooLarge('(2 * shape + 60) * scale', reach, to);
}

/**
 * The words that one attempt consumes. The law is always passed six, and may ignore the last two.
 * @internal
 */
export function gammaWords(shape: number): number {
  return shape < 1 ? 6 : 4;
}

/** @internal */
export function drawCheckedGamma(buffer: WordBuffer, shape: number, scale: number): number {
  const attemptWords = gammaWords(shape);
  for (let used = attemptWords; ; used += attemptWords) {
    const end = peekWords(buffer, used) + used;
    const at = end - attemptWords;
    const w = buffer.words;
    // prettier-ignore
    const value = buffer.laws.gamma(
      w[at], w[at + 1], w[at + 2], w[at + 3], w[end - 2], w[end - 1],
      shape + 0, scale + 0, buffer.cachedNormal(at),
    );
    if (value !== value) continue;
    buffer.next = end;
    return value;
  }
}

/** @internal */
export function drawGamma(buffer: WordBuffer, shape: number, scale: number): number {
  // With the whole check in its path, `rng.gamma` would be too long for V8 to inline.
  const areNumbers = typeof shape === 'number' && typeof scale === 'number';
  if (!(areNumbers && shape >= 0 && scale >= 0 && shape + scale < 1e100))
    check(FLOAT64, shape, scale);
  return drawCheckedGamma(buffer, shape, scale);
}

/**
 * The gamma distribution, with a mean of shape * scale and a variance of shape * scale ** 2.
 *
 * Limits: 0 ≤ shape ≤ 1e300, scale ≥ 0, and (2 shape + 60) scale is finite.
 *
 * @example
 * rng.fill(rainfall, gamma(2, 3));
 */
export const gamma: Factory<Gamma, [shape: number, scale?: number]> = /* @__PURE__ */ factoryOf({
  kind: 'gamma',
  names: ['shape', 'scale'],
  defaults: [1],
  width: 'byRejection',
  check,
  fields: (shape, scale) => ({ kind: 'gamma', shape, scale }),
  draw: (buffer, { shape, scale }) => drawGamma(buffer, shape, scale),
});

import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkPower, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Weibull = Fields<'weibull', 'shape' | 'scale'>;

function check(to: Precision, shape: number, scale: number): void {
  checkPower(to, to.exponential, shape, scale);
}

/** @internal */
export function drawWeibull(buffer: WordBuffer, shape: number, scale: number): number {
  check(FLOAT64, shape, scale);
  const at = takeWords(buffer, 2);
  return buffer.laws.weibull(buffer.words[at], buffer.words[at + 1], shape, scale + 0);
}

/**
 * The Weibull distribution, whose CDF is 1 - exp(-((x / scale) ** shape)).
 *
 * Limits: shape > 0, scale ≥ 0, and scale * 37 ** (1 / shape) is finite.
 *
 * @example
 * rng.fill(lifetimes, weibull(1.5, 8000));
 */
export const weibull: Factory<Weibull, [shape: number, scale?: number]> = /* @__PURE__ */ factoryOf(
  {
    kind: 'weibull',
    names: ['shape', 'scale'],
    defaults: [1],
    nulls: { shape: Infinity },
    width: 'ofFloat',
    check,
    fields: (shape, scale) => ({ kind: 'weibull', shape, scale }),
    draw: (buffer, { shape, scale }) => drawWeibull(buffer, shape, scale),
  },
);

import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkPower, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Pareto = Fields<'pareto', 'shape' | 'scale'>;

function check(to: Precision, shape: number, scale: number): void {
  checkPower(to, to.pareto, shape, scale);
}

/** @internal */
export function drawPareto(buffer: WordBuffer, shape: number, scale: number): number {
  check(FLOAT64, shape, scale);
  const at = takeWords(buffer, 2);
  return buffer.laws.pareto(buffer.words[at], buffer.words[at + 1], shape, scale + 0);
}

/**
 * Pareto's type I, from `scale` upward: a value exceeds x with probability (scale / x) ** shape.
 *
 * Limits: shape > 0, scale ≥ 0, and scale * 1e16 ** (1 / shape) is finite.
 *
 * @example
 * rng.fill(claims, pareto(2.5, 1000));
 */
export const pareto: Factory<Pareto, [shape: number, scale?: number]> = /* @__PURE__ */ factoryOf({
  kind: 'pareto',
  names: ['shape', 'scale'],
  defaults: [1],
  nulls: { shape: Infinity },
  width: 'ofFloat',
  check,
  fields: (shape, scale) => ({ kind: 'pareto', shape, scale }),
  draw: (buffer, { shape, scale }) => drawPareto(buffer, shape, scale),
});

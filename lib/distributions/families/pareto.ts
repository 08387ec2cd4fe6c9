import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkPower, FLOAT64, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Pareto = {
  readonly kind: 'pareto';
  readonly shape: number;
  readonly scale: number;
};

function check(to: Precision, shape: number, scale: number): void {
  checkPower(to, to.pareto, shape, scale);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawPareto(ahead: WordsAhead, shape: number, scale: number): number {
  check(FLOAT64, shape, scale);
  core ??= singleDrawOf('pareto');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], shape, scale);
}

/**
 * Pareto's type I, from `scale` upward: a value exceeds x with probability (scale / x) ** shape.
 *
 * Limits: both above 0, and scale * 1e16 ** (1 / shape) is finite.
 *
 * @example
 * rng.fill(claims, pareto(2.5, 1000));
 */
export const pareto: Maker<Pareto, [shape: number, scale?: number]> = makerOf({
  kind: 'pareto',
  names: ['shape', 'scale'],
  defaults: [1],
  width: 'ofFloat',
  check,
  fields: (shape, scale) => ({ kind: 'pareto', shape, scale }),
  draw: (ahead, { shape, scale }) => drawPareto(ahead, shape, scale),
});

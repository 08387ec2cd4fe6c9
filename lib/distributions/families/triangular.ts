import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkInterval, checkWithin, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type Triangular = Fields<'triangular', 'min' | 'max' | 'mode'>;

function check(to: Precision, min: number, max: number, mode: number): void {
  checkInterval(to, min, max);
  checkWithin('mode', mode, min, max);
}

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
export const triangular: Factory<Triangular, [min: number, max: number, mode: number]> =
  /* @__PURE__ */ factoryOf({
    kind: 'triangular',
    names: ['min', 'max', 'mode'],
    width: 'ofFloat',
    check,
    fields: (min, max, mode) => ({ kind: 'triangular', min, max, mode }),
    draw: (buffer, { min, max, mode }) => drawTriangular(buffer, min, max, mode),
  });

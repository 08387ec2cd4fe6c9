import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkShape, FLOAT64, tooLarge, type Precision } from '../limits.js';
import type { WordBuffer } from '../word-buffer.js';
import { drawCheckedGamma } from './gamma.js';

type ChiSquare = Fields<'chiSquare', 'df'>;

function check(to: Precision, df: number): void {
  checkShape('df', df);
  if (2 * df + 120 > to.largest) throw tooLarge('2 * df + 120', 2 * df + 120, to);
}

/** @internal */
export function drawChiSquare(buffer: WordBuffer, df: number): number {
  check(FLOAT64, df);
  return drawCheckedGamma(buffer, df / 2, 2);
}

/**
 * Chi-square with `df` degrees of freedom, which need not be whole. It is `gamma(df / 2, 2)`.
 *
 * Limits: 0 ≤ df ≤ 1e300.
 *
 * @example
 * rng.fill(statistics, chiSquare(3));
 */
export const chiSquare: Factory<ChiSquare, [df: number]> = /* @__PURE__ */ factoryOf({
  kind: 'chiSquare',
  names: ['df'],
  width: 'byRejection',
  check,
  law: 'gamma',
  toCore: (_, df) => [df / 2, 2],
  fields: (df) => ({ kind: 'chiSquare', df }),
  draw: (buffer, { df }) => drawChiSquare(buffer, df),
});

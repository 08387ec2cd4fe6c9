import { outOfRange } from '../../common/errors.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import { takeWords, type WordBuffer } from '../word-buffer.js';

type FisherF = Fields<'fisherF', 'df1' | 'df2'>;

function check(to: Precision, df1: number, df2: number): void {
  checkWithin('df1', df1, 0.2, 1e300);
  checkWithin('df2', df2, 0.2, 1e300);
  if (df2 < 1.5 && to !== FLOAT64)
    throw outOfRange('df2', 'at least 1.5, so that float32 holds every value', df2);
}

/** @internal */
export function drawFisherF(buffer: WordBuffer, df1: number, df2: number): number {
  check(FLOAT64, df1, df2);
  const at = takeWords(buffer, 2);
  return buffer.laws.fisherF(buffer.words[at], buffer.words[at + 1], df1, df2);
}

/**
 * The F distribution: the ratio of two chi-squares, each over its degrees of freedom, which need
 * not be whole.
 *
 * Limits: each from 0.2 to 1e300, and df2 ≥ 1.5 for a Float32Array.
 *
 * @example
 * rng.fill(ratios, fisherF(3, 20));
 */
export const fisherF: Factory<FisherF, [df1: number, df2: number]> = /* @__PURE__ */ factoryOf({
  kind: 'fisherF',
  names: ['df1', 'df2'],
  width: 'twoWords',
  check,
  fields: (df1, df2) => ({ kind: 'fisherF', df1, df2 }),
  draw: (buffer, { df1, df2 }) => drawFisherF(buffer, df1, df2),
});

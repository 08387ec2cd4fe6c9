import { outOfRange } from '../../common/errors.js';
import { factoryOf, type Factory, type Fields } from '../factory.js';
import { checkWithin, FLOAT64, type Precision } from '../limits.js';
import { peekWords, type WordBuffer } from '../word-buffer.js';
import { gammaWords } from './gamma.js';

type StudentT = Fields<'studentT', 'df'>;

function check(to: Precision, df: number): void {
  checkWithin('df', df, 0.1, 1e300);
  if (df < 0.7 && to !== FLOAT64)
    throw outOfRange('df', 'at least 0.7, so that float32 holds every value', df);
}

/** @internal */
export function drawStudentT(buffer: WordBuffer, df: number): number {
  check(FLOAT64, df);
  const attemptWords = 2 + gammaWords(df / 2);
  for (let used = attemptWords; ; used += attemptWords) {
    const end = peekWords(buffer, used) + used;
    const at = end - attemptWords;
    const w = buffer.words;
    // prettier-ignore
    const value = buffer.laws.studentT(
      w[at], w[at + 1],
      w[at + 2], w[at + 3], w[at + 4], w[at + 5], w[end - 2], w[end - 1],
      df,
    );
    if (value !== value) continue;
    buffer.next = end;
    return value;
  }
}

/**
 * Student's t with `df` degrees of freedom, which need not be whole.
 *
 * Limits: 0.1 ≤ df ≤ 1e300, and df ≥ 0.7 for a Float32Array.
 *
 * @example
 * rng.fill(returns, studentT(4));
 */
export const studentT: Factory<StudentT, [df: number]> = /* @__PURE__ */ factoryOf({
  kind: 'studentT',
  names: ['df'],
  width: 'byRejection',
  check,
  fields: (df) => ({ kind: 'studentT', df }),
  draw: (buffer, { df }) => drawStudentT(buffer, df),
});

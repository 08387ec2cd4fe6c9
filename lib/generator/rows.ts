// Checks that a distribution's rows fit a fill or a reader.
import type { Sampler } from '../backends/engine/engine.js';
import { outOfRange } from '../common/errors.js';

/** A generator's fill must end on a whole row. */
export function checkWholeRows(
  name: string,
  length: number,
  { dimension, isEmpty }: Sampler,
): void {
  if (isEmpty && length > 0)
    throw outOfRange(name, '0, as the arrays of parameters are empty', length);
  if (dimension > 1 && length % dimension !== 0) {
    throw outOfRange(name, `whole rows: a multiple of ${dimension}`, length);
  }
}

/** A bank's streams stay in step, and each takes one entry of an array of parameters. */
export function checkSuitsBank(
  { wordsPerValue, arrayMask, dimension, isEmpty }: Sampler,
  count: number,
  distribution: unknown,
): void {
  if (wordsPerValue === 0) {
    const expected =
      "fixed-width, as a bank's streams stay in step (fixedWidth(distribution) makes any so)";
    throw outOfRange('distribution.kind', expected, (distribution as { kind: unknown }).kind);
  }
  if (arrayMask === 0 && dimension > 0) {
    const expected = 'one-valued in a bank (a generator can fill multivariate rows)';
    throw outOfRange('distribution.kind', expected, (distribution as { kind: unknown }).kind);
  }
  if ((arrayMask !== 0 || isEmpty) && dimension !== count) {
    throw outOfRange(
      'the length of the arrays of parameters',
      `the bank's count (${count})`,
      dimension,
    );
  }
}

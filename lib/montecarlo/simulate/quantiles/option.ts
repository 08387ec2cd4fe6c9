// The option `quantiles`, and its limits.
import { isList } from '../../../common/checks.js';
import { badNumber, outOfRange, wrongType } from '../../../common/errors.js';

const MAX_HISTOGRAMS = 4096;
/** So that any result fits in one string of JSON. */
const MAX_QUANTILES = 2 ** 20;

export function checkQuantileCount({ length }: ArrayLike<unknown>, outputs: number): void {
  if (outputs > MAX_HISTOGRAMS) {
    throw outOfRange('with quantiles, the number of outputs', `at most ${MAX_HISTOGRAMS}`, outputs);
  }
  if (length * outputs <= MAX_QUANTILES) return;
  throw outOfRange(
    'quantiles.length times the number of outputs',
    'at most 2^20',
    length * outputs,
  );
}

export function checkProbabilities(quantiles: unknown): number[] | undefined {
  if (quantiles === undefined) return undefined;
  if (!isList(quantiles)) throw wrongType('quantiles', 'an array, such as [0.5, 0.99]', quantiles);
  checkQuantileCount(quantiles, 1);
  return Array.from(quantiles, (p, i) => {
    if (typeof p === 'number' && p > 0 && p < 1) return p;
    throw badNumber(`quantiles[${i}]`, 'above 0 and below 1, as 0.95 is for 95%', p);
  });
}

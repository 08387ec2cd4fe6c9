import { singleDrawOf, type SingleDraw } from '../../backends/cpu/single-draw.js';
import { checkPositive, FLOAT64, tooLarge, type Precision } from '../limits.js';
import type { Maker } from '../maker-type.js';
import { makerOf } from '../maker.js';
import { takeWords, type WordsAhead } from '../words-ahead.js';

type Exponential = {
  readonly kind: 'exponential';
  readonly rate: number;
};

function checkWithCare(to: Precision, rate: number): void {
  checkPositive('rate', rate);
  const reach = to.exponential / rate;
  if (reach > to.largest) throw tooLarge(`${to.exponential} / rate`, reach, to);
}

function check(to: Precision, rate: number): void {
  if (!(typeof rate === 'number' && rate > 1e-30 && rate < Infinity)) checkWithCare(to, rate);
}

let core: SingleDraw | undefined;

/** @internal */
export function drawExponential(ahead: WordsAhead, rate: number): number {
  check(FLOAT64, rate);
  core ??= singleDrawOf('exponential');
  const at = takeWords(ahead, 2);
  return core(ahead.words[at], ahead.words[at + 1], rate);
}

/**
 * Waiting times between events that come at `rate`, so the mean is 1 / rate.
 *
 * Limits: rate > 0, and 37 / rate is finite.
 *
 * @example
 * rng.fill(gaps, exponential(0.5)); // a mean of 2
 */
export const exponential: Maker<Exponential, [rate?: number]> = makerOf({
  kind: 'exponential',
  names: ['rate'],
  defaults: [1],
  width: 'ofFloat',
  check,
  fields: (rate) => ({ kind: 'exponential', rate }),
  draw: (ahead, { rate }) => drawExponential(ahead, rate),
});

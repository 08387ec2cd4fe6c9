// The figures of docs/montecarlo.md. option.test.ts ties the kernel to this definition of a path.
import normalCdf from '@stdlib/stats-base-dists-normal-cdf';
import normalQuantile from '@stdlib/stats-base-dists-normal-quantile';
import { expect, test } from 'vitest';

const WORDS = 2 ** 32;
/** Below these, words are so close that their mean is the integral. */
const TOP_WORDS = 2 ** 16;

test.each([
  [2, '2e-6'],
  [3, '2e-4'],
  [5, '6e-2'],
])('at a deviation of %d, a call loses %s of spot in the tail', (deviation, loss) => {
  let drawn = 0;
  for (let rank = 0; rank < TOP_WORDS; rank++) {
    const normal = -normalQuantile((rank + 0.5) / WORDS, 0, 1);
    drawn += Math.exp(deviation * normal - deviation ** 2 / 2) / WORDS;
  }
  const exact = normalCdf(deviation + normalQuantile(TOP_WORDS / WORDS, 0, 1), 0, 1);
  expect((exact - drawn).toExponential(0)).toBe(loss);
});

import { simulate } from 'thundering/montecarlo';
import { expect, test } from 'vitest';

const LEVELS = [0.005, 0.05, 0.5, 0.95, 0.995];

// The figures in docs/simulate.md. 5,000 trials are binned, and the others exact.
test.each([100, 1000, 5000])(
  'over 1,000 seeds of %i trials, the intervals cover the true quantiles',
  async (trials) => {
    const model = (rng) => [rng.exponential(), rng.cauchy()];
    const truths = [(p) => -Math.log(1 - p), (p) => Math.tan(Math.PI * (p - 0.5))];
    const covered = truths.map(() => LEVELS.map(() => 0));
    for (let seed = 0; seed < 1000; seed++) {
      const { summary } = await simulate(model, { seed, trials, quantiles: LEVELS });
      for (const [output, { quantiles }] of summary.entries()) {
        for (const [i, { p, low, high }] of quantiles.entries()) {
          const truth = truths[output](p);
          if ((low ?? -Infinity) <= truth && truth <= (high ?? Infinity)) covered[output][i]++;
        }
      }
    }
    // Three standard deviations below 95%. Whole ranks, and bins, make them cover more.
    expect(Math.min(...covered.flat())).toBeGreaterThanOrEqual(929);
    for (const each of covered) expect(each[2]).toBeLessThanOrEqual(985);
  },
);

import { simulate } from 'thundering/montecarlo';
import { expect, test } from 'vitest';

test('with a strike of 0, the Asian option is worth the discounted mean forward price', async () => {
  const options = { seed: 1, trials: 5000, input: { strike: 0 } };
  const { summary } = await simulate('examples/models/asian-option.mjs', options);
  const forwards = Array.from(
    { length: 252 },
    (_, day) => 100 * Math.exp((0.05 * (day + 1)) / 252),
  );
  const truth = (Math.exp(-0.05) * forwards.reduce((a, b) => a + b)) / 252;
  expect(Math.abs(summary.mean - truth)).toBeLessThan(4 * summary.standardError);
  // A path alone has an sd of about 11.
  expect(summary.sd).toBeLessThan(2);
});

test('with no contacts the epidemic fades at its rate of recovery, and with them it peaks', async () => {
  const curve = async (input) =>
    (await simulate('examples/models/epidemic.mjs', { seed: 1, trials: 1000, input })).summary;
  const { mean, standardError } = (await curve({ contacts: 0 }))[9];
  expect(Math.abs(mean - 5 * 0.9 ** 10)).toBeLessThan(4 * standardError);
  const means = (await curve()).map((day) => day.mean);
  expect(Math.max(...means)).toBeGreaterThan(20 * Math.max(means[0], means.at(-1)));
});

test("the epidemic's 5%, 50% and 95% curves lie in that order, and apart at the peak", async () => {
  const options = { seed: 1, trials: 1000, quantiles: [0.05, 0.5, 0.95] };
  const { summary } = await simulate('examples/models/epidemic.mjs', options);
  const curves = summary.map((day) => day.quantiles.map(({ value }) => value));
  for (const day of curves) expect(day).toEqual(day.toSorted((a, b) => a - b));
  expect(curves[45][2] - curves[45][0]).toBeGreaterThan(500);
});

test('one loan has the value at risk and the expected shortfall of its share lost', async () => {
  // The share is beta(2, 3). Its CDF at a half is 11/16, and its mean above that is 0.64.
  const options = {
    seed: 1,
    trials: 50_000,
    input: { loans: 1, defaultRate: 0.5 },
    quantiles: [1 - 5 / 32],
  };
  const { summary } = await simulate('examples/models/value-at-risk.mjs', options);
  const [{ low, high, meanAbove }] = summary.loss.quantiles;
  expect(low).toBeLessThan(50);
  expect(high).toBeGreaterThan(50);
  expect(Math.abs(meanAbove - 64)).toBeLessThan(0.5);
  expect(summary.lossPerDefault.skipped / 50_000).toBeCloseTo(0.5, 1);
});

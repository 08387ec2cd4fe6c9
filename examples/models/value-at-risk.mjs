// A year's loss on a book of loans, whose defaults move together with the economy.
//   thundering simulate examples/models/value-at-risk.mjs --trials 1e6 --quantiles 99%,99.9% --histogram
// At each level, `value` is the value at risk and `mean above` the expected shortfall.

/** @type {import('thundering/montecarlo').Model<{ loss: number, lossPerDefault: number | null }, Record<string, number> | undefined>} */
export default (
  rng,
  { loans = 1000, exposure = 100, defaultRate = 0.02, correlation = 0.03 } = {},
) => {
  // The year's chance of default. With this beta, any two loans' defaults have that correlation.
  const size = 1 / correlation - 1;
  const chance = rng.beta(defaultRate * size, (1 - defaultRate) * size);
  const defaults = rng.binomial(loans, chance);
  // Each loses a share of its exposure, 40% on average.
  let loss = 0;
  for (let i = 0; i < defaults; i++) loss += exposure * rng.beta(2, 3);
  // In a year with no default, there is no such figure.
  return { loss, lossPerDefault: defaults > 0 ? loss / defaults : null };
};

// An epidemic's 5%, 50% and 95% curves: how many are infectious on each day, in a stochastic SIR model.
//   thundering simulate examples/models/epidemic.mjs --input '{"contacts":0.4}' --quantiles 5%,50%,95%

/** @type {import('thundering/montecarlo').Model<number[], Record<string, number> | undefined>} */
export default (rng, { people = 10_000, contacts = 0.3, recovery = 0.1, days = 120 } = {}) => {
  let infectious = 5;
  let susceptible = people - infectious;
  return Array.from({ length: days }, () => {
    const infected = rng.binomial(susceptible, 1 - Math.exp((-contacts * infectious) / people));
    susceptible -= infected;
    infectious += infected - rng.binomial(infectious, recovery);
    return infectious;
  });
};

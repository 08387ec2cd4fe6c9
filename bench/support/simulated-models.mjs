// The models of the simulate group. Workers load this file, so it imports nothing at its top.

/** @import { Rng } from 'thundering' */

/** The mean price along a path. @param {Rng} rng @param {number} steps */
export default function costly(rng, steps) {
  let [logPrice, total] = [0, 0];
  for (let step = 0; step < steps; step++) total += Math.exp((logPrice += rng.normal(0, 0.01)));
  return total / steps;
}

/** @param {Rng} rng */
export function twentyFloats(rng) {
  let sum = 0;
  for (let draw = 0; draw < 20; draw++) sum += rng.float();
  return sum;
}

/** @param {Rng} rng */
export function yearsWalk(rng) {
  const places = new Float64Array(365);
  for (let day = 0, place = 0; day < places.length; day++) places[day] = place += rng.normal();
  return places;
}

/** In megabytes. @param {string} route @param {number} trials */
export async function peakMemory(route, trials) {
  const { simulate } = await import('thundering/montecarlo');
  const model = route === 'on two workers' ? new URL(import.meta.url) : costly;
  const extra = route === 'with quantiles' ? { quantiles: [0.5, 0.995] } : {};
  await simulate(model, { seed: 42, trials, input: 1, threads: 2, ...extra });
  return [(await import('./probes.mjs')).peak()];
}

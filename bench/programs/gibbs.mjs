// A Gibbs sampler of the density x² exp(−xy² − y² + 2y − 4x). It gives the mean of x + y.
import { d3, gamma, onU, z } from '../support/libraries.mjs';
import { mapValues, privateCopy } from '../support/race.mjs';

const STEPS = 4000;

/** @param {import('thundering').Rng} rng @param {number} steps */
function ours(rng, steps) {
  let y = 0;
  let sum = 0;
  for (let step = 0; step < steps; step++) {
    const x = rng.gamma(3, 1 / (y * y + 4));
    y = rng.normal(1 / (x + 1), 1 / Math.sqrt(2 * x + 2));
    sum += x + y;
  }
  return sum / steps;
}

/**
 * The shape never changes, so a peer may set it up once and scale the values.
 * @param {() => number} gammaOf3 @param {() => number} normal @param {number} steps
 */
function theirs(gammaOf3, normal, steps) {
  let y = 0;
  let sum = 0;
  for (let step = 0; step < steps; step++) {
    const x = gammaOf3() / (y * y + 4);
    y = 1 / (x + 1) + normal() / Math.sqrt(2 * x + 2);
    sum += x + y;
  }
  return sum / steps;
}

const SAMPLERS = {
  stdlib: [gamma.factory(3, 1, onU), z],
  'd3-random': [d3.gamma(3), d3.normal()],
  'd3-random with stdlib': [d3.gamma(3), z],
};

/** @type {import('./program.js').Program} */
export default {
  name: 'Gibbs sampler',
  values: STEPS,
  ours: (rng) => privateCopy(ours).bind(null, rng, STEPS),
  peers: mapValues(SAMPLERS, ([gammaOf3, normal]) =>
    privateCopy(theirs).bind(null, gammaOf3, normal, STEPS),
  ),
};

// An SIR epidemic by Gillespie's direct method. It gives the time of its last event.
import { d3, exponential, onU } from '../support/libraries.mjs';
import { u } from '../support/peer-generator.mjs';
import { mapValues, privateCopy } from '../support/race.mjs';

const EVENTS = 10_000;

/** @param {import('thundering').Rng} rng @param {number} events */
function ours(rng, events) {
  let susceptible = 9900;
  let infected = 100;
  let time = 0;
  for (let event = 0; event < events && infected > 0; event++) {
    const infection = 3e-4 * susceptible * infected;
    const total = infection + infected;
    time += rng.exponential(total);
    if (rng.float() * total < infection) {
      susceptible--;
      infected++;
    } else infected--;
  }
  return time;
}

/** @param {(rate: number) => number} wait @param {() => number} random @param {number} events */
function theirs(wait, random, events) {
  let susceptible = 9900;
  let infected = 100;
  let time = 0;
  for (let event = 0; event < events && infected > 0; event++) {
    const infection = 3e-4 * susceptible * infected;
    const total = infection + infected;
    time += wait(total);
    if (random() * total < infection) {
      susceptible--;
      infected++;
    } else infected--;
  }
  return time;
}

/** @type {Record<string, (rate: number) => number>} */
const WAITS = {
  'a formula': (rate) => -Math.log(1 - u()) / rate,
  stdlib: exponential.factory(onU),
  'd3-random': (rate) => d3.exponential(rate)(),
};

/** @type {import('./program.js').Program} */
export default {
  name: 'Gillespie simulation',
  values: EVENTS,
  ours: (rng) => privateCopy(ours).bind(null, rng, EVENTS),
  peers: mapValues(WAITS, (wait) => privateCopy(theirs).bind(null, wait, u, EVENTS)),
};

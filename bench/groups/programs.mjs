import bootstrap from '../programs/bootstrap.mjs';
import gibbs from '../programs/gibbs.mjs';
import gillespie from '../programs/gillespie.mjs';
import tileMap from '../programs/tile-map.mjs';
import { BACKENDS, open } from '../support/backends.mjs';
import { isWanted, mapValues, OURS, race } from '../support/race.mjs';
import { checkSameLaw } from '../support/same-law.mjs';

const CHECKED_RUNS = 100;

/** @param {import('../programs/program.js').Simulation} simulation */
const outcomes = (simulation) => Array.from({ length: CHECKED_RUNS }, simulation);

/** @type {import('../support/types.js').Group} */
export default {
  about: 'The whole programs of bench/programs, in events, steps, picks or tiles a second',
  async *run() {
    // The map is last, since its many generators would slow the one that the other peers share.
    for (const { name, values, ours, peers } of [gillespie, gibbs, bootstrap, tileMap]) {
      const races = BACKENDS.map(({ backend, label }) => ({
        work: `${name}, ${label}`,
        values,
        ours: ours(open(backend)),
        peers,
        targets: [{ atLeast: 1.5 }],
      })).filter(({ work }) => isWanted(work));
      for (const spec of races) {
        checkSameLaw(spec.work, mapValues({ [OURS]: spec.ours, ...peers }, outcomes));
      }
      yield* race(...races);
    }
  },
};

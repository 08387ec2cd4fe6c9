import { raceChanging } from '../support/changing.mjs';
import { ROWS } from '../support/method-peers.mjs';

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Single draws with a new x each time: `rng.gamma(x)`, `rng.draw(gamma(x))` and their kin',
  async *run() {
    for (const row of ROWS) yield* raceChanging(row);
  },
};

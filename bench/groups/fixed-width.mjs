import { fixedWidth, gamma, poisson } from 'thundering';
import { nameOf, open } from '../support/backends.mjs';
import { LENGTH, race } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';

const LONG = 2 ** 21;

/** @type {import('../support/types.js').Group} */
export default {
  about: '`fixedWidth` beside our plain fill, native',
  async *run() {
    const rng = open('native');
    for (const plain of [gamma(2.5), poisson(3), poisson(100)]) {
      const fixed = fixedWidth(plain);
      const long = plain.kind === 'gamma' ? new Float64Array(LONG) : new Int32Array(LONG);
      const out = long.subarray(0, LENGTH);
      const single = {
        work: `${nameOf(plain)}, fills of 65,536`,
        values: LENGTH,
        ours: () => rng.fill(out, fixed),
        peers: { 'the plain fill': () => rng.fill(out, plain) },
        targets: [{ atLeast: 0.5 }],
      };
      yield* race(...checkRaces([single]));
      yield* race({
        work: `${nameOf(plain)}, fills of 2^21 on two threads`,
        values: LONG,
        ours: () => rng.fill(long, fixed, { threads: 2 }),
        peers: { 'one thread': () => rng.fill(long, fixed) },
        targets: [{ atLeast: 1.7 }],
      });
    }
  },
};

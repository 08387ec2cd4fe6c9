import { BACKENDS, nameOf, open } from '../support/backends.mjs';
import { raceChanging } from '../support/changing.mjs';
import { raceNumpy } from '../support/numpy.mjs';
import { fillLoops } from '../support/peers.mjs';
import { fillLoop, LENGTH, privateCopy, race } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';
import { ROWS } from '../support/specialist-peers.mjs';

/** @typedef {(typeof ROWS)[number]} Row */

const [floats, counts] = [new Float64Array(LENGTH), new Int32Array(LENGTH)];

/** @param {import('thundering').Rng} rng @param {Row['method']} method @param {number} x */
const withFixed = (rng, method, x) => () => method(rng, x);

/** @param {Row} row */
function raceFixed({ make, method, x, fixedPeers, isCount }) {
  const [distribution, out] = [make(x), isCount ? counts : floats];
  const shared = { values: LENGTH, peers: fillLoops(out, fixedPeers), targets: [{ atLeast: 1 }] };
  const races = BACKENDS.flatMap(({ backend, label }) => {
    const rng = open(backend);
    return [
      {
        ...shared,
        work: `${nameOf(distribution)}, fill, ${label}`,
        ours: () => rng.fill(out, distribution),
      },
      {
        ...shared,
        work: `${nameOf(distribution)}, single draws, ${label}`,
        ours: fillLoop(out, privateCopy(withFixed)(open(backend), privateCopy(method), x)),
      },
    ];
  });
  return race(...checkRaces(races));
}

/** @param {Row} row */
function besideNumpy({ make, x, numpy, isCount }) {
  if (!numpy) return [];
  const rng = open('native');
  return {
    work: `${nameOf(make(x))}, native fill beside NumPy`,
    ours: () => rng.fill(isCount ? counts : floats, make(x)),
    numpy: [numpy],
    atLeast: 2,
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'The less common distributions: fills of 65,536 values and single draws, one thread',
  async *run() {
    yield* raceNumpy(ROWS.flatMap(besideNumpy));
    for (const row of ROWS) {
      yield* raceFixed(row);
      yield* raceChanging(row);
    }
  },
};

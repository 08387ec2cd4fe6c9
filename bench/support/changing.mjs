// Races of single draws whose parameter is new each time.
import { uniform } from 'thundering';
import { BACKENDS, open } from './backends.mjs';
import { fillLoop, mapValues, privateCopy, race } from './race.mjs';
import { checkRaces } from './same-law.mjs';

/** @import { Rng } from 'thundering' */
/** @import { ChangingRow } from './types.js' */

const DRAWS = 8192;
/** What making a distribution may cost, in calls of Math.random. */
const ALLOWED_CALLS = 15;

const out = new Float64Array(DRAWS);
const allowance = fillLoop(new Float64Array(ALLOWED_CALLS * DRAWS), Math.random);

/** @param {Float64Array} values @param {Float64Array} xs @param {(x: number) => number} draw */
function drawEach(values, xs, draw) {
  for (let i = 0; i < values.length; i++) values[i] = draw(xs[i]);
  return values;
}

/** @param {Rng} rng @param {ChangingRow['method']} method */
const byMethod = (rng, method) => (/** @type {number} */ x) => method(rng, x);

/** @param {Rng} rng @param {ChangingRow['make']} make */
const byDraw = (rng, make) => (/** @type {number} */ x) => rng.draw(make(x));

/** @param {ChangingRow} row */
export function raceChanging({ name, range, isWhole, method, make, peers, atLeast = 1 }) {
  // Another key than the contenders', whose values would otherwise follow their parameters.
  const xs = open('native')
    .derive('parameters')
    .fill(new Float64Array(DRAWS), uniform(...range));
  const parameters = isWhole ? xs.map(Math.floor) : xs;
  const loopOf = (/** @type {(x: number) => number} */ draw) => {
    const loop = privateCopy(drawEach);
    return () => loop(out, parameters, draw);
  };
  const peerLoops = mapValues(peers, loopOf);
  const races = BACKENDS.flatMap(({ backend, label }) => {
    const direct = loopOf(privateCopy(byMethod)(open(backend), privateCopy(method)));
    return [
      {
        work: `${name}, method, ${label}`,
        values: DRAWS,
        ours: direct,
        peers: peerLoops,
        targets: [{ atLeast }],
      },
      {
        work: `${name}, draw, ${label}`,
        values: DRAWS,
        ours: loopOf(privateCopy(byDraw)(open(backend), make)),
        peers: {
          [`the method and ${ALLOWED_CALLS} Math.random calls`]: { sumOf: [direct, allowance] },
        },
        targets: [{ atLeast: 1 }],
      },
    ];
  });
  return race(...checkRaces(races));
}

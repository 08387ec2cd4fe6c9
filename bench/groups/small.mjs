import { createRng } from 'thundering';
import { fillLoops, floatDraws, shortFloatDraws, wordDraws, XOR128 } from '../support/peers.mjs';
import { fillLoop, LENGTH, mapValues, race, repeated } from '../support/race.mjs';

const open = () => createRng({ seed: 42, backend: 'native' });

/**
 * @param {Uint32Array | Float64Array} out
 * @param {string} type
 * @param {import('../support/peers.mjs').Draws} draws
 */
function smallFill(out, type, draws) {
  const rng = open();
  const times = LENGTH / out.length;
  return race({
    work: `fills of ${out.length} ${type}`,
    values: LENGTH,
    ours: repeated(times, () => rng.fill(out)),
    peers: mapValues(fillLoops(out, draws), (work) => repeated(times, work)),
    targets: [{ atLeast: 1 }],
  });
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Single draws and small fills, native',
  async *run() {
    const floats = new Float64Array(LENGTH);
    const rng = open();
    const full = fillLoops(floats, floatDraws());
    const peers = { 'Math.random': fillLoop(floats, Math.random), ...full };
    const float = { values: LENGTH, ours: fillLoop(floats, () => rng.float()) };
    const { [XOR128]: given, ...others } = full;
    yield* race(
      {
        ...float,
        work: 'rng.float() in a loop',
        peers,
        targets: [{ atLeast: 1, peers: ['Math.random'] }, { atLeast: 1 }],
      },
      {
        ...float,
        work: 'rng.float() beside floats of only 32 bits',
        peers: fillLoops(floats, shortFloatDraws()),
        targets: [{ atLeast: 1 }],
      },
      // A miss here means that peer-generator.mjs should give the peers another.
      {
        work: `not ours: ${XOR128}, which peers are given, beside other 53-bit generators`,
        values: LENGTH,
        ours: given,
        peers: others,
        targets: [{ atLeast: 1 }],
      },
    );
    for (const length of [16, 256]) {
      yield* smallFill(new Uint32Array(length), 'uint32', wordDraws());
      yield* smallFill(new Float64Array(length), 'float64', floatDraws());
    }

    const STREAMS = 256;
    const ids = rng.fill(new BigUint64Array(STREAMS));
    yield* race({
      work: 'streams opened at a random 64-bit id, with ten floats drawn',
      values: STREAMS,
      ours() {
        for (const id of ids) {
          const stream = rng.stream(id);
          for (let i = 0; i < 10; i++) floats[i] = stream.float();
        }
      },
      peers: {
        '500 Math.random calls': repeated(STREAMS, fillLoop(new Float64Array(500), Math.random)),
      },
      targets: [{ atLeast: 1 }],
    });
  },
};

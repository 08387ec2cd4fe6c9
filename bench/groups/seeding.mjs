import seedrandom from 'seedrandom';
import { createRng } from 'thundering';
import { BACKENDS, open } from '../support/backends.mjs';
import { fillLoop, privateCopy, race } from '../support/race.mjs';

const ALEA = 'seedrandom alea';
const out = new Float64Array(1024);

/**
 * No seed comes twice, so that no cache can help.
 * @template Maker
 * @param {Maker} maker
 * @param {(maker: Maker, seed: number) => number} firstDraw
 */
function seeded(maker, firstDraw) {
  const counting = (/** @type {Maker} */ given, /** @type {typeof firstDraw} */ draw) => {
    // Seeded with 0, xor128 gives only zeros, and its `double` never returns.
    let seed = 1;
    return () => draw(given, seed++);
  };
  return fillLoop(out, privateCopy(counting)(maker, privateCopy(firstDraw)));
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'A new generator from a number, and its first float',
  async *run() {
    // seedrandom takes a number, though its types ask for text.
    const { alea, xor128 } = /** @type {Record<string, (seed: unknown) => seedrandom.PRNG>} */ (
      /** @type {unknown} */ (seedrandom)
    );
    const shared = {
      values: out.length,
      peers: {
        [ALEA]: seeded(alea, (make, seed) => make(seed).double()),
        'seedrandom xor128, which hashes no seed': seeded(xor128, (make, seed) =>
          make(seed).double(),
        ),
      },
      targets: [{ atLeast: 1, peers: [ALEA] }],
    };
    yield* race(
      ...BACKENDS.flatMap(({ backend, label }) => [
        {
          ...shared,
          work: `createRng(i), ${label}`,
          ours:
            backend === 'native'
              ? seeded(createRng, (make, seed) => make(seed).float())
              : seeded(createRng, (make, seed) => make({ seed, backend: 'wasm' }).float()),
        },
        {
          ...shared,
          work: `derive(i), ${label}`,
          ours: seeded(open(backend), (rng, seed) => rng.derive(seed).float()),
        },
      ]),
    );
  },
};

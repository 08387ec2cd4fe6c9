import { randomFillSync } from 'node:crypto';
import { onBackends } from '../support/contenders.mjs';
import { LAWS, NORMAL_OF_MEANS, UNIFORM } from '../support/laws.mjs';
import { fillLoops, floatDraws, wordDraws } from '../support/peers.mjs';
import { LENGTH, loop, mapValues, race } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';

/** @import { Make } from '../support/contenders.mjs' */

/** @param {string} name @param {Make} ours @param {import('../support/types.js').Race['peers']} peers */
const fills = (name, ours, peers) =>
  onBackends({ work: `fill of ${name}`, values: LENGTH, ours, peers });

/** @param {Uint32Array | Float64Array} out @param {string} type @param {Record<string, () => number>} draws */
function shortFills(out, type, draws) {
  const times = Array(LENGTH / out.length);
  const peers = mapValues(fillLoops(out, draws), (fill) => loop(times, 'fill()', { fill }));
  return fills(
    `only ${out.length} ${type}`,
    (rng) => loop(times, 'rng.fill(short)', { rng, short: out }),
    peers,
  );
}

function besideCrypto() {
  const words = new Uint32Array(LENGTH);
  const crypto = { 'crypto.randomFillSync': () => randomFillSync(words) };
  /** @type {Make} */
  function fromBank(rng) {
    const bank = rng.streams({ count: 64 });
    return () => bank.fill(words);
  }
  return race(
    ...fills('uint32 beside crypto', (rng) => () => rng.fill(words), crypto),
    ...fills('uint32 from 64 streams', fromBank, crypto),
  );
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Fills of 65,536 values on one thread, beside loops over each peer',
  async *run() {
    for (const { name, fill, peers } of UNIFORM) yield* race(...fills(name, fill, peers()));
    yield* besideCrypto();
    for (const { name, fill, peers } of [...LAWS, NORMAL_OF_MEANS]) {
      yield* race(...checkRaces(fills(name, fill, peers())));
    }
    yield* race(...shortFills(new Uint32Array(16), 'uint32', wordDraws()));
    yield* race(...shortFills(new Float64Array(256), 'float64', floatDraws()));
  },
};

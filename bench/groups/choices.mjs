import { BACKENDS, open } from '../support/backends.mjs';
import { scan } from '../support/formulas.mjs';
import { fillLoop, privateCopy, race } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';

/** @import { Rng } from 'thundering' */

/** @param {Rng} rng @param {number[]} items @param {number[]} weights */
const byWeights = (rng, items, weights) => () => rng.choice(items, { weights });

/** @param {Rng} rng @param {number[]} items @param {number[]} logits */
const byLogits = (rng, items, logits) => () => rng.choice(items, { logits });

/** @param {number[]} logits @param {number[]} weights Overwritten. */
function softmaxScan(logits, weights) {
  let largest = -Infinity;
  for (let i = 0; i < logits.length; i++) if (logits[i] > largest) largest = logits[i];
  for (let i = 0; i < logits.length; i++) weights[i] = Math.exp(logits[i] - largest);
  return scan(weights);
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'One weighted choice, with the weights summed at each call on both sides',
  async *run() {
    for (const { length, atLeast, draws } of [
      { length: 5, atLeast: 0.7, draws: 8192 },
      { length: 1000, atLeast: 1, draws: 512 },
    ]) {
      const out = new Float64Array(draws);
      const items = Array.from({ length }, (_, i) => i);
      const weights = items.map((i) => 0.5 + ((3 * i) % 7));
      const [logits, scratch] = [weights.map(Math.log), weights.slice()];
      const plain = fillLoop(out, () => items[scan(weights)]);
      const softmax = fillLoop(out, () => items[softmaxScan(logits, scratch)]);
      const races = BACKENDS.flatMap(({ backend, label }) => [
        {
          work: `choice of ${length} by weights, ${label}`,
          values: draws,
          ours: fillLoop(out, privateCopy(byWeights)(open(backend), items, weights)),
          peers: { 'a plain scan': plain },
          targets: [{ atLeast }],
        },
        {
          work: `choice of ${length} by logits, ${label}`,
          values: draws,
          ours: fillLoop(out, privateCopy(byLogits)(open(backend), items, logits)),
          peers: { 'a plain scan': softmax },
          targets: [],
        },
      ]);
      yield* race(...checkRaces(races));
    }
  },
};

// What groups/browser.mjs runs in the page.
import { createRng, normal } from 'thundering';
import { fillLoops, wordDraws } from './peers.mjs';
import { LENGTH, race, settings } from './race.mjs';

const LONG = 2 ** 22;

/** @returns {import('./types.js').Race[]} */
function races() {
  const rng = createRng(42);
  const [words, floats] = [new Uint32Array(LENGTH), new Float64Array(LONG)];
  const standard = normal();
  return [
    {
      work: 'uint32, one stream, fills of 65,536',
      values: LENGTH,
      ours: () => rng.fill(words),
      peers: fillLoops(words, wordDraws()),
      targets: [{ atLeast: 1.5 }],
    },
    {
      work: 'float64 normal, fillAsync of 2^22 on two workers',
      values: LONG,
      ours: () => rng.fillAsync(floats, standard, { threads: 2 }),
      peers: { 'fill on the main thread': () => rng.fill(floats, standard) },
      targets: [{ atLeast: 1.3 }],
    },
  ];
}

/** @param {typeof settings} given */
export async function runRaces(given) {
  Object.assign(settings, given);
  const results = [];
  for (const spec of races()) {
    for await (const result of race(spec)) results.push(result);
  }
  return results;
}

// What groups/browser.mjs runs in the page.
import * as thundering from 'thundering';
import { COMMON_FILLS } from './laws.mjs';
import { LENGTH, raceInPage } from './race.mjs';

const { createRng, normal } = thundering;

/** @param {string} browser @param {import('./types.js').Settings} settings */
export function runRaces(browser, settings) {
  const [rng, floats] = [createRng(42), new Float64Array(2 ** 22)];
  return raceInPage(settings, [
    ...COMMON_FILLS.map(({ name, fill, peers }) => ({
      work: `fill of ${name}, ${browser}`,
      values: LENGTH,
      ours: fill(rng, thundering),
      peers: peers(),
    })),
    {
      work: `fillAsync of 2^22 normals on two workers, ${browser}`,
      values: floats.length,
      ours: () => rng.fillAsync(floats, normal(), { threads: 2 }),
      peers: { 'fill on the main thread': () => rng.fill(floats, normal()) },
    },
  ]);
}

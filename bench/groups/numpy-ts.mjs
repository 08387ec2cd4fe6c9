import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { onBackends } from '../support/contenders.mjs';
import { COMMON_FILLS, MEANS } from '../support/laws.mjs';
import { compile, LENGTH, mapValues, race } from '../support/race.mjs';
import { checkSameLaw, sampleOf } from '../support/same-law.mjs';

/** @typedef {{ data: ArrayLike<number | bigint>, dispose(): void }} NdArray */

const PACKAGE = new URL('../peers/node_modules/numpy-ts/', import.meta.url);

/** @type {Record<string, string[]>} The calls for each fill. `random` is its MT19937. */
const CALLS = {
  float64: ['pcg.random(n)', 'random.random(n)'],
  'normal(0, 1)': ['pcg.standard_normal(n)', 'random.standard_normal(n)'],
  'exponential(1)': ['pcg.exponential(1, n)', 'random.standard_exponential(n)'],
  'gamma(2.5, 1)': ['random.standard_gamma(2.5, n)'],
  'poisson(100)': ['pcg.poisson(100, n)', 'random.poisson(100, n)'],
  // Its `random.binomial` follows another law, with a mean of 303 here.
  'binomial(1000, 0.3)': ['pcg.binomial(1000, 0.3, n)'],
  // It takes no array of parameters.
  'normal(means, 1)': ['addMeans(pcg.standard_normal(n))'],
};

/** @param {{ data: Float64Array }} array */
function addMeans(array) {
  const { data } = array;
  for (let i = 0; i < data.length; i++) data[i] += MEANS[i];
  return array;
}

/** @type {import('../support/types.js').Group} */
export default {
  about:
    'Fills of 65,536 values beside numpy-ts, which is WASM. Its values stay in its own memory, and its counts are int64',
  async *run() {
    if (!existsSync(PACKAGE)) {
      console.error('Skipped numpy-ts: install it with `npm ci --prefix bench/peers`.');
      return;
    }
    const { version, exports } = createRequire(PACKAGE)('./package.json');
    const { random } = await import(new URL(exports['.'].import, PACKAGE).href);
    random.seed(42);
    const scope = { random, pcg: random.default_rng(42), n: LENGTH, addMeans };
    for (const { name, fill } of COMMON_FILLS.filter(({ name }) => name in CALLS)) {
      /** @type {Record<string, () => NdArray>} */
      const ways = {};
      for (const call of CALLS[name]) {
        const engine = call.includes('pcg') ? 'PCG64' : 'MT19937';
        ways[`numpy-ts ${version} on ${engine}`] = compile(`() => ${call}`, scope);
      }
      // `dispose` lets the next call use the same memory.
      const peers = mapValues(ways, (make) => () => make().dispose());
      const races = onBackends({ work: `fill of ${name}`, values: LENGTH, ours: fill, peers });
      const samples = mapValues(ways, (make) => Array.from(make().data, Number));
      for (const { work, ours } of races) checkSameLaw(work, { ours: sampleOf(ours), ...samples });
      yield* race(...races);
    }
  },
};

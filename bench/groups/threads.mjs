import { createRng, normal } from 'thundering';
import { callInNewProcess } from '../support/processes.mjs';
import {
  isWanted,
  judge,
  LENGTH,
  mapValues,
  measureRates,
  median,
  OURS,
  race,
  settings,
} from '../support/race.mjs';

const PROBES = new URL('../support/probes.mjs', import.meta.url);
const open = () => createRng({ seed: 42, backend: 'native' });

/**
 * @param {boolean} reuse
 * @param {import('thundering').Distribution} [distribution]
 */
async function* readerRace(reuse, distribution) {
  const type = distribution ? 'float64' : 'uint32';
  const reader = open().reader({ type, distribution, chunkLength: LENGTH, reuse });
  const [rng, out] = [open(), new (distribution ? Float64Array : Uint32Array)(LENGTH)];
  yield* race({
    work: `a reader of ${distribution?.kind ?? type}, ${reuse ? 'with' : 'without'} reuse`,
    values: LENGTH,
    ours: () => reader.next(),
    peers: { 'synchronous fills': () => rng.fill(out, distribution) },
    targets: [{ atLeast: reuse ? 0.8 : 0.5 }],
  });
  await reader.close();
}

async function* twoThreads() {
  const workOf = (/** @type {string} */ name) => `${name} of 128 MiB of shared memory, two threads`;
  if (!['fill', 'fillAsync'].map(workOf).some(isWanted)) return;
  const length = 2 ** 25;
  const [rng, out] = [open(), new Uint32Array(new SharedArrayBuffer(4 * length))];
  const fills = {
    fill: () => rng.fill(out, undefined, { threads: 2 }),
    fillAsync: () => rng.fillAsync(out, undefined, { threads: 2 }),
  };
  /** @type {Record<string, number>[]} */
  const rounds = [];
  for (let round = 0; round < (settings.isQuick ? 1 : 5); round++) {
    const start = Date.now() + 1000;
    const halves = [0, 1].map(() =>
      callInNewProcess(PROBES, 'fillRate', length / 2, start, start + 400),
    );
    const [[first], [second]] = await Promise.all(halves);
    rounds.push({ processes: first + second, ...(await measureRates(fills, length)) });
  }
  for (const name of Object.keys(fills)) {
    const pair = mapValues({ [OURS]: name, 'two processes, half each': 'processes' }, (key) =>
      rounds.map((rates) => rates[key]),
    );
    yield* judge(
      { work: workOf(name), targets: [{ atLeast: 0.9 }] },
      mapValues(pair, median),
      pair,
    );
  }
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Readers of 65,536 values a chunk, and threaded fills of uint32, native',
  async *run() {
    for (const distribution of [undefined, normal()]) {
      for (const reuse of [true, false]) yield* readerRace(reuse, distribution);
    }
    yield* twoThreads();
    const [rng, out] = [open(), new Uint32Array(2 ** 28)];
    yield* race({
      work: 'a 1 GiB fill on two threads',
      values: out.length,
      ours: () => rng.fill(out, undefined, { threads: 2 }),
      peers: { memset: () => Buffer.from(out.buffer).fill(1) },
      targets: [{ atLeast: 0.7 }],
    });
  },
};

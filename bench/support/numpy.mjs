// NumPy as a contender.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { startPeer } from './child-peer.mjs';
import { onBackends } from './contenders.mjs';
import { LENGTH, race, settings } from './race.mjs';
import { CHECKED_VALUES, checkSameLaw, sampleOf } from './same-law.mjs';

/**
 * @typedef {object} NumpyRow
 * @property {string} work
 * @property {import('./contenders.mjs').Make} ours
 * @property {string[]} numpy Python expressions for the work, of which the fastest counts. They
 *   may use `np`, `rng`, the length `n`, the arrays `out` and `out32`, and those of `arrays`.
 * @property {Record<string, number[] | number[][]>} [arrays]
 */

const PEER = fileURLToPath(new URL('../peers/numpy_peer.py', import.meta.url));

function findPython() {
  for (const python of ['python3', '/usr/bin/python3']) {
    const source = 'import numpy; numpy.random.Generator; print(numpy.__version__)';
    const { status, stdout } = spawnSync(python, ['-c', source], { encoding: 'utf8' });
    if (status === 0) return { python, version: stdout.trim() };
  }
  return undefined;
}

/** @param {string} python @param {string} version */
function start(python, version) {
  /** @type {NodeJS.ProcessEnv} */
  const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' };
  // These keep an old OpenBLAS working on a new CPU, and only slow a current one.
  if (parseInt(version) >= 2) {
    delete env.OPENBLAS_CORETYPE;
    delete env.OPENBLAS_L2_SIZE;
  }
  const peer = startPeer(python, [PEER, String(LENGTH), settings.isCpuTime ? 'cpu' : 'wall'], env);
  const ask = (/** @type {object} */ request) =>
    peer.ask(JSON.stringify({ arrays: {}, ...request }));
  return { ...peer, ask };
}

/** @param {NumpyRow[]} rows */
export async function* raceNumpy(rows) {
  const found = findPython();
  if (!found) {
    console.error("Skipped NumPy: python3 lacks it. Debian's package is python3-numpy.");
    return;
  }
  const { read, ask, end } = start(found.python, found.version);
  try {
    const label = `NumPy ${found.version} on ${await read()}`;
    for (const { work, ours, numpy, arrays = {} } of rows) {
      const peers = Object.fromEntries(
        numpy.map((expression, way) => [
          way === 0 ? label : `${label}, way ${way + 1}`,
          { callsPerSecond: (milliseconds = 0) => ask({ expression, milliseconds }) },
        ]),
      );
      const [native] = onBackends({ work, values: LENGTH, ours, peers }, 'native');
      if (!native) continue;
      for (const expression of numpy) {
        checkSameLaw(work, {
          ours: sampleOf(native.ours),
          [expression]: await ask({ expression, arrays, count: CHECKED_VALUES }),
        });
      }
      yield* race(native);
    }
  } finally {
    end();
  }
}

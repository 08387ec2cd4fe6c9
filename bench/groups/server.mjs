import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { BACKENDS } from '../support/backends.mjs';
import { callInNewProcess } from '../support/processes.mjs';
import { isWanted, settings } from '../support/race.mjs';

const CLIENTS = new URL('../support/clients.mjs', import.meta.url);
const SECONDS = settings.isQuick ? 20 : 60;

const namesOf = (/** @type {string} */ label) => ({
  memory: `the server's peak memory in the second half, ${label}`,
  delay: `the server's 99th percentile for /health in the second half, ${label}`,
});

/** Asks for /health again and again. @param {string} origin @param {number} seconds */
async function watch(origin, seconds) {
  const [times, sizes] = [[0], [0]];
  for (const end = Date.now() + 1000 * seconds; Date.now() < end; await sleep(10)) {
    const start = performance.now();
    const { rss } = await (await fetch(`${origin}/health`)).json();
    times.push(performance.now() - start);
    sizes.push(rss / 1e6);
  }
  const p99 = times.sort((a, b) => a - b)[Math.floor(0.99 * times.length)];
  return { p99, peak: Math.max(...sizes) };
}

/** @param {string} origin @param {string} label */
async function* rowsOf(origin, label) {
  const idle = await watch(origin, 3);
  const loading = callInNewProcess(CLIENTS, 'load', origin, 500, SECONDS);
  const [early, late] = [await watch(origin, SECONDS / 2), await watch(origin, SECONDS / 2)];
  const [right, wrong] = await loading;
  if (wrong > 0 || right === 0) throw new Error(`${wrong} bodies were wrong, and ${right} right.`);
  yield {
    work: namesOf(label).memory,
    ours: `${late.peak.toFixed(0)} MB`,
    peer: 'the first half',
    measured: `${(late.peak / early.peak).toFixed(2)}×`,
  };
  yield {
    work: namesOf(label).delay,
    peer: `idle, ${idle.p99.toFixed(1)} ms`,
    measured: `${late.p99.toFixed(1)} ms`,
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  about: `examples/server for ${SECONDS} s: 500 clients, a fifth slow, and a third leaving early. Every byte is checked`,
  async *run() {
    for (const { backend, label } of BACKENDS) {
      if (!Object.values(namesOf(label)).some(isWanted)) continue;
      const server = spawn(process.execPath, ['examples/server/server.mjs', '0'], {
        env: { ...process.env, THUNDERING_BACKEND: backend },
        stdio: ['ignore', 'pipe', 'inherit'],
      });
      try {
        yield* rowsOf(new URL(String((await once(server.stdout, 'data'))[0])).origin, label);
      } finally {
        server.kill();
      }
    }
  },
};

// Measurements that each need a process of their own. Memory is resident, in MB.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { createRng, integer } from 'thundering';
import { OURS } from './race.mjs';

/** @typedef {import('thundering').BackendName} BackendName */

const resident = () => process.memoryUsage.rss() / 1e6;
const peak = () => (process.resourceUsage().maxRSS * 1024) / 1e6;

/** @param {BackendName} backend */
export function liveGenerators(backend) {
  const generators = Array.from({ length: 1e6 }, (_, seed) => createRng({ seed, backend }));
  for (const rng of generators) for (let i = 0; i < 10; i++) rng.float();
  return [peak(), generators.length];
}

/** @param {BackendName} backend */
export function hugeFill(backend) {
  const out = new Float64Array(2 ** 28).fill(1);
  const before = resident();
  createRng({ seed: OURS, backend }).fill(out);
  return [peak() - before];
}

/**
 * The growth over two million dropped generators, once the process has settled.
 * @param {BackendName} backend
 */
export async function droppedGenerators(backend) {
  const rng = createRng({ seed: OURS, backend });
  const out = new Uint32Array(1000);
  const sizes = [];
  for (let round = 0; round < 5; round++) {
    for (let id = 0; id < 1e6; id++) {
      rng.stream(id).float();
      if (id % 100 === 0) await rng.streams({ first: id, count: 20 }).fillAsync(out);
    }
    globalThis.gc?.();
    await setTimeout(50);
    sizes.push(resident());
  }
  // The allocator gives pages back at no fixed time, so each size is the lesser of two.
  return [Math.min(sizes[3], sizes[4]) - Math.min(sizes[1], sizes[2])];
}

/**
 * Readers that share `bytes` between them, one for each way in which a reader makes its values: in
 * place, ahead on other threads, and ahead with each stretch waiting for the one before.
 * @param {number} bytes
 * @returns {import('thundering').ReaderOptions[]}
 */
const readersOf = (bytes) => [
  { type: 'bytes', length: bytes / 4 },
  { type: 'bytes', length: bytes / 2, threads: 2 },
  { type: 'int32', length: bytes / 4 / 4, distribution: integer(0, 9) },
];

/**
 * The peak over idle, and the 99th percentile of the event loop's delay in ms.
 * @param {BackendName} backend
 * @param {number} length In bytes.
 * @param {boolean} isSlow Whether the consumer waits for a timer after every 4 MiB.
 */
export async function streaming(backend, length, isSlow) {
  const rng = createRng({ seed: OURS, backend });
  await setImmediate();
  const idle = resident();
  const delay = monitorEventLoopDelay({ resolution: 1 });
  delay.enable();
  for (const options of readersOf(length)) {
    let read = 0;
    for await (const chunk of rng.reader(options)) {
      read += chunk.byteLength;
      if (isSlow && read % 2 ** 22 === 0) await setTimeout(2);
    }
  }
  delay.disable();
  return [peak() - idle, delay.percentile(99) / 1e6];
}

/**
 * Values a second of one thread, between two times that other processes share.
 * @param {number} length
 * @param {number} start As Date.now() gives it.
 * @param {number} end
 */
export function fillRate(length, start, end) {
  const rng = createRng({ seed: OURS, backend: 'native' });
  const out = new Uint32Array(new SharedArrayBuffer(4 * length));
  rng.fill(out);
  if (Date.now() > start) throw new Error('the machine is too busy for this measurement');
  while (Date.now() < start) rng.fill(out);
  const began = performance.now();
  let values = 0;
  while (Date.now() < end) values += rng.fill(out).length;
  return [(1000 * values) / (performance.now() - began)];
}

// Measurements that each need a process of their own. Memory is resident, in MB.
import { setTimeout } from 'node:timers/promises';
import { createRng } from 'thundering';

/** @typedef {import('thundering').BackendName} BackendName */

export const resident = () => process.memoryUsage.rss() / 1e6;
export const peak = () => (process.resourceUsage().maxRSS * 1024) / 1e6;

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
  createRng({ seed: 42, backend }).fill(out);
  return [peak() - before];
}

/** The growth from the second million of dropped generators to the fourth. @param {BackendName} backend */
export async function droppedGenerators(backend) {
  const [rng, sizes] = [createRng({ seed: 42, backend }), [0]];
  for (let million = 1; million <= 4; million++) {
    for (let id = 0; id < 1e6; id++) rng.stream(id).float();
    globalThis.gc?.();
    await setTimeout(50);
    sizes.push(resident());
  }
  return [sizes[4] - sizes[2]];
}

/** The peak over idle, while a reader makes 4 GB on two threads. @param {BackendName} backend */
export async function streaming(backend) {
  const [rng, idle] = [createRng({ seed: 42, backend }), resident()];
  for await (const chunk of rng.reader({ type: 'bytes', length: 4e9, threads: 2 })) chunk.at(0);
  return [peak() - idle];
}

/** The peak while pages are read from orders of 2^53 - 1, over that for orders of 1,000. @param {BackendName} backend */
export function shuffledPages(backend) {
  const rng = createRng({ seed: 42, backend });
  const [short, long] = [1000, 2 ** 53 - 1].map((length) => {
    for (let i = 0; i < 2e5; i++) rng.shuffledRange(length).slice(-20);
    return peak();
  });
  return [long - short];
}

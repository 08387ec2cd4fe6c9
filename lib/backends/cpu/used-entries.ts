import type { Job } from '../engine/engine.js';

/**
 * The same job, with only the entries that it uses of its arrays of parameters, so that no more
 * are copied to a WASM module, whose memory never shrinks. `allocate` gives room for so many words.
 */
export function withUsedEntries(job: Job, allocate: (words: number) => Uint32Array): Job {
  const { sampler, entry } = job;
  const { table: whole, arrayMask, dimension } = sampler;
  const count = job.layout === 'single' ? job.steps : job.streams;
  if (!whole || arrayMask === 0 || count === 0 || count >= dimension) return job;
  const table = allocate((whole.length / dimension) * count);
  const beforeWrap = Math.min(count, dimension - entry);
  // An entry is two words.
  for (let from = 0, to = 0; from < whole.length; from += 2 * dimension, to += 2 * count) {
    table.set(whole.subarray(from + 2 * entry, from + 2 * (entry + beforeWrap)), to);
    table.set(whole.subarray(from, from + 2 * (count - beforeWrap)), to + 2 * beforeWrap);
  }
  return { ...job, entry: 0, sampler: { ...sampler, table, dimension: count } };
}

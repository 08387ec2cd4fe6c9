import { setTimeout } from 'node:timers/promises';
import { open } from './backends.mjs';

async function settledBytes() {
  // The second collection follows the finalizers that the first one queued.
  for (let i = 0; i < 2; i++) {
    globalThis.gc?.();
    await setTimeout(100);
  }
  return process.memoryUsage.rss();
}

/** @param {Uint32Array} row */
async function bytesWithBank(row) {
  const bank = open('native').streams({ count: row.length });
  for (let i = 0; i < 3; i++) bank.fill(row);
  const bytes = await settledBytes();
  // Used after the measurement, so that it is alive during it.
  bank.fill(row);
  return bytes;
}

/**
 * Resident bytes a stream while a bank is in use, and once it has been dropped.
 * @param {number} count
 */
export async function bankBytes(count) {
  const row = open('native').fill(new Uint32Array(count));
  const before = await settledBytes();
  const sizes = [await bytesWithBank(row), await settledBytes()];
  return sizes.map((bytes) => (bytes - before) / row.length);
}

// What groups/webgpu.mjs runs on each adapter.
import { createRng } from 'thundering';
import { fillBuffer } from 'thundering/webgpu';
import { PHILOX_ANSWERS, philoxFill } from './philox-wgsl.mjs';
import { raceInPage } from './race.mjs';

const LENGTH = 2 ** 24;
const [COPY_SRC, STORAGE] = [4, 128];

const requestAdapter = () => navigator.gpu?.requestAdapter({ powerPreference: 'high-performance' });

/** Null if there is no adapter. */
export async function describeAdapter() {
  const info = (await requestAdapter())?.info;
  if (!info) return null;
  const name = info.description || [info.vendor, info.architecture, info.device].join(' ');
  const isOnCpu = /swiftshader|llvmpipe|basic render/i.test(`${name} ${info.architecture}`);
  return { name, isSoftware: info.isFallbackAdapter || isOnCpu };
}

/**
 * Philox in two shapes, since adapters differ in how much work a thread should have.
 * @param {GPUDevice} device
 * @param {GPUBuffer} buffer
 */
async function philoxPeers(device, buffer) {
  /** @type {Record<string, import('./types.js').Work>} */
  const peers = {};
  for (const blocks of [4, 64]) {
    const fill = await philoxFill(device, buffer, blocks);
    for (const answer of PHILOX_ANSWERS) {
      const words = await fill(answer.slice(0, 6));
      if (String(words) !== String(answer.slice(6))) throw new Error(`Philox gave ${words}.`);
    }
    peers[`Philox4x32-10 at ${4 * blocks} words a thread`] = () => fill([0, 0, 0, 0, 42, 0]);
  }
  return peers;
}

/**
 * @param {string} label The adapter, as each row names it.
 * @param {import('./types.js').Settings} given
 */
export async function runRaces(label, given) {
  const adapter = /** @type {GPUAdapter} */ (await requestAdapter());
  const device = await adapter.requestDevice();
  const buffer = device.createBuffer({ size: 4 * LENGTH, usage: STORAGE | COPY_SRC });
  const peers = await philoxPeers(device, buffer);
  const sources = {
    'one stream': createRng(42),
    'a bank of 16,384': createRng(42).streams({ count: 16384 }),
  };
  const races = Object.entries(sources).map(([name, source]) => ({
    work: `${label}: ${name}`,
    values: LENGTH,
    ours: () => fillBuffer(device, source, buffer, { type: 'uint32' }),
    peers,
  }));
  const results = await raceInPage(given, races);
  device.destroy();
  return results;
}

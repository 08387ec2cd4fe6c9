// What async fills and readers ask of the addon's threads, and the buffers that they use for it.
import { createRequire } from 'node:module';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { createRng, fixedWidth, gamma, multinomial, normal, poisson } from 'thundering';
import { afterEach, beforeEach, describe, expect, test } from 'vitest';
import { MAX_BUFFERS } from '../../lib/backends/engine/buffer-pool.js';
import { collect } from '../support/chunks.js';
import { bytesOf, expectSameBits, failure, HAS_ADDON, sharedArray } from '../support/common.js';

const open = (seed = 0) => createRng({ seed, backend: 'native' });
const listOf = (length, make) => Array.from({ length }, (_, index) => make(index));
const COSTLY = fixedWidth(gamma(2));

describe.runIf(HAS_ADDON)('native', () => {
  let addon, startFill, tasks, running;
  const buffersUsed = () => new Set(tasks.map(({ buffer }) => buffer)).size;
  const bytesMade = () => tasks.reduce((sum, { byteLength }) => sum + byteLength, 0);

  async function untilIdle() {
    do await sleep(1);
    while (running > 0);
  }

  beforeEach(() => {
    addon = createRequire(import.meta.url)('../../build/Release/thundering.node');
    [startFill, tasks, running] = [addon.startFill, [], 0];
    addon.startFill = (request, out, table, threads, queue, callback) => {
      tasks.push(out);
      running++;
      return startFill(request, out, table, threads, queue, (outcome) => {
        running--;
        callback(outcome);
      });
    };
  });
  afterEach(async () => {
    await untilIdle();
    addon.startFill = startFill;
  });

  test('cheap fills and readers wake no thread, and a costly fill as short does', async () => {
    await open().fillAsync(new Float64Array(65_536), normal());
    await open().fillAsync(sharedArray(Float64Array, 65_536), undefined, { threads: 4 });
    await open().fillAsync(new Uint32Array(1e7));
    await collect(open().reader({ distribution: normal(), length: 1e6 }));
    expect(tasks).toHaveLength(0);
    await open().fillAsync(new Float64Array(65_536), gamma(2));
    expect(tasks).toHaveLength(1);
  });

  async function interrupted(threads, interrupt) {
    const [out, abort] = [new Float64Array(2 ** 22), new AbortController()];
    const filling = open().fillAsync(out, normal(), { threads, signal: abort.signal });
    while (out[0] === 0) await new Promise(setImmediate);
    interrupt(abort, out.buffer);
    await expect(filling).rejects.toThrow();
  }

  const WAYS_TO_END = {
    'a finished fill': (threads) => open().fillAsync(new Float64Array(1e6), normal(), { threads }),
    'an aborted fill': (threads) => interrupted(threads, (abort) => abort.abort()),
    'a failed fill': (threads) =>
      interrupted(threads, (_, buffer) => structuredClone(buffer, { transfer: [buffer] })),
    'a finished reader': (threads) =>
      collect(open().reader({ distribution: COSTLY, length: 300_000, threads })),
    'a closed reader': async (threads) => {
      const reader = open().reader({ distribution: gamma(2), threads });
      await reader.next();
      await Promise.all([reader.next(), reader.close()]);
    },
    'an aborted reader': async (threads) => {
      const abort = new AbortController();
      await open().reader({ distribution: COSTLY, threads, signal: abort.signal }).next();
      abort.abort();
    },
  };

  test.each(Object.keys(WAYS_TO_END))('%s gives its buffers back', async (way) => {
    for (const threads of [1, 2, 3, 4, 5, 6, 7, 8]) {
      await WAYS_TO_END[way](threads);
      await untilIdle();
    }
    expect(buffersUsed()).toBeOneOf([2, 3]);
  });

  test('a crowd of fills waits for the buffers that there are', async () => {
    const fill = (method, seed) => open(seed)[method](new Float64Array(20_000), gamma(2));
    const filled = await Promise.all(listOf(200, (seed) => fill('fillAsync', seed)));
    expect(buffersUsed()).toBe(MAX_BUFFERS);
    for (const [seed, out] of filled.entries()) expectSameBits(out, fill('fill', seed));
  });

  test.each([
    ['buffers', () => new Float64Array(1e6)],
    ['threads', () => sharedArray(Float64Array, 2e6)],
  ])('in the wait for %s, a short fill passes and an aborted one leaves', async (_, allocate) => {
    const [crowd, leaver] = [new AbortController(), new AbortController()];
    const out = allocate();
    const fill = ({ signal }) => open().fillAsync(out, gamma(2), { signal });
    const count = 30 * addon.poolThreads;
    const outcomes = Promise.allSettled(listOf(count, () => fill(crowd)));
    const leaving = fill(leaver);
    await open().fillAsync(new Float64Array(20_000), gamma(2));
    leaver.abort();
    await expect(leaving).rejects.toThrow(failure('ABORT_ERR'));
    expect(tasks.length).toBeLessThan(count);
    crowd.abort();
    await outcomes;
  });

  test.each([
    [1, 1],
    [8, 6],
  ])('on %i threads, a reader works ahead, but by at most %i MiB', async (threads, most) => {
    const reader = open().reader({ distribution: COSTLY, threads });
    let bytesRead = 0;
    for (let i = 0; i < 20; i++) {
      bytesRead += (await reader.next()).value.byteLength;
      if (i % 5 < 4) continue;
      await untilIdle();
      expect(bytesMade()).toBeGreaterThan(bytesRead);
      expect(bytesMade()).toBeLessThanOrEqual(bytesRead + most * 2 ** 20);
    }
    await reader.close();
  });

  test.each([COSTLY, gamma(2)])(
    'idle readers hold up nobody, and can go on',
    async (distribution) => {
      const rngs = listOf(2 * MAX_BUFFERS, open);
      const readers = rngs.map((rng) => rng.reader({ distribution, chunkLength: 20_000 }));
      for (const reader of readers) await reader.next().then(untilIdle);
      const fill = (method) => open()[method](new Float64Array(1e6), normal());
      expectSameBits(await fill('fillAsync'), fill('fill'));

      const twins = rngs.map((rng) => rng.clone());
      for (let round = 0; round < 4; round++) {
        for (const [i, { value }] of (
          await Promise.all(readers.map((it) => it.next()))
        ).entries()) {
          expectSameBits(value, twins[i].fill(new Float64Array(20_000), distribution));
          expect(rngs[i].position).toBe(twins[i].position);
        }
      }
      expect(buffersUsed()).toBe(MAX_BUFFERS);
      await Promise.all(readers.map((reader) => reader.close()));
    },
  );

  test('reads of any size give the same bytes, whenever their buffers are taken away', () => {
    const distributions = [
      undefined,
      multinomial(200, [1, 2, 3]),
      fixedWidth(poisson([1, 2, 3, 4, 5, 6, 7])),
      poisson([1, 2, 3, 4, 5, 6, 7]),
    ];
    const moves = fc.array(fc.constantFrom('crowd', 'idle', 1, 5, 21_000, 99_999), {
      minLength: 6,
    });
    const property = fc.asyncProperty(fc.nat(3), moves, async (which, sizes) => {
      const [rng, distribution] = [open(), distributions[which]];
      const options = { type: 'bytes', distribution, chunkLength: 21_000, threads: 4 };
      const stream = rng.reader(options).toReadableStream().getReader({ mode: 'byob' });
      const parts = [];
      const fill = () => open().fillAsync(new Float64Array(20_000), gamma(2));
      for (const size of sizes) {
        if (size === 'idle') await untilIdle();
        else if (size === 'crowd') await Promise.all(listOf(MAX_BUFFERS, fill));
        else parts.push((await stream.read(new Uint8Array(size))).value);
      }
      await stream.cancel();
      const read = Buffer.concat(parts);
      const whole = open().fill(new Uint8Array(21 * Math.ceil(read.length / 21)), distribution);
      expectSameBits(read, bytesOf(whole).subarray(0, read.length));
    });
    return fc.assert(property, { seed: 8, numRuns: 50 });
  });
});

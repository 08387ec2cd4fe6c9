// A generator's long fills, and planar banks of long streams, in the kernel's stream mode.
import { createRng, exponential, normal } from 'thundering';
import { describe, expect, test } from 'vitest';
import { hasFirstKernel } from '../../scripts/fpga/first-kernel.mjs';
import { END, expectSameBits, failure, sharedArray } from '../support/common.js';
import { runCli } from '../support/processes.js';
import {
  cardUsage,
  expectQuietSuccess,
  FIRST_XCLBIN,
  inJob,
  runOnCard,
  wordsOnCard,
} from './support.js';

const LONG = 2 ** 16;
const SEGMENT = 2 ** 19;

const rngOn = (backend, position = 5n) =>
  createRng({ seed: 'streams', backend }).stream(7).seek(position);

const WAYS = [
  { way: 'fill', make: (Type, length) => new Type(length) },
  { way: 'fillAsync', make: (Type, length) => new Type(length) },
  { way: 'fillAsync', make: sharedArray, isShared: true },
];

/** Fills the middle of an array, compares all of it with the CPU's, and gives the card's words. */
async function compare({ way, make }, Type, length, distribution, position) {
  const [rng, twin] = [rngOn('fpga', position), rngOn('wasm', position)];
  const [out, expected] = [make(Type, length + 6), new Type(length + 6)];
  const words = await wordsOnCard(() => rng[way](out.subarray(3, -3), distribution));
  twin.fill(expected.subarray(3, -3), distribution);
  expectSameBits(out, expected);
  expect(rng.position).toBe(twin.position);
  return words;
}

describe.each(WAYS)('$way, shared: $isShared', (way) => {
  test.each([
    [Uint32Array, LONG],
    [Int32Array, SEGMENT + 17],
    [BigUint64Array, LONG / 2 + 1],
    [Uint8Array, 4 * SEGMENT + 3],
    [Int16Array, 2 * LONG + 1],
  ])('makes the words of a %o on the card', async (Type, length) => {
    expect(await compare(way, Type, length)).toBe(Math.ceil((length * Type.BYTES_PER_ELEMENT) / 4));
  });

  test.each([
    [0, 1, SEGMENT + 1],
    [-1e6, 0.1, LONG + 13],
    [2 ** -60, 2 ** 59, LONG],
  ])('makes float32 normals of mean %d and sd %d on the card', async (mean, sd, length) => {
    expect(await compare(way, Float32Array, length, normal(mean, sd))).toBe(length);
  });

  test("reaches the stream's end, and does not pass it", async () => {
    const position = END - BigInt(LONG + 5);
    expect(await compare(way, Float32Array, LONG + 5, normal(), position)).toBe(LONG + 5);
    const rng = rngOn('fpga', position);
    const fill = async () => rng[way.way](way.make(Uint32Array, LONG + 6));
    await expect(fill()).rejects.toThrow(failure('END_OF_STREAM'));
    expect(rng.position).toBe(position);
  });

  test.each([
    ['a short fill', Uint32Array, LONG - 1],
    ['uniform floats', Float32Array, LONG],
    ['float64 normals', Float64Array, LONG, normal()],
    ['another law', Float32Array, LONG, exponential()],
    ['an array of means', Float32Array, LONG, normal([1, 2], 1)],
    ['an sd of 0', Float32Array, LONG, normal(3, 0)],
    ['a tiny sd', Float32Array, LONG, normal(0, 1e-40)],
    ['a tiny mean', Float32Array, LONG, normal(1e-20, 1)],
    ['an sd that rounds up to the limit', Float32Array, LONG, normal(0, 2 ** 60 - 2 ** 10)],
  ])('leaves %s to the CPU', async (_, Type, length, distribution) => {
    expect(await compare(way, Type, length, distribution)).toBe(0);
  });

  test('fills a planar bank of long streams at 16 words a cycle', async () => {
    const bankOn = (backend) =>
      createRng({ seed: 'streams', backend })
        .streams({ first: 2 ** 32 - 1, count: 3 })
        .seek(9);
    const [bank, length, options] = [bankOn('fpga'), 3 * (LONG + 1), { layout: 'planar' }];
    const before = cardUsage().cycles;
    const out = await bank[way.way](way.make(Float32Array, length), normal(1, 2), options);
    expect(Number(cardUsage().cycles - before)).toBeLessThan(length / 10);
    expectSameBits(out, bankOn('wasm').fill(new Float32Array(length), normal(1, 2), options));
    expect(bank.position).toBe(BigInt(9 + LONG + 1));
  });
});

describe('a reader', () => {
  test.each([
    { type: 'float32', distribution: normal(1, 2), length: SEGMENT + 3 * LONG + 1, reuse: true },
    { type: 'uint64', chunkLength: 40_001, length: 100_000 },
    { type: 'bytes', chunkLength: 4 * LONG + 1, length: 12 * LONG + 2 },
  ])('of $type is on the card', async (options) => {
    const [rng, twin] = [rngOn('fpga'), rngOn('wasm')];
    const expected = twin.reader(options);
    const words = await wordsOnCard(async () => {
      for await (const chunk of rng.reader(options)) {
        expectSameBits(chunk, (await expected.next()).value);
      }
    });
    expect(rng.position).toBe(twin.position);
    expect(words).toBe(Number(rng.position) - 5);
  });

  test('of short chunks is on the card from the second, and hides its read-ahead', async () => {
    const [rng, twin] = [rngOn('fpga'), rngOn('wasm')];
    const words = await wordsOnCard(async () => {
      for await (const chunk of rng.reader({ type: 'uint32', chunkLength: 999, length: LONG })) {
        expectSameBits(chunk, twin.fill(new Uint32Array(chunk.length)));
        if (twin.position > 5000n) break;
      }
    });
    expect(words).toBe(LONG - 999);
    expect(rng.position).toBe(twin.position);
  });

  test("that is idle with values in all the card's buffers holds up no fill", async () => {
    const options = { type: 'uint32', chunkLength: 100, length: LONG };
    const readers = Array.from({ length: 12 }, (_, at) => rngOn('fpga', at).reader(options));
    for (const reader of [...readers, ...readers]) await reader.next();
    expect(await compare(WAYS[0], Uint32Array, LONG)).toBe(LONG);
    for (const [at, reader] of readers.entries()) {
      const expected = rngOn('wasm', at + 200).fill(new Uint32Array(100));
      expectSameBits((await reader.next()).value, expected);
      await reader.return();
    }
  });
});

test('many async fills at once, and a synchronous one among them', async () => {
  const fills = Array.from({ length: 24 }, (_, at) =>
    rngOn('fpga', at).fillAsync(new Uint32Array(LONG)),
  );
  await fills[0];
  const now = rngOn('fpga', 24).fill(new Uint32Array(LONG));
  for (const [at, values] of [...(await Promise.all(fills)), now].entries()) {
    expectSameBits(values, rngOn('wasm', at).fill(new Uint32Array(LONG)));
  }
});

test.each(WAYS.slice(1))('an aborted fill loses nothing, shared: $isShared', async ({ make }) => {
  const rng = rngOn('fpga');
  const out = make(Float32Array, 2 ** 27);
  const fill = rng.fillAsync(out, normal(), { signal: AbortSignal.timeout(30) });
  await expect(fill).rejects.toThrow(failure('ABORT_ERR'));
  expect([rng.position, out.at(-1)]).toEqual([5n, 0]);
  expectSameBits(rng.fill(new Uint32Array(LONG)), rngOn('wasm').fill(new Uint32Array(LONG)));
});

test('an array that is transferred mid-fill is an error', async () => {
  const rng = rngOn('fpga');
  const out = new Uint32Array(2 * SEGMENT);
  const fill = rng.fillAsync(out);
  setImmediate(() => structuredClone(out.buffer, { transfer: [out.buffer] }));
  await expect(fill).rejects.toThrow(failure('DETACHED'));
  expect(rng.position).toBe(5n);
});

test.each([
  ['wrong-output', /wrong normal/],
  ['transfer-cut-short', /wrong normal/],
  ['run-fails', /state 5/],
])('%s is an error that moves no position', (fault, message) => {
  const script = `
    const rng = rngOn('fpga').seek(5);
    const error = { code: 'ERR_THUNDERING_BACKEND', step: 'run', message: ${message} };
    await assert.rejects(rng.fillAsync(new Float32Array(${LONG}), normal()), error);
    assert.throws(() => rng.fill(new Float32Array(${LONG}), normal()), error);
    await assert.rejects(rng.reader({ type: 'uint32' }).next(), error);
    assert.equal(rng.position, 5n);
    assert.equal(fpgaUsage().words, 0n);`;
  expectQuietSuccess(runOnCard(script, inJob(fault)));
});

test.each([
  ['built without the mode', { fault: 'words-only' }],
  ...(hasFirstKernel()
    ? [['of the first release', { variant: 'first', xclbin: FIRST_XCLBIN }]]
    : []),
])('on a kernel %s, generators use the CPU and banks the card', (_, card) => {
  const script = `
    const expected = rngOn('wasm').fill(new Float32Array(2 ** 21), normal());
    assertSame(await rngOn('auto').fillAsync(new Float32Array(2 ** 21), normal()), expected);
    assertSame(rngOn('fpga').fill(new Float32Array(2 ** 21), normal()), expected);
    const reader = rngOn('fpga', { timeout: 99_999 }).reader({ type: 'uint32', chunkLength: 9 });
    await reader.next();
    assertSame((await reader.next()).value, rngOn('wasm').seek(9).fill(new Uint32Array(9)));
    assert.equal(fpgaUsage().words, 0n);

    const long = await bankOn('fpga', 1).fillAsync(new Uint32Array(${LONG}));
    assertSame(long, rngOn('wasm').fill(new Uint32Array(${LONG})));
    assert.equal(fpgaUsage().words, ${LONG}n);
    assert.equal((await openFpga()).hasStreamMode, false);`;
  expectQuietSuccess(runOnCard(script, card));
});

describe('thundering generate --backend fpga', () => {
  const generate = (flags, backend = 'fpga') =>
    runCli(
      `generate --seed 42 --format raw --distribution normal:1,2 --backend ${backend} ${flags}`,
    );

  test('makes long runs of float32 normals on the card', () => {
    const result = generate('--type float32 --count 70001');
    expectQuietSuccess(result);
    expect(result.bytes.equals(generate('--type float32 --count 70001', 'wasm').bytes)).toBe(true);
  });

  test.each(['--type float64 --count 70001', '--type float32 --count 10'])(
    'says that the card had no part in %s',
    (flags) => {
      const { status, stderr, bytes } = generate(flags);
      expect([status, stderr]).toEqual([0, expect.stringMatching(/the card had no part/)]);
      expect(bytes.equals(generate(flags, 'wasm').bytes)).toBe(true);
    },
  );
});

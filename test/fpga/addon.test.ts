// The addon's card functions, called as no facade would.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { createRng } from 'thundering';
import { expect, test } from 'vitest';
import { ARRAY_TYPES } from '../../lib/common/arrays.js';
import { requestOf } from '../support/request.js';
import { xclbins } from '../../scripts/fpga/simulated-card.mjs';
import { END, vectors } from '../support/common.js';

const addon = createRequire(import.meta.url)('../../build/Release/thundering.node');
const CARD = [xclbins.ours, 0, 30_000];

function block(firstStream, streams, position, words) {
  const key = new BigUint64Array(Uint8Array.from(Buffer.from(createRng(42).key, 'hex')).buffer);
  return BigUint64Array.from([...key, firstStream, streams, position, words], BigInt);
}

const task = (name, ...args) =>
  new Promise((resolve) => {
    const started = addon[name](...args, ...CARD, resolve);
    if (!(started >= 0)) resolve(started);
  });

test.each(vectors.pi)(
  'π with $draws draws on $streams streams',
  async ({ draws, streams, hits }) => {
    const words = 2 * Math.floor(draws / streams);
    const whole = await task('startCardPi', block(0, streams, 0, words));
    const ragged = await task('startCardPi', block(0, draws % streams, words, 2));
    expect(whole + ragged).toBe(BigInt(hits));
  },
);

test('option sums are exact, and give the Black–Scholes price', async () => {
  const call = Float64Array.of(0, 100, 105, 0.05, 0.2, 1);
  const sums = (first, streams) => task('startCardOption', block(first, streams, 0, 4000), call);
  const [whole, left, right] = await Promise.all([sums(0, 64), sums(0, 21), sums(21, 43)]);
  expect(left.sum + right.sum).toBe(whole.sum);
  expect(left.sumOfSquares + right.sumOfSquares).toBe(whole.sumOfSquares);

  const paths = 64 * 4000;
  const mean = (Number(whole.sum) * whole.unit) / paths;
  const variance = (Number(whole.sumOfSquares) * whole.unit ** 2) / paths - mean ** 2;
  expect(Math.abs(mean - 8.021352)).toBeLessThan(4 * Math.sqrt(variance / paths));
});

test.each([
  [[0, 100, 105, 0.05, 3.01, 1]],
  [[1, 1, 101, 0, 0.2, 1]],
  [[0, 0, 105, 0.05, 0.2, 1]],
  [[0, 100, NaN, 0.05, 0.2, 1]],
  [[0, 100, 105, 101, 0.2, 1]],
  [[0, 100, 105, 0.05, 0.2, -1]],
])('the terms %j are outside the range', async (terms) => {
  expect(await task('startCardOption', block(0, 0, 0, 0), Float64Array.from(terms))).toEqual({
    problem: expect.stringMatching(/at most 3/),
  });
});

test.each([
  [[0, 1, 0, 3], /even number/],
  [[END - 1n, 2, 0, 2], /ids end/],
  [[0, 1, END - 1n, 2], /ends at position/],
])('a block outside the limits does not fail the card: %s', async (fields, message) => {
  expect(await task('startCardPi', block(...fields))).toEqual({
    problem: expect.stringMatching(message),
  });
  expect(addon.probeCard(xclbins.ours, 0)).toEqual([]);
});

test('generated arguments end in an error or a result, and leave the card sound', async () => {
  const shared = (bytes) => new Uint8Array(new SharedArrayBuffer(bytes));
  const request = requestOf({
    key: Array(8).fill(1),
    steps: 1,
    streams: 2,
    element: ARRAY_TYPES.uint32.code,
    isBank: 1,
  });
  const [scale, range] = [Float32Array.of(0, 1), BigUint64Array.of(0n, 8n)];
  expect(await task('startCardSegment', block(0, 1, 0, 2), 0, undefined)).toBe(2);
  const valid = {
    probeCard: CARD.slice(0, 2),
    cardFill: [request, shared(8), undefined, ...CARD],
    cardOpen: CARD,
    startCardOpen: CARD,
    cardCanScale: [scale],
    cardStreamFill: [block(0, 1, 0, 2), shared(8), range, scale, ...CARD],
    startCardStreamFill: [block(0, 1, 0, 2), shared(8), range, scale, ...CARD],
    startCardSegment: [block(0, 1, 0, 2), 1, scale, ...CARD],
    copyCardSegment: [0, 0, shared(8), range],
    freeCardSegment: [1],
    startCardFill: [request, shared(8), undefined, ...CARD],
    startCardPi: [block(0, 2, 0, 2), ...CARD],
    startCardOption: [block(0, 2, 0, 2), Float64Array.of(0, 1, 1, 0, 1, 1), ...CARD],
  };
  expect(addon.cardFill(...valid.cardFill)).toBe(1);

  const junk = fc.oneof(
    fc.constantFrom(undefined, null, NaN, -1, 0.5, 2 ** 53, 1n, '', '\0', {}, [], shared(0)),
    fc
      .constantFrom(7, 8, 16, 48, 64, request.byteLength)
      .chain((size) => fc.uint8Array({ minLength: size, maxLength: size })),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...Object.keys(valid)),
    fc.nat(),
    junk,
    async (name, place, value) => {
      const args = valid[name].with(place % valid[name].length, value);
      await new Promise((resolve) => {
        try {
          const started = addon[name](...args, resolve);
          if (name.startsWith('start') && started >= 0) addon.stop(started);
          else resolve(started);
        } catch (error) {
          expect(error.name).toMatch(/^(Type|Range)Error$/);
          resolve(error);
        }
      });
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 2000 });
  expect(addon.cardFill(...valid.cardFill)).toBe(1);
});

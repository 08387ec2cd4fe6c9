import { notDeepStrictEqual } from 'node:assert';
import { inspect } from 'node:util';
import fc from 'fast-check';
import { createRng, restoreRng } from 'thundering';
import * as lite from 'thundering/lite';
import { expect, test } from 'vitest';
import { reactive } from 'vue';
import { CPU_BACKENDS, END, failure, sha256, vectors } from '../support/common.js';
import { model } from './shuffled-range-model.js';

const MAX = Number.MAX_SAFE_INTEGER;
const anyLength = fc.oneof(
  fc.integer({ min: 1, max: MAX }),
  fc
    .tuple(fc.integer({ min: 1, max: 53 }), fc.integer({ min: -1, max: 1 }))
    .map(([bits, offset]) => Math.min(2 ** bits + offset, MAX)),
);

test.each(CPU_BACKENDS)('the pinned orders, on %s', (backend) => {
  for (const { seed, length, first, last } of vectors.shuffledRanges) {
    const order = createRng({ seed, backend }).shuffledRange(length);
    expect([order.slice(0, first.length), order.at(-1)]).toEqual([first, last]);
  }
});

test('it is the documented network, and indexOf inverts at', () => {
  const property = fc.property(fc.nat(), anyLength, fc.maxSafeNat(), (seed, n, any) => {
    const [order, defined] = [createRng(seed).shuffledRange(n), model()(createRng(seed), n)];
    for (const index of [0, any % n, n - 1]) {
      expect(order.at(index)).toBe(defined.at(index));
      expect(order.indexOf(order.at(index))).toBe(index);
      expect(order.at(order.indexOf(index))).toBe(index);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 1000 });
});

test.each([0, 1, 2, 63, 64, 65, 1000, 65_537])('each of %i numbers comes once', (n) => {
  const values = Uint32Array.from(createRng(n).shuffledRange(n));
  expect(sha256(values.sort())).toBe(sha256(Uint32Array.from({ length: n }, (_, i) => i)));
});

test("at, slice and indexOf treat their ends as an array's do", () => {
  const ends = [-Infinity, -MAX, -6, -5, -1, -0, 0, 1, 4, 5, 6, MAX, Infinity];
  for (const n of [0, 5]) {
    const order = createRng(1).shuffledRange(n);
    const array = [...order];
    expect(order).toHaveLength(n);
    for (const a of ends) {
      expect([order.at(a), order.indexOf(a)]).toEqual([array.at(a), array.indexOf(a) + 0]);
      for (const b of [undefined, ...ends]) expect(order.slice(a, b)).toEqual(array.slice(a, b));
    }
    expect(order.slice()).toEqual(array);
  }
});

test('it takes four words, and is made again from the state before the call', () => {
  const rng = createRng(1).seek(5);
  const before = rng.state;
  const order = rng.shuffledRange(MAX);
  expect(rng.position).toBe(9n);
  rng.fill(new Float64Array(1e4));
  expect(order.slice(-9)).toEqual(restoreRng(before).shuffledRange(MAX).slice(-9));
  expect(rng.position).toBe(20_009n);
});

test.each([
  [(rng) => rng.shuffledRange(), 'TYPE', /length must be a number/],
  [(rng) => rng.shuffledRange([1, 2]), 'TYPE', /length must be a number/],
  [(rng) => rng.shuffledRange(-1), 'RANGE', /from 0 to 9007199254740991/],
  [(rng) => rng.shuffledRange(2 ** 53), 'RANGE', /from 0 to 9007199254740991/],
  [(rng) => rng.shuffledRange(1.5), 'RANGE', /whole number/],
  [(rng) => rng.shuffledRange(10, 20), 'TYPE', /shuffledRange\(length\).* also got 20/],
  [(_, order) => order.at(0.5), 'RANGE', /index must be a whole number/],
  [(_, order) => order.at(NaN), 'RANGE', /index must be a whole number/],
  [(_, order) => order.at('1'), 'TYPE', /index must be a number/],
  [(_, order) => order.indexOf(0.5), 'RANGE', /value must be a whole number/],
  [(_, order) => order.indexOf(1, 5), 'TYPE', /also got 5/],
  [(_, order) => order.slice(0.5, 2), 'RANGE', /start must be a whole number/],
  [(_, order) => order.slice(0, null), 'TYPE', /end must be a number/],
  [(_, order) => order.slice(), 'RANGE', /length must be at most 16777216, but got 1000000000/],
  [(_, order) => JSON.stringify({ order }), 'TYPE', /store rng.state from before the call/],
  [(rng, order) => rng.shuffle(order), 'TYPE', /an array or a typed array/],
  [(rng, order) => rng.toShuffled(order), 'RANGE', /items.length/],
  [(rng, order) => rng.choice(order, { weights: () => 1 }), 'RANGE', /items.length/],
])('%s is refused, and moves nothing', (call, code, message) => {
  const rng = createRng(1);
  expect(() => call(rng, createRng(2).shuffledRange(1e9))).toThrow(failure(code, message));
  expect(rng.position).toBe(0n);
});

test('it needs a free generator, and four words left', async () => {
  const rng = createRng(1).seek(END - 3n);
  expect(() => rng.shuffledRange(5)).toThrow(failure('END_OF_STREAM'));
  expect(rng.position).toBe(END - 3n);
  const filling = rng.seek(0).fillAsync(new Float64Array(9));
  expect(() => rng.shuffledRange(5)).toThrow(failure('BUSY'));
  await filling;
});

test('picks reach its items by at', () => {
  const order = createRng(1).shuffledRange(MAX);
  const [rng, twin] = [createRng(2), createRng(2)];
  expect(rng.choice(order)).toBe(order.at(twin.choice(MAX)));
  expect(rng.sample(order, 9)).toEqual(twin.sample(MAX, 9).map(order.at, order));
  const short = createRng(1).shuffledRange(9);
  expect(rng.toShuffled(short)).toEqual(twin.toShuffled([...short]));
  expect(lite.createRng(2).sample(short, 4)).toEqual(createRng(2).sample(short, 4));
});

test('a copy has no length, and tools show, compare and hold it', () => {
  const order = createRng(1).shuffledRange(1e9);
  expect(structuredClone(order).length).toBeUndefined();
  expect({ ...order }.length).toBeUndefined();
  expect(inspect([order])).toBe('[ ShuffledRange { length: 1000000000 } ]');
  notDeepStrictEqual(order, createRng(2).shuffledRange(1e9));
  expect(reactive({ order }).order.at(5)).toBe(order.at(5));
});

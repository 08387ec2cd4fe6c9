// The card makes only words. The CPU's samplers must turn them into the same values.
import * as thundering from 'thundering';
import { expect, test } from 'vitest';
import { expectSameBits, sharedArray } from '../support/common.js';
import { wordsOnCard } from './support.js';

const FLOATS = [Float32Array, Float64Array];
const INTEGERS = [Uint8Array, Int32Array, Float64Array];
const EACH_STREAM = Array.from({ length: 19 }, (_, stream) => stream);

const FIXED_WIDTH = [
  ['uniform', [-3, 5], FLOATS],
  ['normal', [1, 2], FLOATS],
  ['logNormal', [], FLOATS],
  ['exponential', [3], FLOATS],
  ['cauchy', [], FLOATS],
  ['laplace', [], FLOATS],
  ['logistic', [], FLOATS],
  ['pareto', [2], FLOATS],
  ['weibull', [1.5], FLOATS],
  ['triangular', [0, 3, 1], FLOATS],
  ['bernoulli', [0.3], INTEGERS],
  ['geometric', [0.5], INTEGERS],
  ['categorical', [[1, 0, 5, 2]], INTEGERS],
  ['zipf', [1.1, 200], INTEGERS],
  ['normal', [EACH_STREAM, 2], FLOATS],
  ['fixedWidth', [thundering.gamma(0.5)], FLOATS],
  ['fixedWidth', [thundering.poisson(EACH_STREAM)], INTEGERS],
];

const bankOn = (backend) =>
  thundering.createRng({ seed: 5, backend }).streams({ count: 19 }).seek(1);

test.each(FIXED_WIDTH)('%s has the same bits from the card', async (name, parameters, types) => {
  const distribution = thundering[name](...parameters);
  const length = 19 * 301;
  for (const layout of ['interleaved', 'planar']) {
    for (const Type of types) {
      const [bank, twin] = [bankOn('fpga'), bankOn('wasm')];
      const words = await wordsOnCard(async () => {
        for (const [method, out] of [
          ['fill', new Type(length)],
          ['fillAsync', new Type(length)],
          ['fillAsync', sharedArray(Type, length)],
        ]) {
          await bank[method](out, distribution, { layout });
          expectSameBits(out, twin.fill(new Type(length), distribution, { layout }));
        }
      });
      expect(bank.position).toBe(twin.position);
      expect(words).toBe(19 * Number(twin.position - 1n));
    }
  }
});

test('a bank that is cut into rectangles gives each stream its own parameters', async () => {
  const count = 2100;
  const distribution = thundering.normal(Array.from({ length: count }, (_, stream) => stream));
  const [bank, twin] = ['fpga', 'wasm'].map((backend) =>
    thundering.createRng({ seed: 5, backend }).streams({ count }),
  );
  const out = () => new Float64Array(count * 128);
  expectSameBits(await bank.fillAsync(out(), distribution), twin.fill(out(), distribution));
});

test('a reader of normals runs on the card', async () => {
  const [distribution, twin] = [thundering.normal(), bankOn('wasm')];
  const words = await wordsOnCard(async () => {
    for await (const chunk of bankOn('fpga').reader({
      distribution,
      length: 500,
      chunkLength: 64,
    })) {
      expectSameBits(chunk, twin.fill(new Float64Array(chunk.length), distribution));
    }
  });
  expect(words).toBe(19 * 500 * 2);
});

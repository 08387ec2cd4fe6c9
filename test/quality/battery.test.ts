import { createRng } from 'thundering';
import { expect, test } from 'vitest';
import { VARIANTS, variantSource } from '../../scripts/ablation/variants.js';
import { Battery } from '../../lib/cli/quality/battery.js';
import { HammingWeightTest } from '../../lib/cli/quality/hamming-weight.js';
import { randomPairs } from '../../lib/cli/quality/pairwise.js';
import { Interleaved, sourceOf } from '../../lib/cli/quality/source.js';
import { expectSameBits } from '../support/common.js';

const rng = createRng(42);

const SHORT = {
  tests: ['pairwise', 'hamming', 'rank'],
  pairs: randomPairs(rng, 50),
  length: 2000,
  words: 4e6,
  matrices: 100,
  streams: 64,
} as const;

const nameOf = (result) =>
  result.coefficient ?? `${result.weighing ?? result.test} ${result.streams}`;

const failuresOf = (source, changes = {}) =>
  [...new Battery({ ...SHORT, ...changes }).run(source)]
    .filter(({ passed }) => !passed)
    .map(nameOf);

test.each([
  ['full', []],
  ['leaves', ['pearson', 'spearman', 'kendall', 'bits 64', 'transitions 64', 'rank 64']],
  ['xorshift', ['bits 1', 'transitions 1', 'rank 1', 'rank 64']],
  ['evenOffsets', ['rank 64']],
])('the %s variant fails %j', (name, failures) => {
  expect(failuresOf(variantSource(rng, VARIANTS[name]))).toEqual(failures);
});

test('two streams are enough to fail offsets 0, 2, 4, …', () => {
  const source = variantSource(rng, VARIANTS.evenOffsets);
  expect(failuresOf(source, { tests: ['rank'], streams: 2 })).toEqual(['rank 2']);
});

test.each([0, 0xffffffff])('a source stuck at %i fails everything', (word) => {
  const stuck = () => ({ fill: (out) => out.fill(word) });
  expect(failuresOf(stuck, { words: 1e6 })).toHaveLength(9);
});

// Printed by Blackman and Vigna's own program, hwd.c (32-bit words, and -t), on the same words.
test.each([
  ['bits', 3.2252, '10110000', 0.94],
  ['transitions', 3.56236, '00201000', 0.186],
] as const)("weighing %s agrees with the test's authors", (weighing, z, signature, p) => {
  const hamming = new HammingWeightTest(weighing);
  for (const piece of new Interleaved(sourceOf(rng), 64).take(2e7)) hamming.add(piece);
  expect(hamming.result()).toEqual({ z: expect.closeTo(z, 4), signature, p: expect.closeTo(p, 2) });
});

test('interleaved words run on across pieces that split rows and chunks', () => {
  const expected = rng.streams({ count: 7 }).fill(new Uint32Array(7 * 30_000));
  const words = new Interleaved(sourceOf(rng), 7);
  const actual = new Uint32Array(expected.length);
  for (let at = 0; at < actual.length; at += 50_001) words.fill(actual.subarray(at, at + 50_001));
  expectSameBits(actual, expected);
});

test('progress ends at the total', () => {
  const battery = new Battery({ ...SHORT, words: 1e6 + 1, streams: 3 });
  let last = 0;
  expect([...battery.run(sourceOf(rng), (done) => (last = done))]).toHaveLength(9);
  expect(last).toBe(battery.steps);
});

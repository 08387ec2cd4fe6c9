import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRng } from 'thundering';
import { expect, test } from 'vitest';
import { runAblation } from '../../scripts/ablation/command.js';
import { sharedRootScore } from '../../scripts/ablation/shared-root.js';
import { VARIANTS, variantSource } from '../../scripts/ablation/variants.js';
import { projectRoot } from '../../scripts/support/run.mjs';
import { expectSameBits, rowsOf, scratchFolder } from '../support/common.js';
import { referenceWords } from '../support/reference.js';

const rng = createRng(42);
const ROWS = 600;

/** Each variant of one stream, from the BigInt reference. A zero decorrelator stays zero. */
function expectedVariants(id: bigint) {
  const key = Buffer.from(rng.key, 'hex');
  const xor = (a, b) => a.map((word, i) => word ^ b[i]);
  const undecorrelated = Buffer.from(key).fill(0, 16);
  const permuted = referenceWords(undecorrelated.toString('hex'), id, 0n, ROWS);
  const full = referenceWords(rng.key, id, 0n, ROWS);
  const xorshift = xor(full, permuted);

  const base = key.readBigUInt64LE(8);
  undecorrelated.writeBigUInt64LE(BigInt.asUintN(64, base + 2n * id), 8);
  const evenOffsets = xor(xorshift, referenceWords(undecorrelated.toString('hex'), 0n, 0n, ROWS));

  const offset = base + (id % 2n ** 32n) * 0x9e3779b97f4a7c15n + (id >> 32n) * 0x6a09e667f3bcc909n;
  let root = key.readBigUInt64LE(0);
  const leaves = new Uint32Array(ROWS).map(() => {
    const leaf = BigInt.asUintN(64, root + offset);
    root = BigInt.asUintN(64, root * 6364136223846793005n + 109n);
    return Number(leaf >> 32n);
  });
  return { leaves, decorrelated: xor(leaves, xorshift), permuted, full, xorshift, evenOffsets };
}

test.each([0n, 2n ** 63n + 2n ** 32n - 2n])('the variants are as defined, from id %s', (first) => {
  const expected = [0n, 1n, 2n].map((stream) => expectedVariants(first + stream));
  for (const [name, variant] of Object.entries(VARIANTS)) {
    const rows = variantSource(rng, variant)(first, 3);
    const words = new Uint32Array(3 * ROWS);
    rows.fill(words.subarray(0, 30));
    rows.fill(words.subarray(30));
    expected.forEach((each, stream) => expectSameBits(rowsOf(words, 3, stream), each[name]));
  }
});

test('the tailored test cancels xorshift128 exactly', () => {
  const source = variantSource(rng, VARIANTS.xorshift);
  // No bit is set, of the 16 a word expected.
  expect(sharedRootScore(source(0n, 1), source(5n, 1), 80_000)).toBe((-16 * 80_000) / 800);
});

test('it sees close leaves of one key, and nothing between derived generators', () => {
  const score = (a, b) => Math.abs(sharedRootScore(a, b, 1e7));
  expect(score(rng.stream(0), rng.stream(610))).toBeCloseTo(18.6, 1);
  expect(score(rng.stream(0), rng.stream(832_040))).toBeCloseTo(303, 0);
  expect(score(rng.derive(0), rng.derive(610))).toBeLessThan(4);
  expect(score(rng.derive(0), rng.derive(832_040))).toBeLessThan(4);
});

const run = (...args) => [...runAblation(args, createRng)].join('\n');

test('the picture in the docs is what the script draws', () => {
  const file = join(scratchFolder(), 'new/picture.svg');
  run('picture', '--svg', file);
  const committed = readFileSync(join(projectRoot, 'docs/images/ablation.svg'), 'utf8');
  expect(readFileSync(file, 'utf8') === committed).toBe(true);
});

test('the script prints its tables', () => {
  const sizes = '--pairs 20 --length 1000 --words 1.5e6 --matrices 100 --tailored 1e5';
  const text = run('pairwise', 'bits', 'tailored', ...sizes.split(' '));
  expect(text).toMatch(/^\| Plain LCG leaves \|( 0\.[89]\d+ \|){3} \*\*fails/m);
  expect(text).toMatch(/^\| Permutation alone \| p = \S+ \| \*\*fails\*\* by 1,000,000 /m);
  expect(text).toMatch(/^\| Full generator \|( p = \S+ \|){4}$/m);
  expect(text).toMatch(/^\| 832,040 \| \d\d\.\d \| [0-3]\.\d \|$/m);
});

test('the script refuses bad arguments', () => {
  expect(() => run('everything')).toThrow(/everything/);
  expect(() => run('bits', '--words', '10')).toThrow(/--words must be from 1000000/);
});

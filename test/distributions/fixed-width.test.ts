import chiSquareCdf from '@stdlib/stats-base-dists-chisquare-cdf';
import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import { CPU_BACKENDS, expectSameBits, failure, rowsOf, sha256 } from '../support/common.js';
import { VARIANT_DIGESTS, VARIANT_LENGTH } from '../support/variant-digests.mjs';
import { LEAST_P } from './fit.js';
import { withWords } from './with-words.js';

const { beta, binomial, createRng, fixedWidth, gamma, integer, normal, poisson, studentT } =
  thundering;
const REJECTING = [
  integer(1, 6),
  integer(0, 2 ** 40),
  gamma(0.5),
  gamma(3),
  beta(2, 0.5),
  studentT(3),
  binomial(99, 0.4),
  poisson(3),
  poisson(12),
];

function splitMix64(seed, index) {
  let z = BigInt.asUintN(64, seed + BigInt(index + 1) * 0x9e3779b97f4a7c15n);
  z = BigInt.asUintN(64, (z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
  z = BigInt.asUintN(64, (z ^ (z >> 27n)) * 0x94d049bb133111ebn);
  return z ^ (z >> 31n);
}

test('the mixer of this test is SplitMix64', () => {
  expect([0, 1].map((index) => splitMix64(1234567n, index))).toEqual([
    6457827717110365317n,
    3203168211198807973n,
  ]);
});

test.each([
  [gamma(1.2), 3],
  [poisson(12), 2],
])('%j is the plain algorithm on the outputs of SplitMix64', (plain, outputsAnAttempt) => {
  const [rng, seeds] = [createRng(1), createRng(1).fill(new BigUint64Array(400))];
  let retries = 0;
  for (const seed of seeds) {
    for (let index = 0; ; index += outputsAnAttempt, retries++) {
      const rigged = withWords(
        new Uint32Array(
          BigUint64Array.of(splitMix64(seed, index), splitMix64(seed, index + 1)).buffer,
        ),
      );
      const value = rigged.draw(plain);
      if (rigged.position > 4n) continue;
      expect(rng.draw(fixedWidth(plain))).toBe(value);
      break;
    }
  }
  expect(retries).toBeGreaterThan(5);
});

describe.each(CPU_BACKENDS)('on %s', (backend) => {
  const start = () => createRng({ seed: 42, backend });

  test.each(VARIANT_DIGESTS)('%j into a %s is pinned', (distribution, type, digest) => {
    expect(sha256(start().fill(new globalThis[type](VARIANT_LENGTH), distribution))).toBe(digest);
  });

  test.each(REJECTING)(
    '%j takes two words a value, so it seeks, splits and runs in a bank',
    (plain) => {
      const [fixed, rng, length] = [fixedWidth(plain), start(), 70_001];
      const values = rng.fill(new Float64Array(length), fixed);
      expect(rng.position).toBe(BigInt(2 * length));
      expect(
        start()
          .seek(2 * 54_321)
          .draw(fixed),
      ).toBe(values[54_321]);
      expectSameBits(start().fill(new Float64Array(length), fixed, { threads: 2 }), values);
      const single = start();
      expectSameBits(
        values.slice(0, 2000).map(() => single.draw(fixed)),
        values.subarray(0, 2000),
      );
      const rows = start()
        .streams({ count: 19 })
        .fill(new Float64Array(19 * 50), fixed);
      expectSameBits(rowsOf(rows, 19, 18), start().stream(18).fill(new Float64Array(50), fixed));
    },
  );

  test.each(REJECTING)('%j is in range on extreme words', (plain) => {
    const values = withWords([0, 0, -1, -1], backend).fill(new Float64Array(2), fixedWidth(plain));
    expect(values.every(Number.isFinite)).toBe(true);
  });
});

/** The p-value of a table of the pairs' quantile classes, against the product of its margins. */
function independence(xs, ys) {
  const sorted = xs.slice(0, 10_000).sort();
  const edges = [
    ...new Set([0.02, 0.2, 0.4, 0.6, 0.8, 0.98].map((p) => sorted[p * 10_000])),
  ].filter((edge) => edge > sorted[0]);
  const size = edges.length + 1;
  const classOf = (value) => edges.findLastIndex((edge) => value >= edge) + 1;
  const [counts, across, down] = [size * size, size, size].map((length) => Array(length).fill(0));
  xs.forEach((x, i) => {
    const [row, column] = [classOf(x), classOf(ys[i])];
    counts[row * size + column]++;
    across[row]++;
    down[column]++;
  });
  const expected = counts.map(
    (_, i) => (across[Math.floor(i / size)] * down[i % size]) / xs.length,
  );
  const statistic = counts.reduce(
    (sum, count, i) => sum + (count - expected[i]) ** 2 / expected[i],
    0,
  );
  return 1 - chiSquareCdf(statistic, (size - 1) ** 2);
}

test.each(REJECTING)('%j is independent of its neighbours and of other streams', (plain) => {
  const length = 300_000;
  const planes = createRng(8)
    .streams({ count: 3 })
    .fill(new Float64Array(3 * length), fixedWidth(plain), { layout: 'planar' });
  const [first, second, third] = [0, 1, 2].map((s) =>
    planes.subarray(s * length, (s + 1) * length),
  );
  const [evens, odds] = [0, 1].map((parity) => first.filter((_, i) => i % 2 === parity));
  for (const pair of [
    [evens, odds],
    [first, second],
    [first, third],
  ])
    expect(independence(...pair)).toBeGreaterThan(LEAST_P);
  // One value in fifty is shared.
  expect(
    independence(
      first,
      second.map((value, i) => (i % 50 ? value : first[i])),
    ),
  ).toBeLessThan(LEAST_P);
});

test('what is fixed-width already is returned as it is, and copies work', () => {
  const fixed = fixedWidth(gamma(2, 3));
  for (const given of [normal(), { ...normal() }, normal([1, 2]), fixed])
    expect(fixedWidth(given)).toBe(given);
  expect(fixed).toStrictEqual({ kind: 'gamma', shape: 2, scale: 3, fixedWidth: true });
  expect(Object.isFrozen(fixed)).toBe(true);
  for (const copy of [
    structuredClone(fixed),
    JSON.parse(JSON.stringify(fixed)),
    fixedWidth({ ...gamma(2, 3) }),
  ]) {
    expect(createRng(1).draw(copy)).toBe(createRng(1).draw(fixed));
  }
  expect(createRng(1).draw(gamma(2, 3))).not.toBe(createRng(1).draw(fixed));
});

test.each([
  [() => fixedWidth(gamma), 'TYPE', /a distribution/],
  [() => createRng(1).draw({ ...gamma(1), fixedWidth: 'yes' }), 'TYPE', /fixedWidth must be true/],
  [
    () => createRng(1).streams({ count: 1 }).fill(new Uint8Array(1), integer(1, 6)),
    'RANGE',
    /fixedWidth\(distribution\)/,
  ],
  [() => createRng(1).fill(new Uint8Array(1), fixedWidth(poisson(200))), 'RANGE', /0 to 371/],
])('%s is refused', (call, code, message) => {
  expect(call).toThrow(failure(code, message));
});

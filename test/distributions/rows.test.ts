// What holds only for multivariate rows. ways.test.ts has the rest.
import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import { CPU_BACKENDS, END, expectSameBits, failure } from '../support/common.js';
import { ROW_CASES } from './row-cases.js';
import { withWords } from './with-words.js';

const { ball, createRng, dirichlet, fixedWidth, gamma, multinomial, normal, sphere } = thundering;

describe.each(CPU_BACKENDS)('on %s', (backend) => {
  const start = (position = 3n) => createRng({ seed: 7, backend, position });

  test.each(ROW_CASES)(
    '$name takes two words a value, in either precision',
    ({ distribution, d }) => {
      const [rng, length] = [start(), Math.ceil(100_001 / d) * d];
      const values = rng.fill(new Float64Array(length), distribution);
      expect(rng.position).toBe(3n + BigInt(2 * length));
      expectSameBits(
        start().fill(new Float32Array(length), distribution),
        new Float32Array(values),
      );
      expectSameBits(start(3n + BigInt(2 * d)).draw(distribution), values.subarray(d, 2 * d));
    },
  );

  test('an async fill of several buffers keeps rows whole', async () => {
    const values = start().fill(new Float64Array(7 * 90_000), sphere(7));
    expectSameBits(await start().fillAsync(new Float64Array(values.length), sphere(7)), values);
  });

  test.each(ROW_CASES)('$name at the end of the stream', async ({ distribution, d }) => {
    const last = END - BigInt(4 * d);
    const rng = start(last);
    const values = rng.fill(new Float64Array(2 * d), distribution);
    expect(rng.position).toBe(END);
    expect(() => rng.draw(distribution)).toThrow(failure('END_OF_STREAM'));
    expectSameBits(rng.seek(END - BigInt(2 * d)).draw(distribution), values.subarray(d));

    rng.seek(last + 1n);
    expect(() => rng.fill(values, distribution)).toThrow(failure('END_OF_STREAM'));
    expect(rng.position).toBe(last + 1n);
    const reader = rng.reader({ distribution });
    expectSameBits((await reader.next()).value, start(last + 1n).draw(distribution));
    await expect(reader.next()).rejects.toThrow(failure('END_OF_STREAM'));
    expect(rng.position).toBe(END - BigInt(2 * d - 1));
  });

  test.each(ROW_CASES)('$name from extreme words', ({ distribution, d }) => {
    const [ones, half] = [0xffffffff, 0x80000000];
    for (const words of [
      [0, 0, 0, 0],
      [ones, ones, ones, ones],
      [0, half, ones, half - 1],
    ]) {
      const row = withWords(words, backend).draw(distribution);
      expect(row).toHaveLength(d);
      expect(row.every(Number.isFinite)).toBe(true);
      const { kind, n = 1 } = distribution;
      if (kind === 'sphere') expect(Math.hypot(...row)).toBeCloseTo(1, 13);
      if (kind === 'ball') expect(row.reduce((sum, x) => sum + x * x, 0)).toBeLessThanOrEqual(1);
      if (kind === 'dirichlet' || kind === 'multinomial') {
        expect(Math.min(...row)).toBeGreaterThanOrEqual(0);
        expect(row.reduce((sum, x) => sum + x)).toBeCloseTo(n, 13);
      }
    }
  });

  test.each([3, 1024, 1025, 32768])('rows of %d are their definitions, bit for bit', (d) => {
    const drawn = (distribution) =>
      start()
        .fill(new Float64Array(2 * d), distribution)
        .subarray(d);
    const normals = drawn(normal());
    const length = Math.sqrt(normals.reduce((sum, z) => sum + z * z, 0));
    expectSameBits(
      drawn(sphere(d)),
      normals.map((z) => z / length),
    );

    const alphas = Array.from({ length: d }, (_, i) => 1 + (i % 5));
    const gammas = drawn(fixedWidth(gamma(alphas)));
    const total = gammas.reduce((sum, x) => sum + x);
    expectSameBits(
      drawn(dirichlet(alphas)),
      gammas.map((x) => x / total),
    );
  });

  test('counts do not depend on the type of the array, which must hold n', () => {
    const counts = multinomial(200, [1, 2, 3]);
    const values = Array.from(start().fill(new Float64Array(3000), counts));
    for (const Type of [Uint8Array, Int16Array, Uint32Array, BigInt64Array]) {
      expect(Array.from(start().fill(new Type(3000), counts), Number)).toEqual(values);
    }
    expect(() => start().fill(new Int8Array(3), counts)).toThrow(failure('RANGE', /0 to 200/));
    expect(() => start().fill(new Int32Array(3), ball(3))).toThrow(failure('TYPE', /float32/));
  });

  test('parts of rows and banks are refused, and nothing moves', async () => {
    const [rng, out, distribution] = [start(), new Float64Array(4), sphere(3)];
    const notWhole = failure('RANGE', /whole rows: a multiple of 3, but got 4/);
    expect(() => rng.fill(out, distribution)).toThrow(notWhole);
    await expect(rng.fillAsync(out, distribution)).rejects.toThrow(notWhole);
    expect(() => rng.reader({ distribution, length: 4 })).toThrow(notWhole);
    expect(() => rng.reader({ distribution, chunkLength: 4 })).toThrow(notWhole);
    rng.fill(new Float64Array(0), distribution);

    const bank = rng.streams({ count: 2 });
    const notInBanks = failure('RANGE', /one-valued in a bank/);
    expect(() => bank.fill(out, sphere(2))).toThrow(notInBanks);
    await expect(bank.fillAsync(out, sphere(1))).rejects.toThrow(notInBanks);
    expect(() => bank.reader({ distribution })).toThrow(notInBanks);
    expect([rng.position, bank.position, ...out]).toEqual([3n, 0n, 0, 0, 0, 0]);
  });
});

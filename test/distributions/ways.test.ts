// Every way of drawing a distribution gives the values of one fill, and ends at the same position.
import * as thundering from 'thundering';
import { describe, expect, test } from 'vitest';
import {
  CPU_BACKENDS,
  END,
  expectSameBits,
  failure,
  rowsOf,
  sharedArray,
} from '../support/common.js';
import { DIGESTS } from '../support/distribution-digests.mjs';
import { ROW_CASES } from './row-cases.js';

const { bernoulli, createRng, exponential, gamma, integer, normal, poisson, restoreRng, uniform } =
  thundering;

const BY_REJECTION = ['integer', 'gamma', 'beta', 'chiSquare', 'studentT', 'binomial', 'poisson'];
const CASES = DIGESTS.map(([kind, parameters, type]) => ({
  name: `${kind}(${parameters}) into a ${type}`,
  distribution: thundering[kind](...parameters),
  Type: globalThis[type],
  isFixedWidth: !BY_REJECTION.includes(kind),
}));
const DOUBLES = CASES.filter(({ Type }) => Type === Float64Array);

describe.each(CPU_BACKENDS)('on %s', (backend) => {
  const start = (position = 3n) => createRng({ seed: 7, backend, position });
  const filled = ({ distribution, Type }, length) => {
    const rng = start();
    return { values: rng.fill(new Type(length), distribution), position: rng.position };
  };

  test.each(DOUBLES)('single draws of $name', (given) => {
    const { values, position } = filled(given, 5000);
    const rng = start();
    expectSameBits(
      values.map(() => rng.draw(given.distribution)),
      values,
    );
    expect(rng.position).toBe(position);
  });

  test.each([...CASES, ...ROW_CASES])(
    'split, async, threaded and read fills of $name',
    async (given) => {
      const { distribution, Type, d = 1 } = given;
      const wholeRows = (count) => Math.ceil(count / d) * d;
      const length = wholeRows(140_001);
      const { values, position } = filled(given, length);
      const type = Type === Float32Array ? 'float32' : 'float64';
      const read = (options) => async (rng, out) => {
        let at = 0;
        for await (const chunk of rng.reader({ type, distribution, length, ...options })) {
          expect(chunk.length % d).toBe(0);
          out.set(chunk, at);
          at += chunk.length;
        }
      };
      const ways = [
        (rng, out) => {
          for (let at = 0, size = d; at < length; at += size, size = size * 2 + d) {
            rng.fill(out.subarray(at, at + size), distribution);
          }
        },
        (rng, out) => {
          // Single draws are always float64.
          const drawn = Type === Float64Array ? Math.min(length, 50 * d) : 0;
          const draw = () => (given.d ? rng.draw(distribution) : [rng.draw(distribution)]);
          for (let at = 0; at < drawn; at += d) out.set(draw(), at);
          rng.fill(out.subarray(drawn), distribution);
        },
        (rng, out) => rng.fill(out, JSON.parse(JSON.stringify(distribution)), { threads: 3 }),
        (rng, out) => rng.fillAsync(out, structuredClone(distribution), { threads: 2 }),
        async (rng, out) => {
          out.set(await rng.fillAsync(sharedArray(Type, length), distribution, { threads: 3 }));
        },
        read({ threads: 2 }),
        read({ chunkLength: wholeRows(9999), reuse: true }),
      ];
      for (const way of ways) {
        const [rng, out] = [start(), new Type(length)];
        await way(rng, out);
        expectSameBits(out, values);
        expect(rng.position).toBe(position);
      }
    },
  );

  test.each(CASES)('a reader of $name that is closed early', async (given) => {
    const rng = start();
    const type = given.Type === Float32Array ? 'float32' : 'float64';
    const reader = rng.reader({ type, distribution: given.distribution, chunkLength: 100 });
    await reader.next();
    await reader.close();
    expect(rng.position).toBe(filled(given, 100).position);
  });

  test.each(CASES)('a bank of $name', ({ distribution, Type, isFixedWidth }) => {
    const [count, rows] = [37, 50];
    const fill = (layout) =>
      start()
        .streams({ count })
        .fill(new Type(count * rows), distribution, { layout });
    if (!isFixedWidth) return expect(fill).toThrow(failure('RANGE', /fixed-width/));
    const [interleaved, planar] = [fill('interleaved'), fill('planar')];
    for (const s of [0, 17, 36]) {
      const lone = start().stream(s).fill(new Type(rows), distribution);
      expectSameBits(rowsOf(interleaved, count, s), lone);
      expectSameBits(planar.subarray(s * rows, (s + 1) * rows), lone);
    }
  });

  test('draws of many kinds, mixed with seeks and fills, are what their positions say', async () => {
    const [rng, checker, script] = [start(), start(), createRng('script')];
    const lone = new Float64Array(1);
    const interruptions = [
      () => rng.uint32(),
      () => rng.float(),
      () => rng.seek(script.int(0, 50)),
      () => rng.seek(rng.position),
      () => rng.fill(new Uint32Array(script.int(0, 300))),
      () => rng.fillAsync(new Uint32Array(2)),
    ];
    for (let round = 0; round < 60; round++) {
      const some = script.sample(DOUBLES, script.int(1, 9));
      const calm = script.choice([0.5, 0.99]);
      for (let i = 0; i < 400; i++) {
        if (!script.bool(calm)) await script.choice(interruptions)();
        const { distribution, name } = script.choice(some);
        checker.seek(rng.position).fill(lone, distribution);
        if (rng.draw(distribution) !== lone[0] || rng.position !== checker.position) {
          expect.fail(`${name} differs in round ${round}, step ${i}`);
        }
      }
    }
  });

  test('normal, bool, int and bigint are twins of the core', () => {
    const twins = [
      [normal(2, 3), (rng) => rng.normal(2, 3), 300_000],
      [normal(-0, 0), (rng) => rng.normal(-0, 0), 100],
      [bernoulli(0.3), (rng) => Number(rng.bool(0.3)), 5000],
      [uniform(), (rng) => rng.float(), 5000],
    ];
    for (const max of [0, 1, 2 ** 31, 2 ** 32 - 1, 2 ** 32, 2 ** 40, 2 ** 53 - 1]) {
      for (const min of [0, -1, 1 - 2 ** 53]) {
        twins.push([integer(min, max), (rng) => rng.int(min, max), 500]);
        twins.push([integer(min, max), (rng) => Number(rng.bigint(BigInt(min), BigInt(max))), 500]);
      }
    }
    for (const [distribution, draw, length] of twins) {
      const { values, position } = filled({ distribution, Type: Float64Array }, length);
      const rng = start();
      expectSameBits(
        values.map(() => draw(rng)),
        values,
      );
      expect(rng.position).toBe(position);
    }
  });

  test.each([
    bernoulli(0.4),
    integer(3, 100),
    poisson(4),
    thundering.geometric(0.5),
    thundering.binomial(100, 0.5),
    thundering.categorical([1, 2, 3]),
  ])('$kind does not depend on the type of the array', (distribution) => {
    const { values, position } = filled({ distribution, Type: Float64Array }, 3001);
    // prettier-ignore
    const types = [Uint8Array, Uint8ClampedArray, Int8Array, Uint16Array, Int16Array, Uint32Array,
      Int32Array, Float32Array, BigUint64Array, BigInt64Array];
    for (const Type of types) {
      const narrow = filled({ distribution, Type }, 3001);
      expectSameBits(Float64Array.from(narrow.values, Number), values);
      expect(narrow.position).toBe(position);
    }
  });

  test.each([
    [Int8Array, -128, 127],
    [Int16Array, -32768, 32767],
    [Int32Array, -(2 ** 31), 2 ** 31 - 1],
    [Uint32Array, 2 ** 32 - 9, 2 ** 32 - 1],
    [Float32Array, -(2 ** 24), 2 ** 24],
    [BigInt64Array, 1 - 2 ** 53, 9 - 2 ** 53],
    [BigUint64Array, 2 ** 53 - 9, 2 ** 53 - 1],
    [BigInt64Array, 1 - 2 ** 53, 2 ** 53 - 1],
  ])('integers at the ends of %o', (Type, min, max) => {
    const rng = start();
    const values = Float64Array.from(start().fill(new Type(999), integer(min, max)), Number);
    expectSameBits(
      values,
      values.map(() => rng.int(min, max)),
    );
    expectSameBits(values, start().fill(new Float64Array(999), integer(min, max)));
  });

  test('a bank fills bytes with a discrete distribution', () => {
    const fill = (Type) => start().streams({ count: 5 }).fill(new Type(505), bernoulli());
    expectSameBits(Float64Array.from(fill(Uint8Array)), fill(Float64Array));
  });

  test.each([normal(), exponential(), gamma(0.5)])('a saved state continues $kind', (given) => {
    const rng = start();
    for (let i = 0; i < 3; i++) rng.draw(given);
    const other = CPU_BACKENDS.find((name) => name !== backend);
    const restored = restoreRng(JSON.stringify(rng), { backend: other });
    for (let i = 0; i < 50; i++) expect(restored.draw(given)).toBe(rng.draw(given));
  });

  test.each([normal(), exponential(), gamma(2), poisson(3), integer(0, 3e9)])(
    '$kind is drawn up to the end of the stream, and then moves nothing',
    (distribution) => {
      const rng = start(END - 101n);
      let [drawn, last] = [0, 0n];
      expect(() => {
        for (; drawn < 102; drawn++) [last] = [rng.position, rng.draw(distribution)];
      }).toThrow(failure('END_OF_STREAM'));
      expect(rng.position).toBeGreaterThan(last);
      expect(rng.position).toBeGreaterThan(END - 9n);
      const filler = start(END - 101n);
      expect(() => filler.fill(new Float64Array(drawn + 1), distribution)).toThrow(
        failure('END_OF_STREAM'),
      );
      filler.fill(new Float64Array(drawn), distribution);
      expect(filler.position).toBe(rng.position);
    },
  );

  test('values made ahead are not given while a reader holds the generator', async () => {
    const rng = start();
    for (let i = 0; i < 5; i++) rng.draw(exponential());
    const reader = rng.reader({ chunkLength: 1 });
    await reader.next();
    expect(() => rng.draw(exponential())).toThrow(failure('BUSY'));
    expect(() => rng.normal()).toThrow(failure('BUSY'));
    expect(() => rng.shuffle([1, 2])).toThrow(failure('BUSY'));
    await reader.close();
  });
});

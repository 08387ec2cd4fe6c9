// The addon's entry points, called directly with generated arguments. A crash fails the run.
import { createRequire } from 'node:module';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lawIdOf } from '../../lib/backends/engine/engine.js';
import { ARRAY_TYPES } from '../../lib/common/arrays.js';
import { HAS_ADDON, sharedArray } from '../support/common.js';
import { requestOf } from '../support/request.js';

const addon = HAS_ADDON
  ? createRequire(import.meta.url)('../../build/Release/thundering.node')
  : {};

const GUARD = 0xa5;
const mostly = (usual, rare) => fc.oneof({ arbitrary: usual, weight: 12 }, rare);
const count = (max) => mostly(fc.nat(max), fc.double());
const word = (max) => mostly(fc.nat(max), fc.nat(0xffffffff));
const long = fc.bigInt(0n, 2n ** 64n - 1n);
const LAWS = ['uniform', 'normal', 'cauchy', 'categorical', 'integer', 'gamma', 'beta', 'poisson'];
const lawId = fc.oneof(fc.constant(0), mostly(fc.constantFrom(...LAWS.map(lawIdOf)), word(9)));

const anyRequest = (fields = {}) =>
  fc
    .record({
      key: fc.uint32Array({ minLength: 8, maxLength: 8 }),
      firstStream: long,
      position: long,
      start: count(8),
      steps: count(40),
      streams: fc.oneof(fc.constant(1), word(20)),
      isPlanar: word(1),
      element: word(9),
      lawId,
      wordsPerValue: word(2),
      arrayMask: mostly(fc.constant(0), word(3)),
      dimension: word(7),
      entry: word(3),
      isBank: word(1),
      skipsBookmarks: word(1),
      parameters: fc.tuple(count(3), count(40), count(9)),
      ...fields,
    })
    .map(requestOf);
const request = anyRequest();

/** The outcome of a fill, which must leave the bytes around its array alone. */
function guardedFill(bytes, length, offset, table, threads) {
  const memory = Buffer.alloc(length + 256, GUARD);
  const start = 64 + offset;
  const outcome = addon.fill(bytes, memory.subarray(start, start + length), table, threads);
  const isUntouched = (from, to) => memory.subarray(from, to).every((byte) => byte === GUARD);
  if (
    !isUntouched(0, start) ||
    !isUntouched(start + length) ||
    (outcome === -1 && !isUntouched())
  ) {
    expect.fail('it wrote where it must not');
  }
  return outcome;
}

test.runIf(HAS_ADDON)('a generated request writes only inside its array', () => {
  let accepted = 0;
  const table = fc.option(fc.uint32Array({ maxLength: 30 }), { nil: undefined });
  const property = fc.property(
    request,
    fc.nat(4000),
    fc.nat(9),
    table,
    (bytes, length, offset, lent) => {
      if (guardedFill(bytes, length, offset, lent, 1 + (offset % 2)) > 0) accepted++;
    },
  );
  fc.assert(property, { seed: 5, numRuns: 20_000 });
  expect(accepted).toBeGreaterThan(2000);
});

test.runIf(HAS_ADDON)(
  'so does one that is split across threads, and that ends where its array does',
  () => {
    // The core gives a thread no fewer than 2^16 words.
    const VALUES = 300_000;
    let split = 0;
    const shape = fc.record({
      streams: fc.constantFrom(1, 3, 17, 2049, 100_000),
      type: fc.constantFrom(ARRAY_TYPES.uint32, ARRAY_TYPES.float32, ARRAY_TYPES.float64),
      law: fc.constantFrom(0, lawIdOf('geometric'), lawIdOf('gamma')),
      threads: fc.integer({ min: 2, max: 5 }),
      offset: fc.nat(9),
    });
    const shaped = shape.chain((given) => {
      const { streams, type, law } = given;
      const steps = Math.ceil(VALUES / streams);
      const fixed = {
        streams,
        steps,
        start: 0,
        element: type.code,
        lawId: law,
        wordsPerValue: 2,
        arrayMask: 0,
        parameters: [0.5, 1],
      };
      const constants = Object.entries(fixed).map(([name, value]) => [name, fc.constant(value)]);
      return fc.tuple(fc.constant({ ...given, steps }), anyRequest(Object.fromEntries(constants)));
    });
    const property = fc.property(shaped, ([{ streams, steps, type, threads, offset }, bytes]) => {
      const words = guardedFill(bytes, steps * streams * type.bytes, offset, undefined, threads);
      if (words * streams >= 2 * 2 ** 16) split++;
    });
    fc.assert(property, { seed: 7, numRuns: 80 });
    expect(split).toBeGreaterThan(30);
  },
);

const functions = Object.keys(addon).filter((name) => typeof addon[name] === 'function');

test.runIf(HAS_ADDON).each(functions)('%s survives any arguments', (name) => {
  const argument = fc.oneof(
    fc.anything({ withBigInt: true, withTypedArray: true, maxDepth: 1 }),
    request,
    fc.nat(4),
    fc.constantFrom(
      undefined,
      () => undefined,
      new ArrayBuffer(8),
      sharedArray(Uint8Array, 999),
      Symbol(),
    ),
  );
  const property = fc.property(fc.array(argument, { maxLength: 7 }), (args) => {
    try {
      addon[name](...args);
    } catch (error) {
      expect(error.message).toMatch(/\w/);
    }
  });
  fc.assert(property, { seed: 6, numRuns: 3000 });
});

test.runIf(HAS_ADDON)('other threads are never given memory that JavaScript can take away', () => {
  const start = () => addon.startFill(requestOf({}), new Uint32Array(9), undefined, 1, 0, () => {});
  expect(start).toThrow(/SharedArrayBuffer/);
});

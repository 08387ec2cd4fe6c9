import { createHash } from 'node:crypto';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished } from 'vitest';

/** False where `npm test` found no compiler. */
export const HAS_ADDON = process.env.THUNDERING_TEST_WITHOUT_ADDON === undefined;

export const CPU_BACKENDS = HAS_ADDON ? (['native', 'wasm'] as const) : (['wasm'] as const);

export const END = 2n ** 64n;

export const vectors = JSON.parse(
  readFileSync(new URL('../vectors.json', import.meta.url), 'utf8'),
);

export const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

export const sha256 = (array) => createHash('sha256').update(bytesOf(array)).digest('hex');

export const sharedArray = (Type, length) =>
  new Type(new SharedArrayBuffer(length * Type.BYTES_PER_ELEMENT));

/** Like toEqual on typed arrays, but quick, and it names the first difference. */
export function expectSameBits(actual, expected) {
  expect(actual.length).toBe(expected.length);
  if (bytesOf(actual).equals(bytesOf(expected))) return;
  const index = actual.findIndex((value, i) => !Object.is(value, expected[i]));
  expect.fail(`at index ${index}: got ${actual[index]}, expected ${expected[index]}`);
}

/** Matches one of our errors, for `toThrow` and `rejects.toThrow`. */
export const failure = (code, message = /./) =>
  expect.objectContaining({
    code: code === 'ABORT_ERR' ? code : `ERR_THUNDERING_${code}`,
    message: expect.stringMatching(message),
  });

/** An empty folder that lasts for the present test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'thundering-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export const rowsOf = (interleaved, streams, stream) =>
  interleaved.filter((_, index) => index % streams === stream);

export function methodsOf(object) {
  const names = [];
  for (let level = object; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (typeof value === 'function' && name !== 'constructor') names.push(name);
    }
  }
  return names;
}

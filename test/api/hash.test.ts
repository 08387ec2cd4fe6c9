// Keys are SHA-256 digests, and the hash is our own.
import { createHash } from 'node:crypto';
import fc from 'fast-check';
import { createRng } from 'thundering';
import { expect, test } from 'vitest';

const digest = (...parts) =>
  parts.reduce((hash, part) => hash.update(part), createHash('sha256')).digest('hex');

test('a seed or label of any length up to four blocks hashes as OpenSSL does', () => {
  const parent = createRng({ seed: 'parent', stream: 0x0102030405060708n });
  const header = Buffer.from(`ff${parent.key}0807060504030201`, 'hex');
  for (let length = 0; length <= 256; length++) {
    const bytes = createRng(length).fill(new Uint8Array(length));
    expect(createRng(bytes).key).toBe(digest(bytes));
    expect(parent.derive(bytes).key).toBe(digest(header, bytes));
  }
});

test('text and numbers hash as their UTF-8', () => {
  const edges = fc.constantFrom(
    '\x7f\x80',
    '\u07ff\u0800',
    '\ud7ff\ue000',
    '\uffff\u{10000}\u{10ffff}',
    -0,
    2 ** 31,
  );
  const seed = fc.oneof(
    edges,
    fc.string({ unit: 'binary' }),
    fc.integer(),
    fc.maxSafeInteger(),
    fc.bigInt(),
    fc.double({ min: -1e15, max: 1e15, noNaN: true }),
  );
  fc.assert(
    fc.property(seed, (given) => createRng(given).key === digest(String(given))),
    { seed: 1, numRuns: 3000 },
  );
});

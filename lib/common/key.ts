import { sha256 } from '@noble/hashes/sha2.js';
import { checkArray } from './arrays.js';
import { checkExact } from './checks.js';
import { badOption, outOfRange, tagOf, wrongType } from './errors.js';

/** What a key is made from. `42`, `42n` and `'42'` are one seed. */
export type Seed = string | number | bigint | Uint8Array;

/** A key's 32 bytes as eight int32s, which take a third of a typed array's memory. */
export type Key = readonly number[];

const KEY_BYTES = 32;
const DERIVE_PREFIX = 0xff;

function isBytes(value: unknown): value is Uint8Array {
  return ArrayBuffer.isView(value) && tagOf(value) === 'Uint8Array';
}

function keyOfBytes(bytes: Uint8Array): Key {
  const word = (at: number): number =>
    bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
  return [word(0), word(4), word(8), word(12), word(16), word(20), word(24), word(28)];
}

function bytesOfKey(key: Key): Uint8Array {
  return new Uint8Array(Int32Array.from(key).buffer);
}

function seedBytes(name: string, seed: unknown): Uint8Array {
  if (isBytes(seed)) {
    checkArray(name, seed);
    // A view of our own realm, which the hash insists on.
    return new Uint8Array(seed.buffer, seed.byteOffset, seed.length);
  }
  if (typeof seed === 'number') {
    if (!Number.isFinite(seed)) throw outOfRange(name, 'finite', seed);
    checkExact(name, seed);
  } else if (typeof seed === 'string') {
    if (/[\ud800-\udfff]/u.test(seed)) throw outOfRange(name, 'free of lone surrogates', seed);
  } else if (typeof seed !== 'bigint') {
    throw wrongType(name, 'a string, a number, a bigint or a Uint8Array', seed);
  }
  return new TextEncoder().encode(String(seed));
}

export function parseKey(raw: unknown): Key {
  const expected = '64 hex digits or a Uint8Array of 32 bytes';
  let bytes: Uint8Array;
  if (typeof raw === 'string') {
    if (!/^[0-9a-f]{64}$/i.test(raw)) throw outOfRange('key', expected, raw);
    bytes = new Uint8Array(KEY_BYTES).map((_, i) => parseInt(raw.slice(2 * i, 2 * i + 2), 16));
  } else if (isBytes(raw)) {
    if (raw.length !== KEY_BYTES) throw outOfRange('key.length', String(KEY_BYTES), raw.length);
    bytes = raw;
  } else {
    throw wrongType('key', expected, raw);
  }
  const key = keyOfBytes(bytes);
  if (key.slice(4).some((word) => word !== 0)) return key;
  throw outOfRange('key', 'non-zero in its last 16 bytes, the decorrelator', formatKey(key));
}

/** The key that the options `seed` and `key` ask for; with neither, a fresh random one. */
export function chooseKey(seed: unknown, key: unknown): Key {
  if (key !== undefined && seed !== undefined) throw badOption('give a seed or a key, not both');
  if (key !== undefined) return parseKey(key);
  if (seed !== undefined) return keyOfBytes(sha256(seedBytes('seed', seed)));
  return keyOfBytes(crypto.getRandomValues(new Uint8Array(KEY_BYTES)));
}

export function deriveKey(parent: Key, stream: bigint, label: unknown): Key {
  const header = new Uint8Array(1 + KEY_BYTES + 8);
  header[0] = DERIVE_PREFIX;
  header.set(bytesOfKey(parent), 1);
  new DataView(header.buffer).setBigUint64(1 + KEY_BYTES, stream, true);
  return keyOfBytes(sha256.create().update(header).update(seedBytes('label', label)).digest());
}

export function formatKey(key: Key): string {
  return Array.from(bytesOfKey(key), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

import { checkArray } from './arrays.js';
import { checkExact } from './checks.js';
import { badOption, outOfRange, tagOf, wrongType } from './errors.js';
import { addByte, finishMessage, startMessage, startMessageWith } from './sha256.js';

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

function addUtf8(name: string, text: string): void {
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i);
    if (unit < 0x80) {
      addByte(unit);
      continue;
    }
    const point = text.codePointAt(i) as number;
    if (point >> 11 === 0xd800 >> 11) throw outOfRange(name, 'free of lone surrogates', text);
    const following = point < 0x800 ? 1 : point < 0x10000 ? 2 : 3;
    addByte(((0xff80 >> following) & 0xff) | (point >> (6 * following)));
    for (let left = following - 1; left >= 0; left--) addByte(0x80 | ((point >> (6 * left)) & 63));
    if (following === 3) i++;
  }
}

/** The digits of `String(whole)`, without making that string. */
function addDigits(whole: number): void {
  if (whole > 9) addDigits((whole / 10) | 0);
  addByte(48 + (whole % 10));
}

function addSeed(name: string, seed: unknown): void {
  if (typeof seed === 'string') {
    addUtf8(name, seed);
  } else if (typeof seed === 'number') {
    if (!Number.isFinite(seed)) throw outOfRange(name, 'finite', seed);
    if (seed >= 0 && (seed | 0) === seed) addDigits(seed | 0);
    else addUtf8(name, String(checkExact(name, seed)));
  } else if (typeof seed === 'bigint') {
    addUtf8(name, String(seed));
  } else if (isBytes(seed)) {
    checkArray(name, seed);
    for (let i = 0, { length } = seed; i < length; i++) addByte(seed[i]);
  } else {
    const advice = tagOf(seed) === 'Rng' ? ' (a generator has clone and derive)' : '';
    throw wrongType(name, `a string, a number, a bigint or a Uint8Array${advice}`, seed);
  }
}

export function keyOfSeed(seed: unknown): Key {
  startMessage();
  addSeed('seed', seed);
  return finishMessage();
}

function randomKey(): Key {
  const { crypto } = globalThis as { crypto?: Partial<Crypto> };
  if (crypto?.getRandomValues) return keyOfBytes(crypto.getRandomValues(new Uint8Array(KEY_BYTES)));
  throw badOption('give a seed or a key: this runtime has no crypto.getRandomValues to make one');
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
  return seed === undefined ? randomKey() : keyOfSeed(seed);
}

export function deriveKey(parent: Key, stream: bigint, label: unknown): Key {
  startMessageWith(DERIVE_PREFIX, parent);
  // Most parents are stream 0, which needs no arithmetic on bigints.
  if (stream === 0n) for (let i = 0; i < 8; i++) addByte(0);
  else for (let shift = 0n; shift < 64n; shift += 8n) addByte(Number((stream >> shift) & 0xffn));
  addSeed('label', label);
  return finishMessage();
}

export function formatKey(key: Key): string {
  return Array.from(bytesOfKey(key), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

import { checkAttached, checkExact, checkWhole, isBytes } from './checks.js';
import { advised, badOption, outOfRange, tagOf, wrongType } from './errors.js';
import { verbose } from './verbose.js';
import { addByte, finishMessage, startMessage, startMessageWith } from './sha256.js';

/** What a key is made from. `42`, `42n` and `'42'` are one seed. A list, such as `['world', 7]`, is another. */
export type Seed = string | number | bigint | Uint8Array | readonly (string | number | bigint)[];

/** A key's 32 bytes as eight int32s, which take a third of a typed array's memory. */
export type Key = readonly number[];

const KEY_BYTES = 32;
// UTF-8 never contains these bytes, so a derived key or a list cannot hash like any string.
const DERIVE_PREFIX = 0xff;
const PART_PREFIX = 0xfe;
const MAX_PARTS = 65536;

function keyOfBytes(bytes: Uint8Array): Key {
  // Not through `bytes.buffer`, which V8 would have to allocate: that slows restoreRng by a quarter.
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
    if (point >> 11 === 0xd800 >> 11)
      throw outOfRange(name, verbose('free of lone surrogates'), text);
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

/** Hashes a string, a number or a bigint. For anything else it adds nothing, and returns false. */
function addPart(name: string, part: unknown): boolean {
  if (typeof part === 'number') {
    if (!Number.isFinite(part)) throw outOfRange(name, 'finite', part);
    if (!globalThis.THUNDERING_IS_LITE && part >= 0 && (part | 0) === part) addDigits(part | 0);
    else addUtf8(name, String(checkExact(name, part)));
  } else if (typeof part === 'string' || typeof part === 'bigint') {
    addUtf8(name, String(part));
  } else {
    return false;
  }
  return true;
}

/** The hash's state is global, so a seed is copied before hashing starts: its getters could hash too. */
function copyOfSeed(name: string, seed: unknown): unknown {
  if (isBytes(seed)) {
    checkAttached(name, seed);
    return new Uint8Array(seed);
  }
  if (!Array.isArray(seed)) {
    const expected = 'a string, a number, a bigint, a list of those or a Uint8Array';
    const advice =
      /* @__PURE__ */ tagOf(seed) === 'Rng' ? ' (a generator has clone and derive)' : '';
    throw wrongType(name, verbose(expected + advice), seed);
  }
  const parts: unknown[] = [];
  const count = checkWhole(`${name}.length`, seed.length, 1, MAX_PARTS);
  for (let i = 0; i < count; i++) parts.push(seed[i]);
  return parts;
}

function readSeed(name: string, seed: unknown): unknown {
  const isPart = typeof seed === 'string' || typeof seed === 'number' || typeof seed === 'bigint';
  return isPart ? seed : copyOfSeed(name, seed);
}

/** `seed` comes from `readSeed`. */
function addSeed(name: string, seed: unknown): void {
  if (addPart(name, seed)) return;
  if (!Array.isArray(seed)) {
    const bytes = seed as Uint8Array;
    for (let i = 0; i < bytes.length; i++) addByte(bytes[i]);
    return;
  }
  for (let i = 0; i < seed.length; i++) {
    addByte(PART_PREFIX);
    if (!addPart(name, seed[i]))
      throw wrongType(`${name}[${i}]`, verbose('a string, a number or a bigint'), seed[i]);
  }
}

export function keyOfSeed(given: unknown): Key {
  const seed = readSeed('seed', given);
  startMessage();
  addSeed('seed', seed);
  return finishMessage();
}

function randomKey(): Key {
  const { crypto } = globalThis as { crypto?: Partial<Crypto> };
  if (crypto?.getRandomValues) return keyOfBytes(crypto.getRandomValues(new Uint8Array(KEY_BYTES)));
  throw badOption(
    advised(
      'give a seed or a key',
      verbose('this runtime has no crypto.getRandomValues to make one'),
    ),
  );
}

export function parseKey(raw: unknown): Key {
  const expected = verbose('64 hex digits or a Uint8Array of 32 bytes');
  let bytes: Uint8Array;
  if (typeof raw === 'string') {
    if (!/^(0x)?[0-9a-f]{64}$/i.test(raw)) throw outOfRange('key', expected, raw);
    const digits = raw.slice(-64);
    bytes = new Uint8Array(KEY_BYTES).map((_, i) => parseInt(digits.slice(2 * i, 2 * i + 2), 16));
  } else if (isBytes(raw)) {
    bytes = raw.length === 0 ? new Uint8Array(0) : new Uint8Array(raw);
    if (bytes.length !== KEY_BYTES) throw outOfRange('key.length', String(KEY_BYTES), bytes.length);
  } else {
    throw wrongType('key', expected, raw);
  }
  const key = keyOfBytes(bytes);
  if (key.slice(4).some((word) => word !== 0)) return key;
  throw outOfRange(
    'key',
    verbose('non-zero in its last 16 bytes, the decorrelator'),
    formatKey(key),
  );
}

/** The key that the options `seed` and `key` ask for; with neither, a fresh random one. */
export function chooseKey(seed: unknown, key: unknown): Key {
  if (key !== undefined && seed !== undefined) throw badOption('give a seed or a key, not both');
  if (key !== undefined) return parseKey(key);
  return seed === undefined ? randomKey() : keyOfSeed(seed);
}

export function deriveKey(parent: Key, stream: bigint, given: unknown): Key {
  const label = readSeed('label', given);
  // Most parents are stream 0, which needs no arithmetic on bigints.
  if (stream === 0n) startMessageWith(DERIVE_PREFIX, parent, 0, 0);
  else startMessageWith(DERIVE_PREFIX, parent, Number(stream & 0xffffffffn), Number(stream >> 32n));
  addSeed('label', label);
  return finishMessage();
}

export function formatKey(key: Key): string {
  return Array.from(bytesOfKey(key), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

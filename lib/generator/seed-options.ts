// The options of `createRng` that say where a generator starts. `thundering/lite` has them too.
import { checkPosition, checkStreamId, isBytes, isRecord } from '../common/checks.js';
import { advised, badOption, coded } from '../common/errors.js';
import { verbose } from '../common/verbose.js';
import { chooseKey, type Seed } from '../common/key.js';
import { checkArguments } from '../common/surplus.js';
import { warnOnce } from '../common/warn.js';
import type { StreamState } from '../distributions/word-buffer.js';

export interface SeedOptions {
  /** With neither `seed` nor `key`, the key comes from `crypto.getRandomValues`. */
  seed?: Seed | undefined;
  /** 64 hex digits or 32 bytes, in place of a seed. */
  key?: string | Uint8Array | undefined;
  /** From 0, the default, to 2^64 - 1. */
  stream?: number | bigint | undefined;
  /** Where to start, in words. */
  position?: number | bigint | undefined;
}

export const SEED_OPTIONS = ['seed', 'key', 'stream', 'position'] as const;

const USE_RESTORE = 'a saved state is not a seed: use restoreRng or restoreBank';

const isSavedState = (value: object): boolean => 'format' in value && 'key' in value;

/** A saved state's JSON resumes nothing as a seed. Any string is a valid seed, so this only warns. */
export function warnIfSavedText(seed: unknown): void {
  const isFile = !globalThis.THUNDERING_IS_LITE && isBytes(seed) && seed.length < 1000;
  const text = isFile ? String.fromCharCode(...seed) : seed;
  if (typeof text === 'string' && text.length > 100 && /"thundering(-bank)?\\?\//.test(text))
    warnOnce('THUNDERING_STATE_AS_SEED', USE_RESTORE);
}

/** The options that the argument of `createRng` stands for. */
export function optionsOf(seedOrOptions: unknown): object {
  if (!isRecord(seedOrOptions)) return { seed: seedOrOptions };
  if (isSavedState(seedOrOptions)) throw badOption(USE_RESTORE);
  return seedOrOptions;
}

export function initialState(options: Partial<Record<keyof SeedOptions, unknown>>): StreamState {
  const { seed, key, stream = 0n, position = 0n } = options;
  if (!globalThis.THUNDERING_IS_LITE && isRecord(seed) && isSavedState(seed))
    throw coded('ERR_THUNDERING_TYPE', new TypeError(USE_RESTORE));
  const chosen = chooseKey(seed, key);
  warnIfSavedText(seed);
  return {
    key: chosen,
    firstStream: checkStreamId('stream', stream),
    position: checkPosition(position),
  };
}

/** For a call of `createRng` with more than one argument. */
export function checkCreateArguments(given: ArrayLike<unknown>): void {
  if (isRecord(given[1]))
    throw badOption(advised('options go with the seed', verbose('createRng({ seed, … })')));
  const advice = verbose("list the parts, as in createRng(['world', 7])");
  checkArguments('createRng(seed)', given, 1, { advice });
}

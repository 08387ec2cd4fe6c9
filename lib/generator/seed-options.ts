// The options of `createRng` that both entries have: they say where a generator starts.
import { checkPosition, checkStreamId, isRecord } from '../common/checks.js';
import { advised, badOption } from '../common/errors.js';
import { verbose } from '../common/verbose.js';
import { chooseKey, type Seed } from '../common/key.js';
import { checkArguments } from '../common/surplus.js';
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

export function initialState(options: Partial<Record<keyof SeedOptions, unknown>>): StreamState {
  const { seed, key, stream = 0n, position = 0n } = options;
  return {
    key: chooseKey(seed, key),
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

// What both case studies share: their options, and the range of draws that those name.
import { checkSignal, checkThreads, checkWhole, MAX_STREAMS } from '../common/checks.js';
import type { Engine } from '../backends/engine/engine.js';
import { BACKEND_OPTIONS, selectEngine, type BackendOptions } from '../backends/select.js';
import { outOfRange } from '../common/errors.js';
import { chooseKey, type Key, type Seed } from '../common/key.js';
import { checkListener } from './progress.js';

/** A range of draws or paths starts at a multiple of this. */
export const BLOCK_SIZE = 65536;

export const DEFAULT_STREAMS = 2048;

export interface MonteCarloProgress {
  /** Draws or paths. */
  done: number;
  total: number;
}

export interface MonteCarloOptions extends BackendOptions {
  /** With neither `seed` nor `key`, the key is random. The result holds it. */
  seed?: Seed | undefined;
  /** 64 hex digits or 32 bytes, in place of a seed. */
  key?: string | Uint8Array | undefined;
  /** Draw j comes from stream j mod `streams`. From 1 to 2^30, and 2,048 by default. */
  streams?: number | undefined;
  /** The draw to start at: 0, the default, or another multiple of `BLOCK_SIZE`. */
  first?: number | undefined;
  /** From 1, the default, to 256. The result is the same at any count. */
  threads?: number | undefined;
  signal?: AbortSignal | undefined;
  /**
   * Called as the job advances, last with `done` equal to `total`. If it throws, or gives a promise
   * that rejects, the job fails.
   */
  onProgress?: ((progress: MonteCarloProgress) => unknown) | undefined;
}

export const STUDY_OPTIONS = [
  'seed',
  'key',
  'streams',
  'first',
  'threads',
  'signal',
  'onProgress',
  ...BACKEND_OPTIONS,
] as const;

/** Draws `first` to `first + count - 1`. */
export interface Range {
  readonly key: Key;
  readonly streams: number;
  readonly first: number;
  readonly count: number;
}

export interface Study {
  readonly range: Range;
  readonly engine: Engine;
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  readonly onProgress: MonteCarloOptions['onProgress'];
}

export type Fields = Readonly<Partial<Record<string, unknown>>>;

export type CountName = 'draws' | 'paths';

export function checkEnd(first: number, count: number, countName: string): void {
  if (Number.isSafeInteger(first + count)) return;
  throw outOfRange(`first + ${countName}`, 'at most 2^53 - 1', BigInt(first) + BigInt(count));
}

export function checkRange(key: Key, fields: Fields, countName: CountName): Range {
  const count = checkWhole(countName, fields[countName], 1, Number.MAX_SAFE_INTEGER);
  const streams = checkWhole('streams', fields.streams, 1, MAX_STREAMS);
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const first = checkWhole('first', fields.first, 0, Number.MAX_SAFE_INTEGER) + 0;
  if (first % BLOCK_SIZE !== 0) {
    throw outOfRange('first', `a multiple of BLOCK_SIZE, ${BLOCK_SIZE}`, first);
  }
  checkEnd(first, count, countName);
  return { key, streams, first, count };
}

export function checkStudy(options: Fields, countName: CountName): Study {
  const { seed, key, streams = DEFAULT_STREAMS, first = 0, onProgress } = options;
  return {
    range: checkRange(chooseKey(seed, key), { ...options, streams, first }, countName),
    threads: checkThreads(options.threads),
    signal: checkSignal(options.signal),
    onProgress: checkListener(onProgress),
    engine: selectEngine(options),
  };
}

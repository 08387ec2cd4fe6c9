import { Bank, bankCursor } from './bank.js';
import { checkOptions, checkPosition, checkStreamId, isRecord } from '../common/checks.js';
import { Cursor } from './cursor.js';
import { BACKEND_OPTIONS, selectEngine, type BackendOptions } from '../backends/select.js';
import { badOption } from '../common/errors.js';
import { chooseKey, keyOfSeed, type Seed } from '../common/key.js';
import { checkArguments } from '../common/surplus.js';
import { Rng } from './rng.js';
import {
  BANK_FORMAT,
  openSaved,
  RNG_FORMAT,
  type SavedBank,
  type SavedRng,
} from './saved-state.js';

export interface RngOptions extends BackendOptions {
  /** With neither `seed` nor `key`, the key comes from `crypto.getRandomValues`. */
  seed?: Seed | undefined;
  /** 64 hex digits or 32 bytes, in place of a seed. */
  key?: string | Uint8Array | undefined;
  /** From 0, the default, to 2^64 - 1. */
  stream?: number | bigint | undefined;
  /** Where to start, in words. */
  position?: number | bigint | undefined;
}

const NO_OPTIONS = {};
const RNG_OPTIONS = ['seed', 'key', 'stream', 'position', ...BACKEND_OPTIONS] as const;

/** Makes a generator. One seed gives the same values on every back end, in every release. */
export function createRng(seedOrOptions?: Seed | RngOptions): Rng {
  if (arguments.length > 1) {
    if (isRecord(arguments[1])) throw badOption('options go with the seed: createRng({ seed, … })');
    checkArguments('createRng(seed)', arguments, 1, 'join the parts in one seed, or use derive');
  }
  // Programs make a generator for each tile or agent, so a bare seed takes a short path.
  if (typeof seedOrOptions === 'number' || typeof seedOrOptions === 'string') {
    const key = keyOfSeed(seedOrOptions);
    return new Rng(new Cursor(selectEngine(NO_OPTIONS), key, 0n, 1, 0n));
  }
  const given = isRecord(seedOrOptions) ? seedOrOptions : { seed: seedOrOptions };
  const options = checkOptions(given, RNG_OPTIONS);
  const { seed, key, stream = 0n, position = 0n } = options;
  const chosen = chooseKey(seed, key);
  const id = checkStreamId('stream', stream);
  return new Rng(new Cursor(selectEngine(options), chosen, id, 1, checkPosition(position)));
}

/** Opens what `JSON.stringify(rng)` gave, as text or parsed, on any back end. */
export function restoreRng(saved: string | SavedRng, options?: BackendOptions): Rng {
  if (arguments.length > 2) checkArguments('restoreRng(saved, options)', arguments, 2);
  const engine = selectEngine(checkOptions(options, BACKEND_OPTIONS));
  return openSaved(saved, RNG_FORMAT, ({ key, firstStream, position }) => {
    return new Rng(new Cursor(engine, key, firstStream, 1, position));
  });
}

/** Opens what `JSON.stringify(bank)` gave, as text or parsed, on any back end. */
export function restoreBank(saved: string | SavedBank, options?: BackendOptions): Bank {
  if (arguments.length > 2) checkArguments('restoreBank(saved, options)', arguments, 2);
  const engine = selectEngine(checkOptions(options, BACKEND_OPTIONS));
  return openSaved(saved, BANK_FORMAT, ({ key, firstStream, count, position }) => {
    return new Bank(bankCursor(engine, key, firstStream, count, position));
  });
}

import { Bank, restoreBankCursor } from './bank.js';
import { checkOptions } from '../common/checks.js';
import { Cursor } from './cursor.js';
import { BACKEND_OPTIONS, selectEngine, type BackendOptions } from '../backends/select.js';
import { keyOfSeed, type Seed } from '../common/key.js';
import { checkArguments, OPTIONAL_LAST } from '../common/surplus.js';
import {
  checkCreateArguments,
  initialState,
  optionsOf,
  SEED_OPTIONS,
  warnIfSavedText,
  type SeedOptions,
} from './seed-options.js';
import { Rng } from './rng.js';
import { openSaved, RNG_FORMAT, type StoredBank, type StoredRng } from './saved-state.js';

export interface RngOptions extends SeedOptions, BackendOptions {}

const RNG_OPTIONS = [...SEED_OPTIONS, ...BACKEND_OPTIONS] as const;

/**
 * Makes a generator. One seed gives the same values on every back end, in every release.
 * @param seedOrOptions A string, number, bigint, bytes or list, or options. With no seed or key,
 *   the key is random.
 * @throws {TypeError} For an unknown option, or a seed of another kind.
 * @example createRng(42).int(1, 6); // => 5
 * @example createRng({ seed: ['world', 7], stream: 3 });
 */
export function createRng(seedOrOptions?: Seed | RngOptions): Rng {
  if (arguments.length > 1) checkCreateArguments(arguments);
  // Programs make a generator for each tile or agent, so a bare seed takes a fast path.
  if (typeof seedOrOptions === 'number' || typeof seedOrOptions === 'string') {
    const key = keyOfSeed(seedOrOptions);
    warnIfSavedText(seedOrOptions);
    return new Rng(new Cursor(selectEngine({}), key, 0n, 1, 0n));
  }
  const options = checkOptions(optionsOf(seedOrOptions), RNG_OPTIONS);
  const { key, firstStream, position } = initialState(options);
  return new Rng(new Cursor(selectEngine(options), key, firstStream, 1, position));
}

/** Opens what `JSON.stringify(rng)` gave, as text or parsed, on any back end. */
export function restoreRng(saved: StoredRng, options?: BackendOptions): Rng {
  if (checkArguments('restoreRng(saved, options)', arguments, 2, OPTIONAL_LAST) < 2)
    options = undefined;
  const engine = selectEngine(checkOptions(options, BACKEND_OPTIONS));
  return openSaved(saved, RNG_FORMAT, ({ key, firstStream, position }) => {
    return new Rng(new Cursor(engine, key, firstStream, 1, position));
  });
}

/** Opens what `JSON.stringify(bank)` gave, as text or parsed, on any back end. */
export function restoreBank(saved: StoredBank, options?: BackendOptions): Bank {
  if (checkArguments('restoreBank(saved, options)', arguments, 2, OPTIONAL_LAST) < 2)
    options = undefined;
  const engine = selectEngine(checkOptions(options, BACKEND_OPTIONS));
  return new Bank(restoreBankCursor(engine, saved));
}

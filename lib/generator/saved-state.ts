import { checkPosition, checkStreamId, isRecord } from '../common/checks.js';
import { coded, describe, messageOf, mustBe, wrongType } from '../common/errors.js';
import { parseKey, type Key } from '../common/key.js';

export const RNG_FORMAT = 'thundering/1';
export const BANK_FORMAT = 'thundering-bank/1';

/** What `JSON.stringify(rng)` holds. Ids and positions are decimal strings. */
export interface SavedRng {
  format: typeof RNG_FORMAT;
  key: string;
  stream: string;
  position: string;
}

/** What `JSON.stringify(bank)` holds. */
export interface SavedBank {
  format: typeof BANK_FORMAT;
  key: string;
  first: string;
  count: number;
  position: string;
}

/** A state is under 250 characters; the rest is room for indentation and the user's own fields. */
export const MAX_STATE_LENGTH = 65536;

type Fields = Readonly<Record<string, unknown>>;

function parseText(text: string): unknown {
  if (text.length > MAX_STATE_LENGTH) {
    throw new Error(mustBe('its length', `at most ${MAX_STATE_LENGTH} characters`, text.length));
  }
  try {
    return JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    throw new Error(`it is not valid JSON (${messageOf(error)})`, { cause: error });
  }
}

function checkFormat(format: unknown, wanted: string): void {
  if (format === wanted) return;
  if (format === BANK_FORMAT) throw new Error('it is a bank, which restoreBank opens');
  if (format === RNG_FORMAT) throw new Error('it is a generator, which restoreRng opens');
  if (typeof format === 'string' && /^thundering(-bank)?\/([2-9]|[1-9]\d+)$/.test(format)) {
    throw new Error(
      `its format ${describe(format)} is newer than this version: upgrade thundering`,
    );
  }
  throw new Error(mustBe('format', describe(wanted), format));
}

function decimal(fields: Fields, name: string): bigint {
  const text = fields[name];
  if (typeof text === 'string' && /^\d{1,20}$/.test(text)) return BigInt(text);
  throw new Error(mustBe(name, 'a string of up to 20 decimal digits', text));
}

export interface SavedPlace {
  readonly key: Key;
  readonly firstStream: bigint;
  readonly position: bigint;
  readonly count: unknown;
}

/** Opens a state in `format`. Whatever `build` throws also counts as damage. */
export function openSaved<Result>(
  saved: unknown,
  format: typeof RNG_FORMAT | typeof BANK_FORMAT,
  build: (place: SavedPlace) => Result,
): Result {
  if (typeof saved !== 'string' && !isRecord(saved)) {
    throw wrongType('saved', 'what toJSON() gives, or its JSON text', saved);
  }
  try {
    const fields = typeof saved === 'string' ? parseText(saved) : saved;
    if (!isRecord(fields)) throw new Error(mustBe('it', 'a JSON object', fields));
    checkFormat(fields.format, format);
    const idName = format === RNG_FORMAT ? 'stream' : 'first';
    return build({
      key: parseKey(fields.key),
      firstStream: checkStreamId(idName, decimal(fields, idName)),
      position: checkPosition(decimal(fields, 'position')),
      count: fields.count,
    });
  } catch (error) {
    const message = `cannot restore the saved state: ${messageOf(error)}`;
    throw coded('ERR_THUNDERING_SAVED_STATE', new TypeError(message));
  }
}

import { checkPosition, checkStreamId, isBytes, isRecord } from '../common/checks.js';
import { coded, describe, messageOf, mustBe, wrongType } from '../common/errors.js';
import { verbose } from '../common/verbose.js';
import { formatKey, parseKey, type Key } from '../common/key.js';
import type { StreamState } from '../distributions/word-buffer.js';

export const RNG_FORMAT = 'thundering/1';
export const BANK_FORMAT = 'thundering-bank/1';

/** What `JSON.stringify(rng)` holds. Ids and positions are decimal strings. */
export type SavedRng = {
  format: typeof RNG_FORMAT;
  key: string;
  stream: string;
  position: string;
};

/** What `JSON.stringify(bank)` holds. */
export type SavedBank = {
  format: typeof BANK_FORMAT;
  key: string;
  first: string;
  count: number;
  position: string;
};

/**
 * A saved state as it may come back: parsed, as text or as a file's bytes, and with its whole numbers in
 * any exact form.
 */
type Stored<Saved> =
  | string
  | Uint8Array
  | {
      readonly [Name in keyof Saved]: Name extends 'format' | 'key'
        ? Saved[Name]
        : string | number | bigint;
    };

// `[T][0]` drops the alias's name, so TypeScript inlines these in a user's own declarations.
export type StoredRng = [Stored<SavedRng>][0];
export type StoredBank = [Stored<SavedBank>][0];

/** A state is under 250 characters; the rest is room for indentation and the user's own fields. */
export const MAX_STATE_LENGTH = 65536;

type Fields = Readonly<Record<string, unknown>>;

function parseText(saved: string | Uint8Array): unknown {
  if (saved.length > MAX_STATE_LENGTH) {
    throw new Error(mustBe('its length', verbose('at most 65536 characters'), saved.length));
  }
  // Our own fields are ASCII, and not every runtime has a TextDecoder.
  const text =
    typeof saved === 'string'
      ? saved
      : Array.from(saved, (byte) => String.fromCharCode(byte)).join('');
  try {
    return JSON.parse(text.replace(/^(\uFEFF|\xEF\xBB\xBF)/, ''));
  } catch (error) {
    throw new Error(`it is not valid JSON (${messageOf(error)})`, { cause: error });
  }
}

function explainFormat(format: unknown): string {
  if (format === BANK_FORMAT) return 'it is a bank, which restoreBank opens';
  if (format === RNG_FORMAT) return 'it is a generator, which restoreRng opens';
  const isNewer =
    typeof format === 'string' && /^thundering(-bank)?\/([2-9]|[1-9]\d+)$/.test(format);
  return isNewer
    ? `its format ${describe(format)} is newer than this version: upgrade thundering`
    : '';
}

function checkFormat(format: unknown, wanted: string): void {
  if (format === wanted) return;
  throw new Error(
    verbose(/* @__PURE__ */ explainFormat(format)) || mustBe('format', describe(wanted), format),
  );
}

/** The caller must still check that a number is a safe integer. */
function wholeOf(fields: Fields, name: string): number | bigint {
  const value = fields[name];
  if (typeof value === 'number' || typeof value === 'bigint') return value;
  if (typeof value === 'string' && /^\d{1,20}$/.test(value)) return BigInt(value);
  throw new Error(mustBe(name, verbose('a string of up to 20 decimal digits'), value));
}

export function savedRngOf({ key, firstStream, position }: StreamState): SavedRng {
  return {
    format: RNG_FORMAT,
    key: formatKey(key),
    stream: String(firstStream),
    position: String(position),
  };
}

/**
 * Opens a state in `format`. An error from `build` is also reported as a damaged state.
 * @param known A key whose text need not be parsed.
 */
export function openSaved<Result>(
  saved: unknown,
  format: typeof RNG_FORMAT | typeof BANK_FORMAT,
  build: (state: StreamState, count: number) => Result,
  known?: { readonly text: string; readonly key: Key },
): Result {
  const isText = typeof saved === 'string' || isBytes(saved);
  if (!isText && !isRecord(saved)) {
    throw wrongType('saved', verbose('what toJSON() gives, or its JSON text'), saved);
  }
  try {
    const fields = isText ? parseText(saved) : saved;
    if (!isRecord(fields)) throw new Error(mustBe('it', verbose('a JSON object'), fields));
    if (fields.format === undefined && Object.keys(fields).length === 0)
      throw new Error('it is empty, as structuredClone leaves a generator: store rng.state');
    checkFormat(fields.format, format);
    const isBank = !globalThis.THUNDERING_IS_LITE && format === BANK_FORMAT;
    const idName = isBank ? 'first' : 'stream';
    const { key } = fields;
    const state = {
      key:
        !globalThis.THUNDERING_IS_LITE && known && key === known.text ? known.key : parseKey(key),
      firstStream: checkStreamId(idName, wholeOf(fields, idName)),
      position: checkPosition(wholeOf(fields, 'position')),
    };
    return build(state, isBank ? Number(wholeOf(fields, 'count')) : 1);
  } catch (error) {
    const message = `cannot restore the saved state: ${messageOf(error)}`;
    throw coded('ERR_THUNDERING_SAVED_STATE', new TypeError(message));
  }
}

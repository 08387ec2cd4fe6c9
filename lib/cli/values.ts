// Flags' values, as people type them.
import { mustBe } from '../common/errors.js';
import { UsageError } from './command.js';

const WHOLE = /^(\d+(?:_\d+)*|\d{1,3}(?:,\d{3})+)(?:\.(\d+))?(?:e\+?(\d{1,2}))?$/i;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Exactly, from 1000000, 1e6, 1_000_000, 1,000,000 or 0xf4240. */
export function parseBigint(flag: string, text: string): bigint {
  if (/^0x[0-9a-f]+$/i.test(text)) return BigInt(text);
  const [, whole, fraction = '', exponent] = (WHOLE.exec(text) ?? []) as (string | undefined)[];
  // With no exponent a point is refused, since 1.000 means a thousand in much of the world.
  const zeros = Number(exponent ?? 0) - fraction.length;
  if (whole === undefined || zeros < 0) {
    const expected = 'a whole number such as 1000000, 1e6, 1_000_000 or 1,000,000';
    throw new UsageError(mustBe(flag, expected, text));
  }
  return BigInt(whole.replace(/[_,]/g, '') + fraction + '0'.repeat(zeros));
}

export function parseCount(
  flag: string,
  text: string,
  min = 0,
  max = Number.MAX_SAFE_INTEGER,
): number {
  const count = parseBigint(flag, text);
  if (count < min || count > max) throw new UsageError(mustBe(flag, `from ${min} to ${max}`, text));
  return Number(count);
}

export function parseNumber(flag: string, text: string): number {
  if (DECIMAL.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new UsageError(mustBe(flag, 'a number such as 0.25 or -1e-3', text));
}

/** `parse(text)`, if the flag was given. */
export function ifGiven<Value>(
  text: string | undefined,
  parse: (text: string) => Value,
): Value | undefined {
  return text === undefined ? undefined : parse(text);
}

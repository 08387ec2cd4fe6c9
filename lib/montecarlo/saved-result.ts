// Results come back from files and queues, so nothing in one is trusted.
import { checkChoice, checkWhole, isRecord } from '../common/checks.js';
import { coded, describe, messageOf, mustBe, wrongType } from '../common/errors.js';
import { parseKey } from '../common/key.js';
import { checkRange, type Fields, type Range } from './study.js';
import {
  ARITHMETICS,
  OPTION_FORMAT,
  optionResult,
  type OptionResult,
  type Pricing,
} from './option.js';
import { PI_FORMAT, piResult, type PiResult } from './pi.js';
import type { Sums } from './reduction.js';
import { checkTerms } from './terms.js';

/** A parsed result. */
export interface Part {
  readonly range: Range;
  readonly sums: Sums;
  /** Undefined for π. */
  readonly pricing: Pricing | undefined;
}

export function resultOf({ range, sums, pricing }: Part): PiResult | OptionResult {
  return pricing ? optionResult(range, pricing, sums) : piResult(range, Number(sums.sum));
}

function amount(name: string, value: unknown): number {
  if (typeof value === 'number' && value >= 0 && value < Infinity) return value;
  throw new Error(mustBe(name, 'a finite number from 0', value));
}

function decimal(name: string, text: unknown): bigint {
  if (typeof text === 'string' && /^\d{1,50}$/.test(text)) return BigInt(text);
  throw new Error(mustBe(name, 'a string of up to 50 decimal digits', text));
}

function readPi(fields: Fields): Part {
  const range = checkRange(parseKey(fields.key), fields, 'draws');
  const hits = checkWhole('hits', fields.hits, 0, range.count);
  return { range, sums: { sum: BigInt(hits), sumOfSquares: 0n }, pricing: undefined };
}

function readOption(fields: Fields): Part {
  const { sums } = fields;
  if (!isRecord(sums)) throw new Error(mustBe('sums', 'an object', sums));
  return {
    range: checkRange(parseKey(fields.key), fields, 'paths'),
    sums: {
      sum: decimal('sums.sum', sums.sum),
      sumOfSquares: decimal('sums.sumOfSquares', sums.sumOfSquares),
    },
    pricing: {
      terms: checkTerms(fields),
      arithmetic: checkChoice('arithmetic', fields.arithmetic, ARITHMETICS),
      floor: amount('sums.floor', sums.floor),
      unit: amount('sums.unit', sums.unit),
      closedForm: amount('closedForm', fields.closedForm),
    },
  };
}

export function checkFormat(format: unknown, known: readonly string[]): string {
  const isNewer = /^thundering-((pi|option)\/2|(pi|option|simulation)\/([3-9]|[1-9]\d+))$/;
  if (typeof format === 'string' && isNewer.test(format)) {
    throw new Error(
      `its format ${describe(format)} is newer than this version: upgrade thundering`,
    );
  }
  return checkChoice('format', format, known);
}

export function readStudyResult(fields: Fields): Part {
  const isPi = checkFormat(fields.format, [PI_FORMAT, OPTION_FORMAT]) === PI_FORMAT;
  const part = isPi ? readPi(fields) : readOption(fields);
  const rebuilt: Fields = { ...resultOf(part) };
  for (const name of [isPi ? 'estimate' : 'price', 'standardError']) {
    if (fields[name] !== rebuilt[name]) {
      throw new Error(
        mustBe(name, `${String(rebuilt[name])} to agree with its sums`, fields[name]),
      );
    }
  }
  return part;
}

/** Whatever `readFields` throws counts as damage. `verb` is what the result was wanted for. */
export function openSaved<Opened>(
  verb: string,
  name: string,
  result: unknown,
  readFields: (fields: Fields) => Opened,
): Opened {
  if (!isRecord(result)) throw wrongType(name, 'a result of a Monte Carlo job', result);
  try {
    return readFields(result);
  } catch (error) {
    const message = `cannot ${verb} ${name}: ${messageOf(error)}`;
    throw coded('ERR_THUNDERING_SAVED_STATE', new TypeError(message));
  }
}

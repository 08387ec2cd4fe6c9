// Results come back from files and queues, so nothing in one is trusted.
import { checkWhole, isRecord } from '../../common/checks.js';
import { describe, mustBe, tagOf } from '../../common/errors.js';
import { formatKey, parseKey } from '../../common/key.js';
import { checkFormat, openSaved } from '../saved-result.js';
import type { Fields } from '../study.js';
import { add, LEAST_EXPONENT, type Exact } from './exact.js';
import { SIMULATION_FORMAT, scaledVariance, summaryOf, type Identity } from './result.js';
import {
  toRow,
  describeShape,
  areCompatible,
  LARGEST_OUTPUT,
  MAX_OUTPUTS,
  shapeOf,
  widthOf,
  type Shape,
} from './shape.js';
import { sumOutput, type OutputSums } from './sums.js';
import type { Tally, TrialValues } from './tally.js';

export interface ParsedResult {
  readonly identity: Identity;
  readonly tally: Tally;
  /** Its `values`. Undefined if it has none, or if JSON has turned them into a plain object. */
  readonly rows: readonly TrialValues[] | undefined;
}

/** 2^53 squares of the largest output are below 2^1050. */
const MAX_EXPONENT = 1050;
const INTEGER = /^-?\d{1,970}$/;

function fieldsOf(name: string, value: unknown): Fields {
  if (isRecord(value)) return value;
  throw new Error(mustBe(name, 'an object', value));
}

function digest(name: string, text: unknown): string {
  if (typeof text === 'string' && /^[\da-f]{64}$/.test(text)) return text;
  throw new Error(mustBe(name, '64 hex digits', text));
}

function exact(name: string, pair: unknown): Exact {
  const [integer, exponent] = (Array.isArray(pair) ? pair : []) as unknown[];
  if (typeof integer !== 'string' || !INTEGER.test(integer)) {
    throw new Error(mustBe(`${name}[0]`, 'a string of decimal digits', integer));
  }
  return [BigInt(integer), checkWhole(`${name}[1]`, exponent, 2 * LEAST_EXPONENT, MAX_EXPONENT)];
}

function output(name: string, value: unknown): number {
  if (typeof value === 'number' && Math.abs(value) <= LARGEST_OUTPUT) return value;
  throw new Error(mustBe(name, `a number from -${LARGEST_OUTPUT} to ${LARGEST_OUTPUT}`, value));
}

/** `place` is where the output stands in `summary` and in `sums`. */
function readOutput(
  place: string,
  givenSummary: unknown,
  givenSums: unknown,
  count: number,
): OutputSums {
  const summary = fieldsOf(`summary${place}`, givenSummary);
  const saved = fieldsOf(`sums${place}`, givenSums);
  const sums = {
    sum: exact(`sums${place}.sum`, saved.sum),
    sumOfSquares: exact(`sums${place}.sumOfSquares`, saved.sumOfSquares),
    min: output(`summary${place}.min`, summary.min),
    max: output(`summary${place}.max`, summary.max),
  };
  const [spread] = scaledVariance(sums, BigInt(count));
  if (spread < 0n || (spread > 0n && (count === 1 || sums.min === sums.max))) {
    throw new Error(`no ${count} trials have the sums in sums${place}`);
  }
  const rebuilt = summaryOf(sums, count);
  for (const name of ['mean', 'standardError', 'sd'] as const) {
    if (summary[name] === rebuilt[name]) continue;
    const expected = `${rebuilt[name]} to agree with its sums`;
    throw new Error(mustBe(`summary${place}.${name}`, expected, summary[name]));
  }
  if (sums.min <= rebuilt.mean && rebuilt.mean <= sums.max) return sums;
  throw new Error(`the mean of summary${place} lies outside its min and max`);
}

function readShape({ summary, sums }: Fields): Shape {
  // An object of outputs may have one that is named `mean`, but that is no number.
  if (isRecord(summary) && 'mean' in summary && !isRecord(summary.mean)) return 'number';
  const [shape, ofSums] = [shapeOf(summary), shapeOf(sums)];
  if (!shape || shape === 'number' || widthOf(shape) < 1 || widthOf(shape) > MAX_OUTPUTS) {
    throw new Error(mustBe('summary', `that of 1 to ${MAX_OUTPUTS} outputs`, summary));
  }
  if (ofSums !== undefined && areCompatible(shape, ofSums)) return shape;
  throw new Error(mustBe('sums', `${describeShape(shape)}, as summary is`, sums));
}

function readTally(fields: Fields): Tally {
  const first = checkWhole('first', fields.first, 0, Number.MAX_SAFE_INTEGER);
  const trials = checkWhole('trials', fields.trials, 1, Number.MAX_SAFE_INTEGER - first);
  const skipped = checkWhole('skipped', fields.skipped, 0, trials);
  if (skipped === trials) {
    if (fields.summary === null) return { first, trials, skipped, shape: undefined, sums: [] };
    throw new Error(mustBe('summary', 'null, as every trial was skipped', fields.summary));
  }
  const shape = readShape(fields);
  const saved = toRow(shape, fields.sums);
  const sums = toRow(shape, fields.summary).map((summary, i) => {
    const place =
      shape === 'number' ? '' : `[${typeof shape === 'number' ? i : describe(shape[i])}]`;
    return readOutput(place, summary, saved[i], trials - skipped);
  });
  return { first, trials, skipped, shape, sums };
}

/** TrialValues that were sorted in place, or names that a store has reordered, would mix up the columns. */
function checkValues({ trials, shape = 1, sums }: Tally, values: Float64Array): void {
  const width = widthOf(shape);
  if (values.length !== trials * width) {
    const expected = `${trials * width}, a row for each trial`;
    throw new Error(mustBe('values.length', expected, values.length));
  }
  const areEqual = (a: Exact, b: Exact): boolean => add(a, [-b[0], b[1]])[0] === 0n;
  const agrees = ({ sum, sumOfSquares }: OutputSums, column: number): boolean => {
    const found = sumOutput(values, width, column);
    return areEqual(found.sum, sum) && areEqual(found.sumOfSquares, sumOfSquares);
  };
  if (!values.includes(Infinity) && !values.includes(-Infinity) && sums.every(agrees)) return;
  throw new Error('its values disagree with its sums, as they do once changed or reordered');
}

function read(fields: Fields): ParsedResult {
  checkFormat(fields.format, [SIMULATION_FORMAT]);
  const identity = {
    key: formatKey(parseKey(fields.key)),
    inputDigest: digest('inputDigest', fields.inputDigest),
    modelDigest: digest('modelDigest', fields.modelDigest),
  };
  const tally = readTally(fields);
  if (tagOf(fields.values) !== 'Float64Array') return { identity, tally, rows: undefined };
  const [{ first, shape }, values] = [tally, fields.values as Float64Array];
  checkValues(tally, values);
  return { identity, tally, rows: shape === undefined ? [] : [{ first, shape, values }] };
}

export function openSimulation(verb: string, name: string, result: unknown): ParsedResult {
  return openSaved(verb, name, result, read);
}

/** What `a` and `b` differ in, if they are not of one job. */
export function differenceOf(a: Identity, b: Identity): string | undefined {
  if (a.key !== b.key) return 'another seed or key';
  if (a.modelDigest !== b.modelDigest) return 'another model, or one that has been edited';
  if (a.inputDigest !== b.inputDigest)
    return 'another input, or its names in another order, or other parts of it shared';
  return undefined;
}

// Results come back from files and queues, so nothing in one is trusted.
import { checkWhole, isRecord } from '../../common/checks.js';
import { describe, mustBe, tagOf } from '../../common/errors.js';
import { formatKey, parseKey } from '../../common/key.js';
import { checkFormat, openSaved } from '../saved-result.js';
import type { Fields } from '../study.js';
import { readCommonTrials, type CommonTrials } from './common-trials.js';
import { add, LEAST_EXPONENT, type Exact } from './exact.js';
import { EMPTY_HISTOGRAM, type Histogram } from './quantiles/histogram.js';
import { checkProbabilities, checkQuantileCount } from './quantiles/option.js';
import { unpackHistogram } from './quantiles/packed.js';
import { FORMATS, quantilesOf, scaledVariance, summaryOf, type Identity } from './result.js';
import {
  toRow,
  describeShape,
  areCompatible,
  isOutput,
  LARGEST_OUTPUT,
  MAX_OUTPUTS,
  shapeOf,
  widthOf,
  type Shape,
} from './shape.js';
import { NO_SUMS, sumOutput, type OutputSums } from './sums.js';
import { missingIn, type Tally, type TrialValues } from './tally.js';

export interface ParsedResult {
  readonly identity: Identity;
  readonly tally: Tally;
  readonly commonTrials: CommonTrials;
  /** Its `quantiles`, if it has bins, and then a histogram for each output. */
  readonly probabilities: readonly number[] | undefined;
  readonly histograms: readonly Histogram[];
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
  if (isOutput(value)) return value;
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
    count,
    sum: exact(`sums${place}.sum`, saved.sum),
    sumOfSquares: exact(`sums${place}.sumOfSquares`, saved.sumOfSquares),
    min: output(`summary${place}.min`, summary.min),
    max: output(`summary${place}.max`, summary.max),
  };
  const [spread] = scaledVariance(sums);
  if (spread < 0n || (spread > 0n && (count === 1 || sums.min === sums.max))) {
    throw new Error(`no ${count} trials have the sums in sums${place}`);
  }
  const rebuilt = summaryOf(sums);
  for (const name of ['mean', 'standardError', 'sd'] as const) {
    if (summary[name] === rebuilt[name]) continue;
    const expected = `${rebuilt[name]} to agree with its sums`;
    throw new Error(mustBe(`summary${place}.${name}`, expected, summary[name]));
  }
  if (sums.min <= rebuilt.mean && rebuilt.mean <= sums.max) return sums;
  throw new Error(`the mean of summary${place} lies outside its min and max`);
}

function placeOf(shape: Shape, column: number): string {
  return shape === 'number'
    ? ''
    : `[${typeof shape === 'number' ? column : describe(shape[column])}]`;
}

/** For the first format, which has no field `shape`. */
function inferShape(summary: unknown): Shape | undefined {
  // An object of outputs may have one that is named `mean`, but that is no number.
  if (isRecord(summary) && 'mean' in summary && !isRecord(summary.mean)) return 'number';
  return typeof summary === 'object' ? shapeOf(summary) : undefined;
}

function isShape(shape: unknown): shape is Shape {
  const areNames = Array.isArray(shape) && shape.every((name) => typeof name === 'string');
  const width = areNames && new Set(shape).size === shape.length ? shape.length : shape;
  return (
    shape === 'number' ||
    (Number.isInteger(width) && Number(width) >= 1 && Number(width) <= MAX_OUTPUTS)
  );
}

/** The entries of the field `name`, which is laid out as the outputs are. */
function rowIn(fields: Fields, name: string, shape: Shape): unknown[] {
  const own = shapeOf(fields[name]);
  if (shape === 'number' || (own !== undefined && areCompatible(shape, own)))
    return toRow(shape, fields[name]);
  throw new Error(mustBe(name, `${describeShape(shape)}, as the outputs are`, fields[name]));
}

function readTally(fields: Fields, isExtended: boolean): Tally {
  const first = checkWhole('first', fields.first, 0, Number.MAX_SAFE_INTEGER);
  const trials = checkWhole('trials', fields.trials, 1, Number.MAX_SAFE_INTEGER - first);
  const skipped = checkWhole('skipped', fields.skipped, 0, trials);
  if (skipped === trials) {
    if (fields.summary === null) return { first, trials, skipped, shape: undefined, sums: [] };
    throw new Error(mustBe('summary', 'null, as every trial was skipped', fields.summary));
  }
  const shape = isExtended ? fields.shape : inferShape(fields.summary);
  if (!isShape(shape)) {
    const name = isExtended ? 'shape' : 'summary';
    throw new Error(mustBe(name, `that of 1 to ${MAX_OUTPUTS} outputs`, fields[name]));
  }
  const [summaries, saved] = [rowIn(fields, 'summary', shape), rowIn(fields, 'sums', shape)];
  const counted = trials - skipped;
  const sums = summaries.map((summary, i) => {
    const place = placeOf(shape, i);
    if (!isExtended || shape === 'number') return readOutput(place, summary, saved[i], counted);
    if (summary === null && saved[i] === null) return NO_SUMS;
    const { skipped: missing = 0 } = fieldsOf(`summary${place}`, summary);
    const count = counted - checkWhole(`summary${place}.skipped`, missing, 0, counted - 1);
    return readOutput(place, summary, saved[i], count);
  });
  return { first, trials, skipped, shape: typeof shape === 'object' ? [...shape] : shape, sums };
}

function readHistograms(
  fields: Fields,
  { shape, sums }: Tally,
  probabilities: readonly number[],
): Histogram[] {
  if (shape === undefined) return [];
  checkQuantileCount(probabilities, sums.length);
  const summaries = toRow<Fields>(shape, fields.summary);
  return rowIn(fields, 'bins', shape).map((text, i) => {
    const place = placeOf(shape, i);
    if (sums[i].count === 0 && text === null) return EMPTY_HISTOGRAM;
    const histogram = unpackHistogram(text, sums[i]);
    if (!histogram) throw new Error(`bins${place} is damaged, or is not that of summary${place}`);
    const stored = summaries[i].quantiles;
    const isStored = (quantile: object, at: number): boolean =>
      Object.entries(quantile).every(
        ([name, value]) => (stored as (Fields | null)[])[at]?.[name] === value,
      );
    if (
      Array.isArray(stored) &&
      stored.length === probabilities.length &&
      quantilesOf(histogram, probabilities).every(isStored)
    ) {
      return histogram;
    }
    throw new Error(
      `summary${place}.quantiles disagrees with its bins, or with the list in quantiles`,
    );
  });
}

/** Rows that were sorted in place, or names that a store has reordered, would mix up the columns. */
function checkValues({ trials, shape = 1, sums }: Tally, values: Float64Array): void {
  const width = widthOf(shape);
  if (values.length !== trials * width) {
    const expected = `${trials * width}, a row for each trial`;
    throw new Error(mustBe('values.length', expected, values.length));
  }
  const areEqual = (a: Exact, b: Exact): boolean => add(a, [-b[0], b[1]])[0] === 0n;
  const agrees = ({ count, sum, sumOfSquares }: OutputSums, column: number): boolean => {
    const found = sumOutput(values, width, column);
    return (
      found.count === count &&
      areEqual(found.sum, sum) &&
      areEqual(found.sumOfSquares, sumOfSquares)
    );
  };
  if (!values.includes(Infinity) && !values.includes(-Infinity) && sums.every(agrees)) return;
  throw new Error('its values disagree with its sums, as they do once changed or reordered');
}

function read(fields: Fields): ParsedResult {
  const isExtended = checkFormat(fields.format, FORMATS) === FORMATS[1];
  const identity = {
    key: formatKey(parseKey(fields.key)),
    inputDigest: digest('inputDigest', fields.inputDigest),
    modelDigest: digest('modelDigest', fields.modelDigest),
  };
  const tally = readTally(fields, isExtended);
  const commonTrials = readCommonTrials(fields.commonTrials);
  if (!commonTrials)
    throw new Error(mustBe('commonTrials', "a list of trials' outputs", fields.commonTrials));
  const probabilities = isExtended ? checkProbabilities(fields.quantiles) : undefined;
  if (
    isExtended &&
    !probabilities &&
    ('bins' in fields || !tally.sums.some((each) => missingIn(tally, each) > 0))
  ) {
    throw new Error(mustBe('quantiles', 'the list that its bins were made for', undefined));
  }
  const histograms = probabilities ? readHistograms(fields, tally, probabilities) : [];
  const parsed = { identity, tally, commonTrials, probabilities, histograms };
  if (tagOf(fields.values) !== 'Float64Array') return { ...parsed, rows: undefined };
  const [{ first, shape }, values] = [tally, fields.values as Float64Array];
  checkValues(tally, values);
  return { ...parsed, rows: shape === undefined ? [] : [{ first, shape, values }] };
}

export function openSimulation(verb: string, name: string, result: unknown): ParsedResult {
  return openSaved(verb, name, result, read);
}

/** What `a` and `b` differ in, if they are not of one job. */
export function differenceOf(a: Identity, b: Identity): string | undefined {
  if (a.key !== b.key) return 'another seed or key';
  if (a.modelDigest !== b.modelDigest) return 'another model, or one that has been edited';
  if (a.inputDigest !== b.inputDigest)
    return 'another input (it also differs with its names in another order, or with an object shared differently)';
  return undefined;
}

// A result as people read it.
import type { AnyResult } from '../../montecarlo/simulate/result.js';
import type { Quantile, SavedSums, AnySummary } from '../../montecarlo/simulate/types.js';
import { aligned } from '../aligned.js';
import { grouped } from '../case-study.js';
import { isProportion, marginOf, wilsonInterval } from './intervals.js';

/** More outputs than this are a curve, whose quantiles are columns and not a table of their own. */
const MAX_DETAILED = 8;

/** To the second digit of `scale`, or whole if there is no spread. */
function shown(value: number, scale: number): string {
  if (scale === 0) return String(value);
  const last = Math.floor(Math.log10(scale)) - 1;
  const digits = Math.floor(Math.log10(Math.abs(value) || scale)) - last + 1;
  if (last < -9 || last > 9 || digits > 17)
    return value.toExponential(Math.min(Math.max(digits, 1), 17) - 1);
  return value.toFixed(Math.max(-last, 0));
}

/** The same, but a whole number has no decimals. */
function shownPlain(value: number, scale: number): string {
  return shown(value, Number.isSafeInteger(value) ? 0 : scale);
}

/** Each output's name, summary and sums. A control character in a name must not reach the terminal. */
export function outputsOf({ summary, sums }: AnyResult): [string, AnySummary | null, SavedSums][] {
  if (summary === null) return [];
  if ('mean' in summary && typeof summary.mean === 'number') {
    return [['value', summary as AnySummary, sums as SavedSums]];
  }
  return Object.entries(summary as Record<string, AnySummary | null>).map(([name, each]) => [
    /\p{Cc}|^$/u.test(name) ? JSON.stringify(name).replace(/\p{Cc}/gu, '?') : name,
    each,
    (sums as Record<string, SavedSums>)[name],
  ]);
}

function countOf(summary: AnySummary | null, { trials, skipped }: AnyResult): number {
  return summary ? trials - skipped - (summary.skipped ?? 0) : 0;
}

/** Of the first output that has varied, among those in `columns` if there are any. */
export function runningEstimate(result: AnyResult, columns?: readonly number[]): string {
  const all = outputsOf(result);
  const watched = columns?.map((column) => all[column]) ?? all;
  const [name, summary] = watched.find(([, each]) => each && each.sd > 0) ?? [];
  if (!summary) return '';
  const margin = marginOf(summary, countOf(summary, result));
  return `${name} ${shown(summary.mean, margin)} ± ${shown(margin, margin)}`;
}

function intervalOf(summary: AnySummary, sums: SavedSums, count: number): string {
  const { mean, standardError } = summary;
  if (isProportion(summary, sums)) {
    const [low, high] = wilsonInterval(mean, count);
    const scale = Math.max(standardError, (high - low) / (standardError > 0 ? 4 : 1));
    return `${shownPlain(low, scale)} to ${shownPlain(high, scale)}`;
  }
  const margin = marginOf(summary, count);
  if (margin === 0) return 'no spread';
  return `${shown(mean - margin, standardError)} to ${shown(mean + margin, standardError)}`;
}

function meanCells(summary: AnySummary, sums: SavedSums, count: number): string[] {
  const { mean, standardError, sd, min, max } = summary;
  return [
    shown(mean, standardError),
    intervalOf(summary, sums, count),
    shown(standardError, standardError),
    shown(sd, standardError),
    shownPlain(min, sd / 10),
    shownPlain(max, sd / 10),
  ];
}

const percent = (p: number): string => `${Number((100 * p).toPrecision(15))}%`;

/** Its value, its interval, and the means below and above it. */
function quantileCells(
  { value, low, high, meanBelow, meanAbove }: Quantile,
  summary: AnySummary,
): string[] {
  const scale = ((high ?? value) - (low ?? value)) / 4 || summary.standardError;
  const end = (each: number | null): string => (each === null ? '?' : shownPlain(each, scale));
  return [end(value), `${end(low)} to ${end(high)}`, end(meanBelow), end(meanAbove)];
}

/** Names the outputs in `columns` that the target ignored, if it ignored any and was met. */
export function untestedNote(
  result: AnyResult,
  columns: readonly number[] = [],
): string | undefined {
  const all = outputsOf(result);
  const names = columns
    .map((column) => all[column])
    .flatMap(([name, each]) => (each && each.min === each.max ? [name] : []));
  if (!result.targetMet || names.length === 0) return undefined;
  const more =
    names.length > MAX_DETAILED ? ` and ${grouped(names.length - MAX_DETAILED)} more` : '';
  return `not tested for ${names.slice(0, MAX_DETAILED).join(', ')}${more}, which never varied`;
}

/** `columns` are the outputs that a target watched. */
export function tableOf(result: AnyResult, columns?: readonly number[]): string {
  const { trials, skipped, targetMet, quantiles = [] } = result;
  const outputs = outputsOf(result);
  const isCurve = outputs.length > MAX_DETAILED;
  const hasMissing = outputs.some(([, summary]) => countOf(summary, result) < trials - skipped);

  const head = [
    'mean',
    '95% interval',
    'std. error',
    'sd',
    'min',
    'max',
    ...(isCurve ? quantiles.map(percent) : []),
  ];
  const means = outputs.map(([name, summary, sums]) => {
    const count = countOf(summary, result);
    const curve =
      (isCurve && summary?.quantiles?.map((each) => quantileCells(each, summary)[0])) || [];
    const cells = summary ? [...meanCells(summary, sums, count), ...curve] : head.map(() => '-');
    return [name, ...cells, ...(hasMissing ? [grouped(trials - skipped - count)] : [])];
  });
  const details = (isCurve ? [] : outputs).flatMap(
    ([name, summary]) =>
      summary?.quantiles?.map((each) => [name, percent(each.p), ...quantileCells(each, summary)]) ??
      [],
  );
  const tables = [
    [['output', ...head, ...(hasMissing ? ['missing'] : [])], ...means],
    [['output', 'quantile', 'value', '95% interval', 'mean below', 'mean above'], ...details],
  ];
  const text = tables
    .filter((rows) => rows.length > 1)
    .map((rows) => `${aligned(rows, '  ').join('\n')}\n`);

  const notes = [`${grouped(trials)} ${trials === 1 ? 'trial' : 'trials'}`];
  if (skipped > 0) notes.push(`${grouped(skipped)} of them skipped`);
  if (targetMet !== undefined) notes.push(`target ${targetMet ? 'met' : 'not met'}`);
  const untested = untestedNote(result, columns);
  if (untested) notes.push(`but ${untested}`);
  return `${text.join('\n')}${notes.join(', ')}\n`;
}

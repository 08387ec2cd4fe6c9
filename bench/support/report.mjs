// Results as Markdown.
import { BASELINE, FLOOR, LEAST_RATIOS, LIMITS } from '../targets.mjs';
import { ratioOf } from './race.mjs';

/** @import { Result } from './types.js' */

const COLUMN = /, (native|WASM|Chromium|Firefox)$/;

const columnOf = (/** @type {Result} */ { work }) => COLUMN.exec(work)?.[1] ?? 'Measured';
const nameOf = (/** @type {Result} */ { work }) => work.replace(COLUMN, '');

/** @param {string[]} head @param {string[][]} rows */
export const table = (head, rows) =>
  [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');

/** @param {Result | undefined} result */
function figuresOf(result) {
  const { measured, ours } = result ?? {};
  return measured && ours ? `${measured} (${ours})` : measured || ours || '';
}

/** A row for each work, and a column for each back end or browser. @param {Result[]} results */
export function resultsTable(results) {
  const columns = [...new Set(results.map(columnOf))];
  const rows = [...new Set(results.map(nameOf))].map((name) => {
    const row = results.filter((result) => nameOf(result) === name);
    const cells = columns.map((column) => figuresOf(row.find((each) => columnOf(each) === column)));
    return [name, ...cells, [...new Set(row.map(({ peer }) => peer))].join('; ')];
  });
  return table(['Work', ...columns, 'Beside'], rows).replace('| native |', '| Native |');
}

/** @param {Result} result @param {number | undefined} ratio Of its rate to the baseline's. */
function verdictOf(result, ratio) {
  const limit = LIMITS[nameOf(result)];
  if (limit) return `under ${limit}: ${Number(result.value) < limit ? 'met' : '**missed**'}`;
  if (ratio === undefined) return '';
  const least = LEAST_RATIOS[result.work] ?? LEAST_RATIOS[nameOf(result)] ?? FLOOR;
  return `${least}×: ${ratio >= least ? 'met' : '**missed**'}`;
}

/**
 * Each result beside that of another commit, and for rates their ratio.
 * @param {Result[]} ours @param {Result[]} theirs @param {string} hash
 */
export function comparisonTable(ours, theirs, hash) {
  const rows = ours.map((result) => {
    const other = theirs.find(({ work }) => work === result.work);
    const ratio = result.rounds && other?.rounds && ratioOf(result.rounds, other.rounds);
    const cells = [result.work, figuresOf(result), figuresOf(other), ratio?.measured ?? ''];
    return hash === BASELINE ? [...cells, verdictOf(result, ratio?.value)] : cells;
  });
  return table(['Work', 'Now', hash, 'Ratio', ...(hash === BASELINE ? ['Target'] : [])], rows);
}

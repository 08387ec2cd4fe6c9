// Puts a whole run into bench/results.md, and its headline and chart into the docs.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { projectRoot } from '../../scripts/support/run.mjs';
import { drawChart } from './chart.mjs';
import { headline } from './headline.mjs';
import { TABLE_HEAD, tableRow, tally } from './table.mjs';

/** @import { GroupResults, Run } from './types.js' */

const MARKED = /(?<=<!-- headline -->)[^]*(?=<!-- end of headline -->)/;

/** @param {GroupResults} group */
function section({ name, about, results }) {
  const table = [TABLE_HEAD, ...results.map(tableRow)].join('\n');
  return `## ${name}\n\n${about}.\n\n${results.length > 0 ? table : 'Skipped on this machine.'}`;
}

/** @param {GroupResults[]} groups @param {string} machine */
function resultsPage(groups, machine) {
  const method = '[the method](../docs/performance.md#method)';
  const lead = `\`npm run bench -- --publish\` writes this page, by ${method}.`;
  const summary = `Measured on ${machine}: ${tally(groups)}.`;
  return ['# Benchmark results', `${lead}\n${summary}`, ...groups.map(section)].join('\n\n');
}

/** @param {string} page @param {string} table */
function withHeadline(page, table) {
  const text = readFileSync(join(projectRoot, page), 'utf8');
  if (!MARKED.test(text)) throw new Error(`${page} lacks the headline's two markers.`);
  return text.replace(MARKED, () => `\n\n${table}\n\n`);
}

/** @param {Run} run @param {string[]} names The groups to show, in order. */
export async function publish({ groups: measured, machine }, names) {
  const groups = names.map((name) => {
    const group = measured.find((each) => each.name === name);
    if (!group || group.isPartial) throw new Error(`--publish needs all of the group ${name}.`);
    return group;
  });
  // Everything that can fail comes before the first write.
  const chart = drawChart(groups, machine);
  const table = headline(groups, machine);
  const pages = {
    'bench/results.md': resultsPage(groups, machine),
    'docs/performance.md': withHeadline('docs/performance.md', table),
    'README.md': withHeadline('README.md', table),
  };
  for (const [page, text] of Object.entries(pages)) {
    const filepath = join(projectRoot, page);
    writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
  }
  writeFileSync(join(projectRoot, 'docs/images/performance.svg'), chart);
}

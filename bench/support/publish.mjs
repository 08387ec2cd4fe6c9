// Puts a group's results into bench/results.md, and the headline into the README and the docs.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { projectRoot } from '../../scripts/support/run.mjs';
import { headlineOf } from './headline.mjs';
import { resultsTable } from './report.mjs';

/** @import { GroupRun, Result } from './types.js' */

const [RESULTS, README, CHART] = ['bench/results.md', 'README.md', 'docs/images/performance.svg'];
/** The headline draws on several groups, so their figures are kept from one run to the next. */
const SAVED = join(projectRoot, 'out/bench.json');
const HEADLINE = /(?<=<!-- headline -->)[^]*(?=<!-- end of headline -->)/;

const read = (/** @type {string} */ page) => readFileSync(join(projectRoot, page), 'utf8');

/** @param {string} page @param {string} text */
async function write(page, text) {
  const filepath = join(projectRoot, page);
  writeFileSync(filepath, await format(text, { ...(await resolveConfig(filepath)), filepath }));
}

/** @param {string} name @param {Result[]} results @param {string} machine */
function save(name, results, machine) {
  /** @type {Record<string, import('./headline.mjs').Groups>} */
  const machines = existsSync(SAVED) ? JSON.parse(readFileSync(SAVED, 'utf8')) : {};
  const groups = { ...machines[machine], [name]: results };
  mkdirSync(dirname(SAVED), { recursive: true });
  writeFileSync(SAVED, JSON.stringify({ [machine]: groups }));
  return groups;
}

/**
 * Replaces one section of the results. The others stay, unless they are from another machine.
 * @param {string} name @param {GroupRun} run @param {string[]} names All groups, in order. @param {string} machine
 */
export async function publishGroup(name, { about, results }, names, machine) {
  const [top, ...old] = read(RESULTS).split(/^(?=## )/m);
  const sections = [`## ${name}\n\n${about}.\n\n${resultsTable(results)}`];
  if (top.includes(machine)) sections.push(...old);
  const page = [
    '# Benchmark results',
    `Measured on ${machine}. \`npm run bench -- --publish\` writes this page, by [the method](../docs/performance.md#method).`,
    "A ratio of rates is ours over the fastest peer's, so above 1× we are quicker. Our own figure is in brackets.",
    ...names.flatMap((each) => sections.find((text) => text.startsWith(`## ${each}\n`)) ?? []),
  ];
  await write(RESULTS, page.join('\n\n'));

  const headline = headlineOf(save(name, results, machine), machine);
  if (!headline) return;
  const readme = read(README);
  if (!HEADLINE.test(readme)) throw new Error(`${README} lacks the headline's two markers.`);
  await write(
    README,
    readme.replace(HEADLINE, () => `\n\n${headline.text}\n\n`),
  );
  writeFileSync(join(projectRoot, CHART), headline.chart);
}

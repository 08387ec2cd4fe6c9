// npm run bench [-- GROUP… --only TEXT --quick --cpu --built --against COMMIT --publish].
// See docs/performance.md.
import { parseArgs } from 'node:util';
import { setUp } from '../scripts/build/set-up.mjs';
import { main, projectRoot } from '../scripts/support/run.mjs';
import { buildCommit } from './support/commit.mjs';
import { comparisonTable, resultsTable } from './support/report.mjs';
import { runGroup } from './support/run-group.mjs';

/** The files of bench/groups, in the order shown. */
const GROUPS = [
  ...['programs', 'draws', 'methods', 'picks', 'fills', 'numpy-ts', 'numpy', 'mkl'],
  ...['browser', 'banks', 'threads', 'montecarlo', 'simulate', 'bundles', 'startup'],
  ...['memory', 'load', 'server', 'kernels', 'card-host', 'webgpu'],
];

await main(async () => {
  const text = /** @type {const} */ ({ type: 'string', default: '' });
  const flag = /** @type {const} */ ({ type: 'boolean', default: false });
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { only: text, against: text, quick: flag, cpu: flag, built: flag, publish: flag },
  });
  const { only, against, quick: isQuick, cpu: isCpuTime, built, publish } = values;
  const unknown = positionals.find((name) => !GROUPS.includes(name));
  if (unknown) throw new Error(`There is no group ${unknown}. There are: ${GROUPS.join(', ')}`);
  if (publish && (isQuick || isCpuTime || only || against)) {
    throw new Error('--publish takes whole groups: no --quick, --cpu, --only or --against.');
  }
  const commit = against ? buildCommit(against) : undefined;
  if (!built) await setUp();
  // Not imported at the top, since this file also runs before the package is built.
  const { machine } = await import('./support/machine.mjs');
  const { publishGroup } = await import('./support/publish.mjs');

  console.log(machine);
  const settings = { only, isQuick, isCpuTime, isComparing: commit !== undefined };
  const checkouts = commit ? [projectRoot, commit.folder] : [projectRoot];
  const failed = [];
  let rows = 0;
  for (const name of positionals.length > 0 ? positionals : GROUPS) {
    const start = Date.now();
    const [ours, theirs] = await runGroup(name, settings, checkouts);
    if (!ours.isComplete) failed.push(name);
    if (theirs?.isComplete === false) failed.push(`${name} on ${against}`);
    if (ours.results.length === 0) continue;
    rows += ours.results.length;
    const body = commit
      ? comparisonTable(ours.results, theirs.results, commit.hash)
      : `${ours.about}.\n\n${resultsTable(ours.results)}`;
    console.log(`\n## ${name}, in ${Math.round((Date.now() - start) / 1000)} s\n\n${body}`);
    if (publish && ours.isComplete) await publishGroup(name, ours, GROUPS, machine);
  }
  if (failed.length > 0) throw new Error(`These groups failed: ${failed.join(', ')}`);
  if (only && rows === 0) throw new Error(`No row was measured for "${only}".`);
});

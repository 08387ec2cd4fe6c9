// A run that `--json` saved, and `--from` adds to.
import { readFileSync } from 'node:fs';

/** @import { GroupResults, Run } from './types.js' */

/** @param {string} file @param {string} machine @param {boolean} isQuick */
export function readRun(file, machine, isQuick) {
  /** @type {Run} */
  const run = JSON.parse(readFileSync(file, 'utf8'));
  if (run.machine !== machine) throw new Error(`${file} is from another machine: ${run.machine}`);
  if (run.isQuick !== isQuick) {
    throw new Error(`${file} was measured ${run.isQuick ? 'with' : 'without'} --quick.`);
  }
  return run;
}

/**
 * Puts a group into a run. After `--only`, the saved rows that were not measured again stay.
 * @param {Run} run
 * @param {GroupResults} group
 * @param {string} only
 */
export function merge(run, group, only) {
  const saved = run.groups.find(({ name }) => name === group.name);
  if (!saved) {
    run.groups.push({ ...group, isPartial: only !== '' });
  } else if (!only) {
    Object.assign(saved, group, { isPartial: false });
  } else {
    const works = new Set([...saved.results, ...group.results].map(({ work }) => work));
    saved.results = [...works].flatMap((work) => {
      const [fresh, old] = [group, saved].map(({ results }) =>
        results.filter((row) => row.work === work),
      );
      return fresh.length > 0 ? fresh : old;
    });
  }
}

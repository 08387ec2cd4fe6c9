// A group runs in a new process, so that it inherits no other's heap or compiled code.
import { fork } from 'node:child_process';
import { on } from 'node:events';
import { join } from 'node:path';
import { projectRoot } from '../../scripts/support/run.mjs';

/** @import { GroupRun, Message, Settings } from './types.js' */

/**
 * Runs a group in a checkout, and fills in `run`. At each yield the process is paused.
 * @param {string} name @param {Settings} settings @param {string} checkout @param {GroupRun} run
 */
async function* turnsOf(name, settings, checkout, run) {
  const child = fork(join(checkout, 'bench/support/group-process.mjs'), [name], {
    cwd: checkout,
    env: { ...process.env, BENCH_ROOT: projectRoot, BENCH_SETTINGS: JSON.stringify(settings) },
  });
  for await (const [sent] of on(child, 'message', { close: ['close'] })) {
    const message = /** @type {Message} */ (sent);
    if (message === 'paused') {
      yield;
      child.send('resume');
    } else if ('about' in message) run.about = message.about;
    else run.results.push(message);
  }
  run.isComplete = child.exitCode === 0;
}

/**
 * Several checkouts take turns, round by round, so that a change in the machine's load hits all alike.
 * @param {string} name @param {Settings} settings @param {string[]} checkouts
 */
export async function runGroup(name, settings, checkouts) {
  /** @type {GroupRun[]} */
  const runs = checkouts.map(() => ({ about: '', results: [], isComplete: false }));
  const running = new Set(runs.map((run, i) => turnsOf(name, settings, checkouts[i], run)));
  while (running.size > 0) {
    for (const turns of running) if ((await turns.next()).done) running.delete(turns);
  }
  return runs;
}

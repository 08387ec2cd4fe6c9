import { spawn, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const projectRoot = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Runs a command in the project's root, showing its output, and throws if it fails.
 * @param {string} command
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 * @returns {string} What it printed, where `options.stdio` pipes it.
 */
export function run(command, args, options = {}) {
  const result = spawnSync(command, args, { cwd: projectRoot, stdio: 'inherit', ...options });
  if (result.status !== 0) {
    const cause = result.error?.message ?? result.signal ?? `exit code ${result.status}`;
    const output = `${result.stdout ?? ''}${result.stderr ?? ''}`;
    throw new Error(`${[command, ...args].join(' ')} failed (${cause})\n${output}`.trimEnd());
  }
  return String(result.stdout ?? '');
}

/**
 * Like `run`, but returns at once, and holds the output back until the command has ended.
 * @param {string} command
 * @param {readonly string[]} args
 * @param {NodeJS.ProcessEnv} [env]
 * @returns {Promise<string>} What it printed.
 */
export function start(command, args, env = process.env) {
  const child = spawn(command, args, { cwd: projectRoot, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  return new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status, signal) => {
      const cause = signal ?? `exit code ${status}`;
      if (status === 0) resolve(output);
      else reject(new Error(`${[command, ...args].join(' ')} failed (${cause})\n${output}`));
    });
  });
}

/**
 * Waits for commands from `start`, prints their output in order, and throws if any failed.
 * @param {Promise<string>[]} started
 */
export async function finish(started) {
  const outcomes = await Promise.allSettled(started);
  for (const each of outcomes) if (each.status === 'fulfilled') process.stdout.write(each.value);
  const failures = outcomes.flatMap((each) =>
    each.status === 'rejected' ? each.reason.message : [],
  );
  if (failures.length > 0) throw new Error(failures.join('\n'));
}

/**
 * Runs a JavaScript file, such as a tool under node_modules, with this Node.
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function node(args, options) {
  return run(process.execPath, args, options);
}

/**
 * @param {readonly string[]} args
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function npm(args, options) {
  // On Windows npm is a batch file, which only a shell can start.
  return run('npm', args, { shell: process.platform === 'win32', ...options });
}

/**
 * Runs one project of vitest.config.js.
 * @param {string} project
 * @param {readonly string[]} [args]
 * @param {import('node:child_process').SpawnSyncOptions} [options]
 */
export function vitest(project, args = [], options = {}) {
  node(['node_modules/vitest/vitest.mjs', 'run', '--project', project, ...args], options);
}

/**
 * Runs a script's work, and reports a failure as its message alone.
 * @param {() => void | Promise<void>} work
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}

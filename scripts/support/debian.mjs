import { spawnSync } from 'node:child_process';
import { run } from './run.mjs';

/** @param {string} name */
function isInstalled(name) {
  const { stdout } = spawnSync('dpkg-query', ['-W', '-f=${db:Status-Status}', name]);
  return String(stdout) === 'installed';
}

/** @param {readonly string[]} wanted */
export const missingDebianPackages = (wanted) =>
  [...new Set(wanted)].sort().filter((name) => !isInstalled(name));

/**
 * Installs those of the packages that are missing. Where there is no apt, it only names them.
 * @param {readonly string[]} wanted
 */
export function installDebianPackages(wanted) {
  const missing = missingDebianPackages(wanted);
  if (missing.length === 0) return;
  if (spawnSync('apt-get', ['--version']).status !== 0) {
    console.error(`This system has no apt. It needs what these Debian packages provide:`);
    console.error(`  ${missing.join(' ')}`);
    return;
  }
  console.error(`Installing the missing Debian packages: ${missing.join(' ')}`);
  const apt = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  const [command, ...prefix] = process.getuid?.() === 0 ? apt : ['sudo', ...apt];
  /** @type {import('node:child_process').SpawnSyncOptions} */
  const quiet = { stdio: ['inherit', 'ignore', 'inherit'] };
  run(command, [...prefix, 'update'], quiet);
  run(command, [...prefix, 'install', '-y', '--no-install-recommends', ...missing], quiet);
}

import { availableParallelism } from 'node:os';
import { run } from '../support/run.mjs';

const JOBS = ['--parallel', String(availableParallelism())];

/**
 * Configures and builds the CMake project in out/<name>, with warnings as errors.
 * Its output goes to stderr.
 * @param {string} name
 * @param {{ defines?: Record<string, string>, targets?: string[], wrapper?: string }} [options]
 * @returns {string} The build folder, relative to the project's root.
 */
export function cmakeBuild(name, { defines = {}, targets = [], wrapper } = {}) {
  const folder = `out/${name}`;
  const settings = Object.entries({ THUNDERING_WERROR: 'ON', ...defines });
  const configure = ['-S', '.', '-B', folder, ...settings.map(([k, v]) => `-D${k}=${v}`)];
  if (wrapper) run(wrapper, ['cmake', ...configure], { stdio: 'pipe' });
  else run('cmake', configure, { stdio: 'pipe' });

  const only = targets.flatMap((target) => ['--target', target]);
  run('cmake', ['--build', folder, ...JOBS, ...only], { stdio: ['ignore', 2, 2] });
  return folder;
}

/**
 * Runs the CTest tests of a build, or those with one label.
 * @param {string} folder
 * @param {string} [label]
 */
export function ctest(folder, label) {
  const only = label ? ['-L', `^${label}$`] : [];
  const flags = ['--output-on-failure', '--no-tests=error', ...JOBS, ...only];
  run('ctest', ['--test-dir', folder, ...flags]);
}

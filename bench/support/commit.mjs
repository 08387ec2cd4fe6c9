// Another commit of this project, for `--against`.
import { cpSync, existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { npm, projectRoot, run } from '../../scripts/support/run.mjs';

/** @param {string} revision */
function hashOf(revision) {
  const args = ['rev-parse', '--verify', '--end-of-options', `${revision}^{commit}`];
  return run('git', args, { stdio: 'pipe' }).trim().slice(0, 7);
}

/**
 * Builds a commit in out/commits, once, with its own packages and scripts. It then gets today's
 * benchmark, in which `thundering` resolves to that build.
 * @param {string} revision
 */
export function buildCommit(revision) {
  const hash = hashOf(revision);
  const folder = join(projectRoot, 'out/commits', hash);
  const [archive, stamp] = [`${folder}.tar`, join(folder, '.built')];
  if (!existsSync(stamp)) {
    console.error(`Building ${hash}, once…`);
    mkdirSync(folder, { recursive: true });
    run('git', ['archive', `--output=${archive}`, hash]);
    run('tar', ['-xf', archive, '-C', folder]);
    rmSync(archive);
    npm(['run', 'build'], { cwd: folder, stdio: 'pipe' });
    writeFileSync(stamp, '');
  }
  for (const name of ['bench', 'scripts']) {
    cpSync(join(projectRoot, name), join(folder, name), {
      recursive: true,
      filter: (path) => basename(path) !== 'node_modules',
    });
  }
  return { hash, folder };
}

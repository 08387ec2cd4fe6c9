import { execSync, spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { backends } from '../index.js';
import { defineCommand } from './command.js';

/** The package's folder, from dist/node. */
const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const ADDON = 'build/Release/thundering.node';

const NEEDS = 'It needs npm, Python and a C++20 compiler: see docs/install.md in the package.';

const load = createRequire(import.meta.url);

/** Lays `folder` out as a checkout is, and compiles there. */
function compileIn(folder: string): void {
  cpSync(join(ROOT, 'native'), join(folder, 'native'), { recursive: true });
  cpSync(join(ROOT, 'dist/binding.gyp'), join(folder, 'binding.gyp'));
  const headers = dirname(load.resolve('node-addon-api'));
  cpSync(headers, join(folder, 'node_modules/node-addon-api'), { recursive: true });

  const { gypEnvironment } = load(
    join(ROOT, 'native/gyp-environment.cjs'),
  ) as typeof import('../../native/gyp-environment.cjs');
  // npm has a node-gyp of its own, and tells what it runs where that is.
  const ask = 'npm exec --silent --call "node -p process.env.npm_config_node_gyp"';
  const gyp = execSync(ask, { cwd: folder, encoding: 'utf8' }).trim();
  const args = [gyp, 'configure', 'build', '--jobs=max', '--loglevel=warn'];
  const { status } = spawnSync('node', args, {
    cwd: folder,
    env: gypEnvironment(),
    stdio: ['ignore', 2, 2],
  });
  if (status !== 0) throw new Error(`the addon did not compile, as the lines above show. ${NEEDS}`);
}

export const command = defineCommand({
  about:
    'Compiles the native addon into the installed package, for a system that no prebuilt one fits.\n' +
    NEEDS,
  flags: {},
  examples: [''],
  run() {
    const addon = join(ROOT, ADDON);
    // First, so that a read-only package fails before the wait.
    mkdirSync(dirname(addon), { recursive: true });
    const folder = mkdtempSync(join(tmpdir(), 'thundering-'));
    const draft = `${addon}.${process.pid}`;
    try {
      compileIn(folder);
      // By a rename, since a running program may have the old file mapped.
      cpSync(join(folder, ADDON), draft);
      renameSync(draft, addon);
    } finally {
      for (const path of [folder, draft]) rmSync(path, { recursive: true, force: true });
    }
    const reason = backends().find(({ name }) => name === 'native')?.reason;
    if (reason !== undefined) throw new Error(`the addon compiled, but ${reason}`);
    process.stderr.write(`Compiled ${addon}\n`);
    return Promise.resolve(0);
  },
});

// Packs the checkout once, and installs the tarball outside it.
import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { projectRoot } from '../../../scripts/support/run.mjs';
import { run, runForJson } from './commands.js';

export default async function setUp({ provide }) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'thundering-package-')));
  const pack = ['npm', 'pack', '--json', `--pack-destination=${scratch}`];
  const [{ filename, files }] = await runForJson(projectRoot, pack);
  const tarball = join(scratch, filename);

  const installed = join(scratch, 'installed');
  mkdirSync(installed);
  writeFileSync(join(installed, 'package.json'), '{}');
  await run(installed, ['npm', 'install', tarball]);

  provide('packed', { scratch, tarball, installed, files: files.map(({ path }) => path) });
  return () => rm(scratch, { recursive: true, force: true });
}

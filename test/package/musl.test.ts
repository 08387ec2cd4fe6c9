// Bun's build for musl, on Debian's musl. No Node for musl is to be had from Debian or npm.
import { cpSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { run, runForJson } from './support/commands.js';
import { fellBack, PORT_FILES, testPort } from './support/ports.js';
import { emptyProject, packageFolder, project } from './support/projects.js';

const BUN = join(projectRoot, 'test/package/musl/node_modules/@oven/bun-linux-x64-musl/bin/bun');
const libraries = emptyProject();

beforeAll(async () => {
  for (const name of ['libstdc++.so.6', 'libgcc_s.so.1']) {
    symlinkSync(`/usr/lib/x86_64-linux-gnu/${name}`, join(libraries, name));
  }
  // Under the name of glibc's loader, which those two ask for.
  const source = join(import.meta.dirname, 'support/glibc-names.c');
  await run(libraries, [
    'gcc',
    '-shared',
    '-fPIC',
    '-nostdlib',
    source,
    '-o',
    'ld-linux-x86-64.so.2',
  ]);
});

const onMusl = async (folder, args, env) =>
  (await run(folder, [BUN, '--no-install', ...args], { LD_LIBRARY_PATH: libraries, ...env }))
    .stdout;

/** A project whose only prebuilds are those of `from`, each in the place of its key. */
function withPrebuilds(from) {
  const folder = project(PORT_FILES);
  const prebuilds = join(folder, 'node_modules/thundering/prebuilds');
  rmSync(prebuilds, { recursive: true });
  for (const [place, target] of Object.entries(from)) {
    cpSync(join(packageFolder, 'prebuilds', target), join(prebuilds, place), { recursive: true });
  }
  return folder;
}

describe('on musl', () => {
  const folder = project(PORT_FILES);
  testPort('linux-x64-musl', (args, env) => onMusl(folder, args, env));

  test.each([
    [{ 'linux-x64': 'linux-x64' }, /no prebuilt addon for linux-x64-musl/],
    [{ 'linux-x64-musl': 'linux-x64' }, /did not load.*glibc/],
  ])("glibc's prebuild is refused: %j", async (prebuilds, reason) => {
    const printed = await onMusl(withPrebuilds(prebuilds), ['reason.cjs']);
    expect(JSON.parse(printed)).toEqual(fellBack(reason));
  });

  // Bun looks before it loads, but Node leaves that to musl.
  test("musl's own loader refuses glibc's prebuild", async () => {
    const list = ['/lib/ld-musl-x86_64.so.1', '--list', 'prebuilds/linux-x64/thundering.node'];
    await expect(run(packageFolder, list, { LD_LIBRARY_PATH: libraries })).rejects.toThrow(
      /thundering\.node: (?!napi_|node_api_)\w+: symbol not found/,
    );
  });
});

test.each([
  [{ 'linux-x64-musl': 'linux-x64-musl' }, /no prebuilt addon for linux-x64,/],
  [{ 'linux-x64': 'linux-x64-musl' }, /did not load.*libc\.so/],
])("on glibc, musl's prebuild is refused: %j", async (prebuilds, reason) => {
  const printed = await runForJson(withPrebuilds(prebuilds), [process.execPath, 'reason.cjs']);
  expect(printed).toEqual(fellBack(reason));
});

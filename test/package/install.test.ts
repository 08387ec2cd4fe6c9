import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  symlinkSync,
  appendFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { gypEnvironment } from '../../native/gyp-environment.cjs';
import { projectRoot } from '../../scripts/support/run.mjs';
import { vectors } from '../support/common.js';
import { run, runForJson, tool, userEnvironment } from './support/commands.js';
import { followDocs } from './support/docs.js';
import { expectReport, program } from './support/programs.js';
import { emptyProject, packageFolder, packed, project } from './support/projects.js';

const FILES = { 'main.mjs': program('import') };
const FIRST_WORDS = vectors.words[0].first.split(' ').map((hex) => `${parseInt(hex, 16)}\n`);

/** A git repository of the checkout as it is now, uncommitted work included. */
async function snapshot() {
  const folder = emptyProject();
  const { stdout } = await run(projectRoot, ['git', 'ls-files', '-co', '--exclude-standard']);
  for (const path of stdout.trim().split('\n')) {
    if (existsSync(join(projectRoot, path))) cpSync(join(projectRoot, path), join(folder, path));
  }
  const git = ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
  for (const args of [['init'], ['add', '-A'], ['commit', '--no-gpg-sign', '-m', 'Snapshot']]) {
    await run(folder, [...git, ...args]);
  }
  return folder;
}

/** An environment whose PATH has every program but the compilers. */
function withoutCompilers() {
  const folder = emptyProject();
  const names = new Set();
  for (const from of userEnvironment().PATH.split(':').filter(existsSync)) {
    for (const name of readdirSync(from)) {
      if (names.has(name) || /(^|-)(g?cc|[cg]\+\+|clang(\+\+)?)(-\d+)?$/.test(name)) continue;
      names.add(name);
      symlinkSync(join(from, name), join(folder, name));
    }
  }
  return { PATH: folder, CC: undefined, CXX: undefined };
}

/** The tarball as a platform with no prebuild sees it. */
async function tarballWithoutPrebuilds() {
  const folder = emptyProject();
  await run(folder, ['tar', 'xf', packed.tarball, '--exclude=package/prebuilds']);
  await run(folder, ['tar', 'czf', 'thundering.tgz', 'package']);
  return join(folder, 'thundering.tgz');
}

/** An environment with npm 12 and pnpm 12, and a Node that they accept. */
function withNewTools() {
  const folder = emptyProject();
  const programs = {
    node: 'node-24/bin/node',
    npm: 'npm-12/bin/npm-cli.js',
    npx: 'npm-12/bin/npx-cli.js',
    pnpm: '@pnpm/exe.linux-x64/pnpm',
  };
  for (const [name, path] of Object.entries(programs)) symlinkSync(tool(path), join(folder, name));
  return { PATH: `${folder}:${userEnvironment().PATH}`, pnpm_config_store_dir: emptyProject() };
}

async function install(args, env) {
  const folder = emptyProject(FILES);
  await run(folder, ['npm', 'install', ...args], env);
  return folder;
}

/** Checks the API and the command, and gives what `doctor` prints. */
async function expectToWork(folder, backend) {
  expectReport(await runForJson(folder, [process.execPath, 'main.mjs']), backend);
  const thundering = async (line) =>
    (await run(folder, ['npx', '--no', 'thundering', ...line.split(' ')])).stdout;
  const generate = `generate --seed 42 --type uint32 --count 4 --backend ${backend}`;
  expect(await thundering(generate)).toBe(FIRST_WORDS.join(''));
  const doctor = await thundering('doctor');
  expect(doctor).toContain(`The default back end is ${backend}.`);
  return doctor.replace(/\s+/g, ' ');
}

let repository, bareTarball;
beforeAll(async () => {
  [repository, bareTarball] = await Promise.all([snapshot(), tarballWithoutPrebuilds()]);
});

describe.concurrent('an install', () => {
  test.each([[[]], [['--ignore-scripts']]])(
    'from the tarball %s uses its prebuild',
    async (flags) => {
      const folder = await install([packed.tarball, ...flags]);
      await expectToWork(folder, 'native');
      expect(existsSync(join(folder, 'node_modules/thundering/build'))).toBe(false);
    },
  );

  test('with no prebuild and no compiler runs on WASM, and `compile` says what it lacks', async () => {
    const [folder, env] = [emptyProject(FILES), withoutCompilers()];
    await followDocs(folder, 'npm install /', bareTarball, env);
    await expect(followDocs(folder, 'npx thundering compile', '', env)).rejects.toThrow(
      /\+\+: No such file[^]*thundering: the addon did not compile.*C\+\+20 compiler/,
    );
    expect(await expectToWork(folder, 'wasm')).toMatch(/no prebuilt addon for linux-x64,/);
  });

  test('from a git URL, with no compiler, runs on WASM', async () => {
    const folder = emptyProject(FILES);
    await followDocs(folder, 'npm install --allow-git', repository, withoutCompilers());
    await expectToWork(folder, 'wasm');
  });

  describe.each([
    ['npm 12', 'npm install /', 'npm install --allow-git'],
    ['pnpm 12', 'pnpm add /', 'pnpm add --allow-build'],
  ])('by %s', (_, fromTarball, fromGit) => {
    test('from a git URL is native', async () => {
      const folder = emptyProject(FILES);
      await followDocs(folder, fromGit, repository, withNewTools());
      await expectToWork(folder, 'native');
    });

    test('from the tarball is native, with no word of scripts', async () => {
      const folder = emptyProject(FILES);
      const printed = await followDocs(folder, fromTarball, packed.tarball, withNewTools());
      expect(printed.stdout).toContain('The default back end is native.');
      expect(printed.stdout + printed.stderr).not.toMatch(/script|approve/i);
      await expectToWork(folder, 'native');
    });

    test('with no prebuild runs on WASM, until the command that `doctor` names', async () => {
      const [folder, env] = [emptyProject(FILES), withNewTools()];
      const { stdout } = await followDocs(folder, fromTarball, bareTarball, env);
      expect(stdout).toMatch(/run `npx thundering compile`[^]*back end is wasm/);
      await followDocs(folder, 'npx thundering compile', '', env);
      await expectToWork(folder, 'native');
    });
  });

  test('whose prebuild does not load runs on WASM', async () => {
    const folder = project(FILES);
    const prebuilds = 'node_modules/thundering/prebuilds';
    cpSync(join(packageFolder, 'prebuilds/linux-arm64'), join(folder, prebuilds, 'linux-x64'), {
      recursive: true,
    });
    expect(await expectToWork(folder, 'wasm')).toMatch(
      /the addon did not load \(.*thundering\.node/,
    );
  });

  test('a fresh clone, made as on Windows and with no compiler, starts and tests', async () => {
    const folder = join(emptyProject(), 'clone');
    await run(repository, ['git', 'clone', '--config=core.autocrlf=true', '.', folder]);
    expect((await run(folder, ['git', 'ls-files', '--eol'])).stdout).not.toContain('w/crlf');
    const env = withoutCompilers();
    const start = await run(folder, ['npm', 'start'], env);
    expect(start.stderr).toContain('runs on WASM');
    expect(start.stdout).toContain(vectors.words[0].first);

    const files = ['api/addon.test', 'api/backends.test', 'api/vectors.test'];
    const { stdout, stderr } = await run(folder, ['npm', 'test', '--', ...files], env);
    expect(stderr).toMatch(/no compiler, so the tests run on WASM/);
    expect(stdout).toMatch(/Tests +\d+ passed \| \d+ skipped/);
  });

  test('npm pack builds no foreign prebuild, and packs those that are up to date', async () => {
    const folder = join(emptyProject(), 'clone');
    await run(repository, ['git', 'clone', '.', folder]);
    symlinkSync(join(projectRoot, 'node_modules'), join(folder, 'node_modules'));
    const prebuilds = join(folder, 'prebuilds');
    for (const target of ['linux-x64', 'win32-x64']) {
      cpSync(join(packageFolder, 'prebuilds', target), join(prebuilds, target), {
        recursive: true,
      });
    }
    const stderrOf = async (script) => (await run(folder, ['npm', 'run', script])).stderr;
    expect(await stderrOf('prepack')).toMatch(
      /^The package will use WASM on linux-arm64, linux-x64-musl\./,
    );
    expect(readdirSync(prebuilds)).toEqual(['linux-x64', 'win32-x64']);

    await expect(run(folder, ['npm', 'run', 'prepublishOnly'])).rejects.toThrow(
      /no prebuild for darwin-arm64.*prebuilds\.yml/,
    );

    appendFileSync(join(prebuilds, 'win32-x64/sources.sha256'), '0');
    expect(await stderrOf('prebuilds')).toMatch(/win32-x64, which is out of date/);
    expect(readdirSync(prebuilds)).toEqual(['linux-x64']);

    // Not through npm, which would go on to compile.
    appendFileSync(join(folder, 'native/addon/addon.cpp'), '\n');
    const remove = `(await import('./scripts/prebuilds/prebuilds.mjs')).removeStalePrebuilds()`;
    await run(folder, [process.execPath, '--input-type=module', '-e', remove]);
    expect(readdirSync(prebuilds)).toEqual([]);
  });

  test('cmake-js builds an addon that gives the same values', async () => {
    const cmakeJs = [process.execPath, 'node_modules/cmake-js/bin/cmake-js'];
    const flags = ['--out=out/cmake-js', '--CDTHUNDERING_WERROR=ON'];
    const { npm_config_nodedir } = gypEnvironment();
    await run(projectRoot, [...cmakeJs, 'build', ...flags], { npm_config_nodedir });

    const folder = project(FILES);
    const installed = join(folder, 'node_modules/thundering');
    rmSync(join(installed, 'prebuilds'), { recursive: true });
    mkdirSync(join(installed, 'build/Release'), { recursive: true });
    const addon = 'Release/thundering.node';
    cpSync(join(projectRoot, 'out/cmake-js', addon), join(installed, 'build', addon));
    await expectToWork(folder, 'native');
  });
});

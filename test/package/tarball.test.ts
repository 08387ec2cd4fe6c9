import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { linkProblems } from '../docs/links.js';
import { run, tool } from './support/commands.js';
import { packageFolder, packed } from './support/projects.js';

const read = (path) => readFileSync(join(packageFolder, path), 'utf8');

test('it holds the package and what a source build needs, and nothing else', () => {
  const allowed = [
    /^(package\.json|README\.md|CONTRIBUTING\.md|bench\/results\.md|LICENSE|NOTICE)$/,
    /^dist\/binding\.gyp$/,
    /^docs\/([\w-]+\.md|images\/[\w-]+\.(png|svg))$/,
    /^(examples\/.*|test\/vectors\.json)$/,
    /^dist\/.*\.(c?js(\.map)?|d\.c?ts|wasm)$/,
    /^lib\/.*\.(ts|js)$/,
    /^prebuilds\/[\w-]+\/(thundering\.node|sources\.sha256|LICENSES\.txt)$/,
    /^native\/[\w-]+\.cjs$/,
    /^native\/(core|addon|fpga\/driver|fpga\/contract)\/.*(\.cpp|\.h|sources\.txt)$/,
  ];
  expect(packed.files.filter((path) => !allowed.some((kind) => kind.test(path)))).toEqual([]);
});

test('it has nothing that an installer would run', () => {
  const { scripts, gypfile } = JSON.parse(read('package.json'));
  expect(
    Object.keys(scripts).filter((name) => /^((pre|post)?install|prepare)$/.test(name)),
  ).toEqual([]);
  expect(gypfile).toBe(false);
  expect(packed.files).not.toContain('binding.gyp');
});

test('every link of its pages leads somewhere', () => {
  const pages = packed.files.filter((path) => path.endsWith('.md'));
  expect(pages).toContain('docs/guide.md');
  const problems = pages.flatMap((path) =>
    linkProblems(join(packageFolder, path)).map((problem) => `${path}: ${problem}`),
  );
  expect(problems).toEqual([]);
});

test('it holds the pages that its messages name', () => {
  const named = packed.files
    .filter((path) => /\.c?js$/.test(path))
    .flatMap((path) => read(path).match(/docs\/[\w/-]+\.md/g) ?? []);
  expect(named).toContain('docs/install.md');
  expect(named.filter((path) => !packed.files.includes(path))).toEqual([]);
});

test('no file names the folder that it was built in', () => {
  expect(packed.files.filter((path) => read(path).includes(projectRoot))).toEqual([]);
});

test('NOTICE has the licence of each package that is compiled in', () => {
  const code = packed.files.filter((path) => /^dist\/.*js$/.test(path)).map(read);
  const marks = code.join('\n').matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)\//gm);
  expect(new Set(Array.from(marks, ([, name]) => name))).toEqual(
    new Set(['base64-arraybuffer', 'fflate']),
  );
  for (const path of [
    'base64-arraybuffer/LICENSE',
    'fflate/LICENSE',
    'node-addon-api/LICENSE.md',
  ]) {
    const licence = readFileSync(join(projectRoot, 'node_modules', path), 'utf8');
    expect(read('NOTICE')).toContain(licence.replaceAll('\r', '').trim());
  }
});

test('publint has nothing to say', async () => {
  const publint = [process.execPath, tool('.bin/publint'), 'run', '--strict', packed.tarball];
  expect((await run(packed.scratch, publint)).stdout).toContain('All good');
});

test('attw finds no problem', async () => {
  const attw = [process.execPath, tool('.bin/attw'), '--no-definitely-typed', packed.tarball];
  expect((await run(packed.scratch, attw)).stdout).toContain('No problems found');
});

const { stdout: lockFiles } = await run(projectRoot, ['git', 'ls-files', '*package-lock.json']);

test.each(lockFiles.trim().split('\n'))('%s names no registry', (path) => {
  const { packages } = JSON.parse(readFileSync(join(projectRoot, path)));
  expect(Object.keys(packages).filter((name) => packages[name].resolved)).toEqual([]);
});

describe.each([
  ['linux-x64', 'X86-64'],
  ['linux-arm64', 'AArch64'],
])('the prebuild for %s', (target, machine) => {
  const readelf = async (flag) =>
    (await run(packageFolder, ['readelf', '-W', flag, `prebuilds/${target}/thundering.node`]))
      .stdout;

  test('is for that CPU, and links only to libraries that Node does', async () => {
    expect(await readelf('--file-header')).toContain(machine);
    const needed = (await readelf('--dynamic')).match(/(?<=Shared library: \[)[^\]]+/g);
    expect(needed.filter((name) => !/^(lib(c|m|stdc\+\+|gcc_s)\.|ld-linux)/.test(name))).toEqual(
      [],
    );
  });

  // What Node 20's own Linux binaries ask for: glibc 2.28 and the libraries of GCC 8.
  const FLOORS = { GLIBC: '2.28', GLIBCXX: '3.4.25', CXXABI: '1.3.11', GCC: '7.0.0' };

  test('needs no newer system than Node 20', async () => {
    const symbols = [...(await readelf('--dyn-syms')).matchAll(/UND \S+@([A-Z]+)_([\d.]+)/g)];
    expect(symbols.length).toBeGreaterThan(10);
    const tooNew = symbols.filter(
      ([, library, version]) => version.localeCompare(FLOORS[library], 'en', { numeric: true }) > 0,
    );
    expect(
      tooNew.map(([symbol]) => symbol),
      'see scripts/prebuilds/old-linux.h',
    ).toEqual([]);
  });

  test('cannot make the external buffers that Electron refuses', async () => {
    const symbols = await readelf('--dyn-syms');
    expect(symbols).toContain('napi_get_typedarray_info');
    expect(symbols).not.toMatch(/create_external_(array)?buffer/);
  });
});

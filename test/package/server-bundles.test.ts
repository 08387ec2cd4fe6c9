import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { esbuild, vite, webpack } from './support/bundlers.js';
import { runForJson, tool } from './support/commands.js';
import { expectReport, program } from './support/programs.js';
import { emptyProject, project } from './support/projects.js';

const SOURCES = { 'main.mjs': program('import'), 'main.cjs': program('require') };

const withEsbuild = (entry, format) => async (folder) => {
  const outfile = format === 'esm' ? 'dist/main.mjs' : 'dist/main.cjs';
  await esbuild(folder, { entryPoints: [entry], platform: 'node', format, minify: true, outfile });
  return outfile;
};

const withWebpack = (entry) => async (folder) => {
  await webpack(folder, { entry, target: 'node', filename: 'main.cjs' });
  return 'dist/main.cjs';
};

const withVite = (config) => async (folder) => {
  if (config) writeFileSync(join(folder, 'vite.config.mjs'), `export default ${config};`);
  await vite(folder, ['--ssr', 'main.mjs']);
  return 'dist/main.mjs';
};

test.concurrent.each([
  ['esbuild, import to ESM', withEsbuild('main.mjs', 'esm')],
  ['esbuild, import to CommonJS', withEsbuild('main.mjs', 'cjs')],
  ['esbuild, require', withEsbuild('main.cjs', 'cjs')],
  ['webpack, import', withWebpack('./main.mjs')],
  ['webpack, require', withWebpack('./main.cjs')],
  ['vite, with ssr.noExternal', withVite('{ ssr: { noExternal: true } }')],
])('%s: native beside node_modules, and WASM away from it', async (_, bundle) => {
  const folder = project(SOURCES);
  const output = await bundle(folder);
  expectReport(await runForJson(folder, [process.execPath, output]), 'native');

  const elsewhere = emptyProject();
  cpSync(join(folder, 'dist'), join(elsewhere, 'dist'), { recursive: true });
  // webpack writes the package's absolute path into the bundle.
  rmSync(folder, { recursive: true });
  expectReport(await runForJson(elsewhere, [process.execPath, output]), 'wasm');
});

test('vite leaves the package out of a server bundle by default', async () => {
  const folder = project(SOURCES);
  expectReport(await runForJson(folder, [process.execPath, await withVite()(folder)]), 'native');
});

test("vite's dev server, which cannot inline CommonJS, can inline the package", async () => {
  const folder = project({
    'serve.mjs': `import { createServer } from '${tool('vite/dist/node/index.js')}';
      const server = await createServer({ ssr: { noExternal: true }, server: { ws: false } });
      const { createRng } = await server.ssrLoadModule('thundering');
      console.log(JSON.stringify(createRng(1).backend));
      await server.close();`,
  });
  expect(await runForJson(folder, [process.execPath, 'serve.mjs'])).toBe('native');
});

test('a bundle that imports and requires the package has one engine', async () => {
  const folder = project({
    'main.mjs': `import { createRng } from 'thundering';
      console.log(createRng === require('thundering').createRng);`,
  });
  const output = await withEsbuild('main.mjs', 'cjs')(folder);
  expect(await runForJson(folder, [process.execPath, output])).toBe(true);
});

test("a bundle does not load another version's addon", async () => {
  const folder = project({
    'main.mjs': `import { backends } from 'thundering'; console.log(JSON.stringify(backends()));`,
  });
  const output = await withEsbuild('main.mjs', 'esm')(folder);
  const path = join(folder, 'node_modules/thundering/package.json');
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path)), version: '99.0.0' }));
  const backends = await runForJson(folder, [process.execPath, output]);
  expect(backends.find(({ name }) => name === 'native').reason).toMatch(
    /holds version .* 99\.0\.0/,
  );
});

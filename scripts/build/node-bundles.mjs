// Builds dist/node, where `import`, `require`, the command and simulate's workers share one engine.
// It is CommonJS, which both loaders can load on every Node that we support. Monte Carlo is a second
// file, so that other programs start no slower. Each of the two exports a table of the modules of lib/
// that other files need from it, and those files are bundled with stubs that read the table.
import { chmodSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import { deflateRawSync } from 'node:zlib';
import { build } from 'esbuild';
import { bundle, compile, inDist, PACKED_WORKER, writeCommonJsEntry, writeIn } from './compile.mjs';
import { projectRoot } from '../support/run.mjs';

const WORKER = 'lib/montecarlo/simulate/threads/worker.ts';

/**
 * @typedef {object} SharedFile
 * @property {string} name In dist/node.
 * @property {Set<string>} modules All that its entry point reaches.
 * @property {Map<string, string[]>} table The names to export, by module.
 */

/** @param {string} name @param {string} entry @returns {Promise<SharedFile>} */
async function sharedFile(name, entry) {
  const { metafile } = await compile('node', { entryPoints: [`lib/${entry}.ts`] });
  return { name, modules: new Set(Object.keys(metafile.inputs)), table: new Map() };
}

/**
 * A module's `export *` lines, and its other exports. The table would freeze an `export let`, so
 * those are left out, and importing one fails the build.
 * @param {string} path
 */
async function exportsOf(path) {
  const source = readFileSync(path, 'utf8');
  const options = /** @type {const} */ ({ format: 'esm', metafile: true, write: false });
  const { metafile } = await build({ entryPoints: [path], ...options });
  const [{ exports }] = Object.values(metafile.outputs);
  return {
    stars: source.match(/^export \* from .*/gm) ?? [],
    names: exports.filter((name) => !new RegExp(`^export let ${name}\\b`, 'm').test(source)),
  };
}

/**
 * Replaces each module that one of `files` holds by a stub, and enters it in that file's table.
 * @param {SharedFile[]} files
 * @param {'esm' | 'cjs'} format
 * @returns {import('esbuild').Plugin}
 */
function stubsFor(files, format) {
  // An `import` would make Node scan the whole file for its exports.
  const load = format === 'cjs' ? 'require' : 'createRequire(import.meta.url)';
  return {
    name: 'stubs',
    setup({ onLoad, onResolve }) {
      onResolve({ filter: /^\.\/\w+\.cjs$/ }, () => ({ external: true }));
      onLoad({ filter: /\.ts$/ }, async ({ path }) => {
        const module = relative(projectRoot, path).replaceAll('\\', '/');
        const file = files.find(({ modules }) => modules.has(module));
        if (!file) return undefined;
        const { stars, names } = await exportsOf(path);
        file.table.set(module, names);
        const lines = [
          ...(format === 'esm' ? [`import { createRequire } from 'node:module';`] : []),
          `export const { ${names.join(', ')} } = ${load}('./${file.name}')['${module}'];`,
        ];
        return { contents: [...lines, ...stars].join('\n'), loader: 'ts' };
      });
    },
  };
}

/**
 * Writes a shared file, once its table is complete, and its entry points for both loaders.
 * @param {SharedFile} file
 * @param {string} entry
 * @param {string[]} names The entry point's exports.
 * @param {SharedFile[]} dependencies
 */
async function writeShared({ name, table }, entry, names, dependencies) {
  const rows = [...table.set(`lib/${entry}.ts`, names)].sort().map(([module, list], row) => {
    // Local names have the row's number, since two modules may export the same name.
    const pairs = (/** @type {string} */ separator) =>
      list.map((each) => `${each}${separator}${each}${row}_`).join();
    return `import { ${pairs(' as ')} } from './${module}';
      module.exports['${module}'] = { ${pairs(': ')} };`;
  });
  await bundle('node', {
    stdin: { contents: rows.join('\n'), resolveDir: projectRoot },
    outfile: `dist/node/${name}`,
    format: 'cjs',
    plugins: [stubsFor(dependencies, 'cjs')],
  });
  const path = `${entry.includes('/') ? '..' : '.'}/${name}`;
  writeCommonJsEntry(`node/${entry}.cjs`, `require('${path}')['lib/${entry}.ts']`, names);
  writeIn(`node/${entry}.js`, `export { ${names.join(', ')} } from './index.cjs';\n`);
}

/** The worker of `simulate`, whole, for a program that is bundled and moved away from the package. */
async function packWorker() {
  const options = /** @type {const} */ ({ format: 'iife', minify: true });
  const { outputFiles } = await compile('node', { entryPoints: [WORKER], ...options });
  const text = deflateRawSync(outputFiles[0].text, { level: 9 }).toString('base64');
  writeIn(PACKED_WORKER, `module.exports = '${text}';\n`);
}

/** @param {Record<string, string[]>} names The exports of each entry point. */
export async function buildNodeBundles(names) {
  const [engine, monteCarlo] = await Promise.all([
    sharedFile('thundering.cjs', 'index'),
    sharedFile('montecarlo.cjs', 'montecarlo/index'),
  ]);
  await Promise.all([
    packWorker(),
    bundle('node', {
      entryPoints: { 'simulate-worker': WORKER },
      outdir: 'dist/node',
      plugins: [stubsFor([engine], 'esm')],
    }),
    bundle('node', {
      entryPoints: { cli: 'lib/cli/main.ts' },
      outdir: 'dist/node',
      chunkNames: 'cli-[name]-[hash]',
      splitting: true,
      plugins: [stubsFor([engine, monteCarlo], 'esm')],
    }),
  ]);
  chmodSync(inDist('node/cli.js'), 0o755);
  await writeShared(monteCarlo, 'montecarlo/index', names['montecarlo/index'], [engine]);
  await writeShared(engine, 'index', names.index, []);
}

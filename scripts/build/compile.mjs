// Runs esbuild on lib/ for one runtime, and writes its output with source maps.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { decode, encode } from '@jridgewell/sourcemap-codec';
import { build } from 'esbuild';
import { inOneFunction } from './one-function.mjs';
import { projectRoot } from '../support/run.mjs';
import { committedWasm } from './wasm.mjs';

/** @import { BuildOptions, Plugin } from 'esbuild' */
/** @typedef {'node' | 'browser' | 'workerd'} Runtime A file of lib/platform. */

export const PACKED_WORKER = 'node/simulate-packed-worker.cjs';

/** @param {string} path */
export const inDist = (path) => join(projectRoot, 'dist', path);

/** @param {string} path Relative to dist/. @param {string} contents */
export function writeIn(path, contents) {
  mkdirSync(dirname(inDist(path)), { recursive: true });
  writeFileSync(inDist(path), contents);
}

/** @type {Promise<Uint8Array> | undefined} */
let deflatedWasm;

/** By Zopfli, which makes every browser's download 2 kB smaller than zlib does. */
async function deflateWasm() {
  const { deflateAsync } = await import('@gfx/zopfli');
  return deflateAsync(readFileSync(committedWasm), { numiterations: 3, blocksplittingmax: 30 });
}

/**
 * Supplies `#wasm-module`, `#wasm-text` and `#packed-worker`, and cuts package.json to its version.
 * @type {Plugin}
 */
const generatedModules = {
  name: 'generated-modules',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^#wasm-module$/ }, () => ({ path: './thundering.wasm', external: true }));
    onResolve({ filter: /^#packed-worker$/ }, () => ({
      path: `../${PACKED_WORKER}`,
      external: true,
    }));
    onResolve({ filter: /^#wasm-text$/ }, () => ({ path: 'text', namespace: 'wasm' }));
    onLoad({ filter: /./, namespace: 'wasm' }, async () => ({
      contents: await (deflatedWasm ??= deflateWasm()),
      loader: 'base64',
    }));
    onLoad({ filter: /[/\\]package\.json$/ }, ({ path }) => {
      const { version } = JSON.parse(readFileSync(path, 'utf8'));
      return { contents: JSON.stringify({ version }), loader: 'json' };
    });
  },
};

/**
 * Bundles in memory.
 * @param {Runtime} runtime
 * @param {BuildOptions} options
 */
export function compile(runtime, { format = 'esm', define, plugins = [], ...options }) {
  const platform = runtime === 'node' ? 'node' : 'browser';
  const isModule = format === 'esm';
  return build({
    absWorkingDir: projectRoot,
    platform,
    format,
    target: 'es2022',
    bundle: true,
    alias: {
      '#platform': `./lib/platform/${runtime}.ts`,
      '#native': `./lib/backends/cpu/${runtime === 'node' ? '' : 'no-'}native.ts`,
      '#fpga': `./lib/backends/fpga/${platform}.ts`,
      '#threads': `./lib/montecarlo/simulate/threads/${platform}.ts`,
    },
    plugins: [...plugins, generatedModules],
    // Or a linked node_modules would put its real path in the output.
    preserveSymlinks: true,
    logLevel: 'warning',
    // esbuild leaves this out for sources that are ES modules.
    ...(!isModule && { banner: { js: '"use strict";' } }),
    define: {
      'globalThis.THUNDERING_IS_LITE': 'undefined',
      ...(!isModule && { 'import.meta.url': '""' }),
      ...define,
    },
    ...options,
    metafile: true,
    write: false,
  });
}

/**
 * Keeps what a stack trace needs, the file and the line, in a fifth of the bytes. The package holds
 * lib/ itself. Other sources are given as empty, since bundlers warn of any that they cannot read.
 * @param {{ sources: string[], mappings: string }} map
 */
function shrink(map) {
  const lines = decode(map.mappings).map((segments) =>
    segments.filter(([, file, line], i) => {
      const before = segments[i - 1];
      return !before || file !== before[1] || line !== before[2];
    }),
  );
  const sourcesContent = map.sources.map((path) => (/^(\.\.\/)+lib\//.test(path) ? null : ''));
  return { ...map, mappings: encode(lines), sourcesContent };
}

/**
 * Bundles into dist/, each file with its source map.
 * @param {Runtime} runtime
 * @param {BuildOptions} options
 * @param {{ wrapsChunks?: boolean }} [settings] Whether shared chunks go through `inOneFunction`.
 */
export async function bundle(runtime, options, { wrapsChunks = false } = {}) {
  const { metafile, outputFiles } = await compile(runtime, { ...options, sourcemap: 'external' });
  const texts = new Map(outputFiles.map(({ path, text }) => [path, text]));
  for (const [path, { entryPoint }] of Object.entries(metafile.outputs)) {
    if (path.endsWith('.map')) continue;
    let code = /** @type {string} */ (texts.get(join(projectRoot, path)));
    const map = JSON.parse(/** @type {string} */ (texts.get(join(projectRoot, `${path}.map`))));
    if (wrapsChunks && entryPoint === undefined) {
      code = inOneFunction(code);
      // In a map, `;` skips the line that the wrapper adds.
      map.mappings = `;${map.mappings}`;
    }
    const name = relative('dist', path);
    writeIn(name, `${code}//# sourceMappingURL=${basename(path)}.map\n`);
    writeIn(`${name}.map`, JSON.stringify(shrink(map)));
  }
  return metafile;
}

/**
 * Writes an entry point for `require`, whose names Node can find without running it.
 * @param {string} path Relative to dist/.
 * @param {string} source An expression for the object that has the names.
 * @param {string[]} names
 */
export function writeCommonJsEntry(path, source, names) {
  const properties = names.map((name) => `exports.${name} = all.${name};\n`).join('');
  writeIn(path, `'use strict';\nconst all = ${source};\n${properties}`);
}

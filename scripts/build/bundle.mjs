// Builds the JavaScript of dist/. package.json's `exports` says which file each runtime gets.
// The engine is built six times, since no one form of it loads everywhere:
// - node/thundering.cjs, for Node, Bun and Deno.
// - node-module/, for server bundlers, since some, such as Vite's dev server, cannot load CommonJS.
// - node/simulate-packed-worker.cjs, for simulate's workers in a bundle deployed without the package.
// - browser/*.js, with no Node built-ins, for pages and their bundlers.
// - browser/thundering.cjs, for `require` with the browser's conditions, as in Jest's jsdom.
// - workerd/, which imports a .wasm file, since workerd may not compile one from bytes.
import { copyFileSync, rmSync } from 'node:fs';
import { bundle, compile, inDist, writeCommonJsEntry, writeIn } from './compile.mjs';
import { buildNodeBundles } from './node-bundles.mjs';
import { projectRoot } from '../support/run.mjs';
import { committedWasm } from './wasm.mjs';

/** @import { BuildOptions, Plugin } from 'esbuild' */

/** These share the back ends, and differ by runtime. */
export const ENTRIES = ['index', 'montecarlo/index'];

/** These hold no back end, and are the same for every runtime. */
export const PLAIN_ENTRIES = ['lite/index', 'adapters/index', 'webgpu/index'];

/**
 * One ES module for each entry point, and a chunk for the engine that they share.
 * @param {import('./compile.mjs').Runtime} runtime
 * @param {string} folder In dist/.
 * @param {string[]} [files] For ENTRIES, with no extension.
 * @returns {Promise<Record<string, string[]>>} The names that each entry point exports.
 */
async function bundleInChunks(runtime, folder, files = ENTRIES) {
  const entryPoints = ENTRIES.map((entry, i) => ({ in: `lib/${entry}.ts`, out: files[i] }));
  const options = { entryPoints, outdir: `dist/${folder}`, splitting: true };
  const { outputs } = await bundle(runtime, options, { wrapsChunks: true });
  return Object.fromEntries(
    ENTRIES.map((entry, i) => [entry, outputs[`dist/${folder}/${files[i]}.js`].exports]),
  );
}

/** @param {Record<string, string[]>} names The exports of each entry point. */
async function bundleForBrowserRequire(names) {
  const contents = ENTRIES.map((entry) => `export * from './lib/${entry}.ts';\n`).join('');
  await bundle('browser', {
    stdin: { contents, resolveDir: projectRoot },
    outfile: 'dist/browser/thundering.cjs',
    format: 'cjs',
  });
  for (const entry of ENTRIES) {
    const source = `require('${entry.includes('/') ? '..' : '.'}/thundering.cjs')`;
    writeCommonJsEntry(`browser/${entry}.cjs`, source, names[entry]);
  }
}

/** ES2020 with no class fields, which React Native's compiler would rewrite. */
const FOR_REACT_NATIVE = {
  target: 'es2020',
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
};

/** `minifySyntax` is what removes the calls of lib/common/verbose.ts. */
const LITE = {
  ...FOR_REACT_NATIVE,
  entryPoints: ['lib/lite/index.ts'],
  define: { 'globalThis.THUNDERING_IS_LITE': 'true' },
  minifySyntax: true,
  // Names that never leave the bundle, which a user's minifier cannot know. List none that a
  // distribution uses on a generator's cursor, since the two may come from different bundles.
  mangleProps:
    /^(polynomial|multiplier|addend|following|refusesArrayFrom|isStrict|optional|advice|firstStream|checkFree|refillSize|seekOutside|loadState|moveTo|spawn|origin|start|largest)$/,
};

/** @param {'esm' | 'cjs'} format */
async function bundlePlainEntries(format) {
  const file = format === 'esm' ? 'index.js' : 'index.cjs';
  /** So that a program with both the adapters and lite has one copy of lite. @type {Plugin} */
  const externalLite = {
    name: 'external-lite',
    setup({ onResolve }) {
      onResolve({ filter: /\/lite\/index\.js$/ }, () => ({
        path: `../lite/${file}`,
        external: true,
      }));
    },
  };
  /** @type {(entry: string, options?: BuildOptions) => Promise<unknown>} */
  const bundleEntry = (entry, options) =>
    bundle('browser', {
      entryPoints: [`lib/${entry}/index.ts`],
      outfile: `dist/${entry === 'webgpu' ? '' : 'browser/'}${entry}/${file}`,
      format,
      ...options,
    });
  await Promise.all([
    bundleEntry('lite', LITE),
    bundleEntry('adapters', { ...FOR_REACT_NATIVE, plugins: [externalLite] }),
    bundleEntry('webgpu'),
  ]);
}

/** Builds the JavaScript of dist/ from lib/ and the committed WASM module. */
export async function buildBundles() {
  for (const folder of ['node', 'node-module', 'browser', 'workerd', 'webgpu']) {
    rmSync(inDist(folder), { recursive: true, force: true });
  }
  const names = await bundleInChunks('browser', 'browser');
  await Promise.all([
    buildNodeBundles(names),
    // With no subfolder, since `#packed-worker` becomes a path that starts with ../node.
    bundleInChunks('node', 'node-module', ['index', 'montecarlo']),
    bundleInChunks('workerd', 'workerd'),
    bundleForBrowserRequire(names),
    bundlePlainEntries('esm'),
    bundlePlainEntries('cjs'),
    // With no map, since users copy this file alone.
    compile('browser', { ...LITE, format: 'iife', globalName: 'thundering', minify: true }).then(
      ({ outputFiles }) => writeIn('browser/thundering-lite.min.js', outputFiles[0].text),
    ),
  ]);
  copyFileSync(committedWasm, inDist('workerd/thundering.wasm'));
}

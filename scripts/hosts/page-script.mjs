import { join } from 'node:path';
import { build } from 'esbuild';
import { manualFiles } from './manual.mjs';
import { projectRoot } from '../support/run.mjs';
import { filesOf } from './serve.mjs';

/**
 * Bundles a module for a page, as a user of the built package would.
 * @param {string} entry Relative to the project's root.
 * @param {import('esbuild').BuildOptions} [options]
 */
export async function pageScript(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: projectRoot,
    entryPoints: [entry],
    // Our own tsconfig.json would lead 'thundering' to its sources.
    tsconfigRaw: {},
    bundle: true,
    format: 'esm',
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

/** The demo page and the manual that it links to, for `serve`. */
export async function demoFiles() {
  const script = await pageScript('examples/browser/main.ts', { minify: true });
  return {
    ...manualFiles('/README.md'),
    ...filesOf(join(projectRoot, 'examples/browser')),
    '/main.js': script,
  };
}

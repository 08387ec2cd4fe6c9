import { join } from 'node:path';
import { projectRoot } from './run.mjs';

/**
 * Keeps the CPU's back ends, and the distributions that a GPU lacks, out of thundering/webgpu.
 * @type {import('esbuild').Plugin}
 */
export const webgpuOnly = {
  name: 'webgpu-only',
  setup({ onResolve }) {
    /** @param {string} name */
    const bundled = (name) => () => ({ path: join(projectRoot, 'lib/webgpu/bundled', name) });
    onResolve({ filter: /\/families\/index\.js$/ }, bundled('families.ts'));
    onResolve({ filter: /\/cpu\/single-draw\.js$/ }, bundled('single-draw.ts'));
  },
};

import { defineConfig } from 'vitest/config';

/** Anchored, since the checkout may itself be under a folder named dist. Vite's paths use `/`. */
const DIST = new RegExp(
  `^${import.meta.dirname.replaceAll('\\', '/').replace(/[$()*+.?[\]^{|}]/g, '\\$&')}/dist/`,
);

/** Folders of test/ that need more than Node and a compiler. Each has a suite in scripts/suites. */
const SLOW = ['fpga', 'cluster', 'package', 'browser', 'rtl', 'docs', 'webgpu'];

/** Half of the quick project's time. A bare `npm test` skips them, and the api suite does not. */
const LONG = [
  'test/{cli,quality}/**',
  'test/**/{command,command-files,*-fit}.test.ts',
  'test/simulate/until.test.ts',
  'test/montecarlo/pi.test.ts',
];

/** @param {string} name @param {string[]} include @param {string[]} exclude @param {number} testTimeout */
const project = (name, include, exclude, testTimeout) => ({
  test: {
    name,
    include,
    exclude: [...exclude, '**/node_modules/**'],
    testTimeout,
    hookTimeout: testTimeout,
    ...(name === 'package' && {
      globalSetup: 'test/package/support/global-setup.ts',
      maxConcurrency: 2,
    }),
    // The tests import the built package, which Node must load as it would for a user.
    server: { deps: { external: [DIST] } },
  },
});

const notQuick = [
  ...SLOW.map((name) => `test/${name}/**`),
  ...(process.env.THUNDERING_TEST_WITHOUT_LONG ? LONG : []),
];

export default defineConfig({
  test: {
    // By default vitest leaves a core idle, which on two cores is half of them.
    maxWorkers: '100%',
    projects: [
      project('quick', ['test/**/*.test.ts'], notQuick, 120_000),
      ...SLOW.map((name) => project(name, [`test/${name}/**/*.test.ts`], [], 600_000)),
    ],
  },
});

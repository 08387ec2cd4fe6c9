// The vitest configuration of `npm test` where there is no compiler.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitest/config';
import usual from '../../vitest.config.js';
import { projectRoot } from './run.mjs';

/** @import { Reporter } from 'vitest/node' */

const quick = /** @type {{ test: { name: string, exclude: string[] } }[]} */ (
  usual.test?.projects ?? []
)
  .map(({ test }) => test)
  .filter(({ name }) => name === 'quick')[0];

/** The test files that load the addon themselves. */
const loadingAddon = readdirSync(join(projectRoot, 'test'), { withFileTypes: true })
  .filter((entry) => entry.isDirectory() && !quick.exclude.includes(`test/${entry.name}/**`))
  .flatMap(({ name: folder }) =>
    readdirSync(join(projectRoot, 'test', folder)).map((name) => `test/${folder}/${name}`),
  )
  .filter((path) => path.endsWith('.test.ts'))
  .filter((path) => readFileSync(join(projectRoot, path), 'utf8').includes('/thundering.node'));

/** @type {Reporter} */
const listSkipped = {
  onTestRunEnd(modules) {
    const names = modules.flatMap((module) =>
      [...module.children.allTests('skipped')]
        .filter((test) => 'needsAddon' in test.meta())
        .map((test) => `${module.relativeModuleId} > ${test.fullName}`),
    );
    console.log(
      'Skipped for want of the addon: the native half of each test of both back ends, and',
    );
    console.log([...loadingAddon, ...names].map((name) => `  ${name}\n`).join(''));
  },
};

export default defineConfig({
  root: projectRoot,
  test: {
    reporters: ['default', listSkipped],
    projects: [
      {
        root: projectRoot,
        test: {
          ...quick,
          exclude: [...quick.exclude, ...loadingAddon],
          setupFiles: ['test/support/without-addon.ts'],
        },
      },
    ],
  },
});

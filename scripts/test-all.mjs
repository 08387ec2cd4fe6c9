// npm run test:all [-- SUITE… --lint]: installs what the suites of scripts/suites need, and runs them.
// With --lint, the linters must pass first.
import { existsSync, readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { installDebianPackages } from './support/debian.mjs';
import { installPackages } from './support/install.mjs';
import { startLinters } from './support/linters.mjs';
import { finish, main, projectRoot, start } from './support/run.mjs';
import { setUp } from './build/set-up.mjs';

const ADDON_TOOLS = ['ccache', 'g++', 'make', 'python3'];
const CCACHE_LINKS = '/usr/lib/ccache';

/** The suites compile the same sources many times over, so Debian's ccache stands in for the compilers. */
function useCompilerCache() {
  if (!existsSync(CCACHE_LINKS)) return;
  process.env.PATH = `${CCACHE_LINKS}:${process.env.PATH}`;
  process.env.CCACHE_BASEDIR ??= projectRoot;
  process.env.CCACHE_NOHASHDIR ??= 'true';
}

/** @param {string[]} asked */
function suiteNames(asked) {
  const files = readdirSync(new URL('suites', import.meta.url));
  const all = files.map((file) => file.replace(/\.mjs$/, '')).sort();
  const unknown = asked.find((name) => !all.includes(name));
  if (unknown) throw new Error(`There is no suite ${unknown}. The suites are: ${all.join(', ')}`);
  return asked.length > 0 ? asked : all;
}

/** @param {string} name */
const urlOf = (name) => new URL(`suites/${name}.mjs`, import.meta.url).href;

/**
 * Starts a suite's `build` in a process of its own.
 * @param {string} name
 * @param {boolean} isLowPriority
 */
function startBuild(name, isLowPriority) {
  const build = `import(${JSON.stringify(urlOf(name))}).then((suite) => suite.default.build())`;
  const script = isLowPriority ? `os.setPriority(Math.max(os.getPriority(), 10)); ${build}` : build;
  const started = start(process.execPath, ['--eval', script]);
  // A failure is reported in the suite's turn.
  started.catch(() => {});
  return started;
}

await main(async () => {
  const options = /** @type {const} */ ({ lint: { type: 'boolean' } });
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  const names = suiteNames(positionals);
  installPackages();
  /** @type {(import('./support/suite.js').Suite & { name: string })[]} */
  const suites = [];
  for (const name of names) suites.push({ name, ...(await import(urlOf(name))).default });
  // On a new machine apt takes over a minute, on one core, so the linters run meanwhile.
  const linters = values.lint ? startLinters() : [];
  installDebianPackages([...ADDON_TOOLS, ...suites.flatMap((suite) => suite.debianPackages)]);
  useCompilerCache();
  await Promise.all([finish(linters), setUp()]);

  // Most suites leave a core idle at times. Those with a build go last, and their builds use that time.
  suites.sort((a, b) => Number('build' in a) - Number('build' in b));
  const builds = suites.map((suite) => suite.build && startBuild(suite.name, !suites[0].build));
  const lines = [];
  for (const [index, suite] of suites.entries()) {
    console.log(`\n== ${suite.name}: ${suite.about}`);
    const began = performance.now();
    let verdict = 'passed';
    try {
      await builds[index];
      await suite.run();
    } catch (error) {
      console.error(error instanceof Error ? error.message : error);
      verdict = 'FAILED';
      process.exitCode = 1;
    }
    const seconds = Math.round((performance.now() - began) / 1000);
    lines.push(`${suite.name.padEnd(12)} ${verdict} in ${seconds} s`);
  }
  console.log(`\n${lines.join('\n')}`);
});

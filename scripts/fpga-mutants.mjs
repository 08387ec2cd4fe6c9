// npm run fpga:mutants: plants faults in a copy of the sources, and fails unless the checks of the
// rtl and driver suites catch each one.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { MUTANTS, plant } from './fpga/mutants.mjs';
import { mapToCells } from './fpga/netlist.mjs';
import { prove, PROVED, simulateFourStates } from './fpga/rtl-checks.mjs';
import { SIMULATED_SIZE } from './fpga/rtl.mjs';
import { pastTheLimits, survey } from './fpga/timing-paths.mjs';
import { cmakeBuild } from './build/cmake.mjs';
import { installDebianPackages } from './support/debian.mjs';
import { main, projectRoot, run } from './support/run.mjs';
import rtlSuite from './suites/rtl.mjs';

const USAGE = `Usage: npm run fpga:mutants -- [NAME or MODULE...] [options]

Plants each fault of scripts/fpga/mutants.mjs, or those named, and stops at the first check that
catches it. All of them take about twenty minutes. Until the sources or tests change, a second run
skips the faults that were caught.

  --list    Only list the faults.
  --again   Skip none.
  --quick   Try only the check that a fault names, and not the others after it.`;

const BUILD = 'out/mutants';
const COPY = `${BUILD}/planted`;
const RESULTS = join(projectRoot, BUILD, 'results.json');

/** Cheapest first. */
const CHECKS = [
  'kernel',
  'stream',
  'normal',
  'pi',
  'option',
  'generator',
  'default_size',
  'proof',
  'four-state',
  'paths',
];

/** @param {'rtl' | 'driver'} suite @param {string} program */
function build(suite, program) {
  const targets = [`${suite}_${program}`, ...(suite === 'driver' ? ['thundering_sound_card'] : [])];
  run('cmake', ['--build', BUILD, '--target', ...targets], { stdio: 'pipe' });
  return join(projectRoot, BUILD, `test/${suite}/${suite}_${program}`);
}

/**
 * Runs a check on the copy. A copy that does not compile is an error, and not a catch.
 * @param {string} check
 * @param {string} module
 * @returns {string | undefined} What it found wrong.
 */
function runCheck(check, module) {
  if (check === 'proof') {
    const top = `thundering_${module}`;
    return top in PROVED ? prove(/** @type {keyof typeof PROVED} */ (top), COPY) : undefined;
  }
  if (check === 'paths') {
    return pastTheLimits(
      survey(mapToCells('thundering_kernel', SIMULATED_SIZE, { folder: COPY })),
    )[0];
  }
  if (check === 'four-state') {
    build('rtl', 'record_traces');
    return simulateFourStates(BUILD, COPY);
  }
  const [bench, cases = ''] = check.split(/: (.*)/);
  const program = bench === 'driver' ? build(bench, 'scenarios') : build('rtl', `${bench}_test`);
  const { status, stdout, stderr } = spawnSync(program, [cases], { encoding: 'utf8' });
  if (status === 0) return undefined;
  const [, name, claim] =
    stdout.match(/^FAIL(?:ED)? +(.*)\n(?:wait status.*\n)? *(?:\S+:\d+: )?(.*)/m) ?? [];
  if (!name) throw new Error(`The ${bench} bench crashed\n${stdout}${stderr}`);
  return `"${name}" ${claim}`;
}

/** What earlier runs found, by a digest of each question and of all that its answer depends on. */
class Results {
  /** @param {boolean} again */
  constructor(again) {
    const sources = ['rtl', 'proofs', 'yosys', 'driver'].map((name) => `native/fpga/${name}`);
    const folders = [...sources, 'test/rtl', 'test/driver'];
    this.sources = createHash('sha256');
    for (const folder of folders.map((path) => join(projectRoot, path))) {
      for (const file of readdirSync(folder).sort()) {
        if (!file.endsWith('.ts')) this.sources.update(readFileSync(join(folder, file)));
      }
    }
    /** @type {Record<string, string>} */
    this.known = !again && existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {};
  }

  /** @param {unknown} question @param {() => string | undefined} answer */
  remember(question, answer) {
    const key = this.sources.copy().update(JSON.stringify(question)).digest('hex');
    const found = this.known[key] ?? answer();
    if (found !== undefined) {
      this.known[key] = found;
      writeFileSync(RESULTS, JSON.stringify(this.known));
    }
    return found;
  }
}

/**
 * A check that fails with no fault planted would catch anything.
 * @param {Results} results
 * @param {string} check
 * @param {string} module
 */
function requirePasses(results, check, module) {
  results.remember(check === 'proof' ? [check, module] : check, () => {
    plant(COPY);
    const fault = runCheck(check, module);
    if (fault) throw new Error(`With no fault planted, ${check} fails: ${fault}`);
    return 'passes';
  });
}

/** @param {import('./fpga/mutants.mjs').Mutant} mutant @param {string[]} others @param {Results} results */
function hunt(mutant, others, results) {
  for (const check of new Set([mutant.check, ...others])) {
    plant(COPY, mutant);
    const fault = runCheck(check, mutant.module);
    if (!fault) continue;
    requirePasses(results, check, mutant.module);
    return `${check.split(':')[0]}: ${fault.slice(0, 140)}`;
  }
  return undefined;
}

await main(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      list: { type: 'boolean' },
      quick: { type: 'boolean', default: false },
      again: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);
  const named = (/** @type {string} */ word) =>
    MUTANTS.filter(({ name, module }) => word === name || word === module);
  const unknown = positionals.find((word) => named(word).length === 0);
  if (unknown) throw new Error(`There is no fault or module "${unknown}". Try --list.`);
  const mutants = positionals.length > 0 ? [...new Set(positionals.flatMap(named))] : MUTANTS;
  if (values.list) return mutants.forEach(({ module, name }) => console.log(module, name));

  installDebianPackages(rtlSuite.debianPackages);
  const defines = { THUNDERING_FPGA: 'ON', THUNDERING_PLANTED: join(projectRoot, plant(COPY)) };
  cmakeBuild('mutants', { defines, targets: ['thundering_verilator_runtime'] });

  const results = new Results(values.again);
  const survivors = mutants.filter((mutant) => {
    const catcher = results.remember(mutant, () =>
      hunt(mutant, values.quick ? [] : CHECKS, results),
    );
    console.log(`${catcher ? 'caught  ' : 'SURVIVED'}  ${mutant.name.padEnd(28)} ${catcher ?? ''}`);
    return !catcher;
  });
  console.log(`\n${mutants.length - survivors.length} of ${mutants.length} faults were caught.`);
  if (survivors.length > 0) process.exitCode = 1;
});

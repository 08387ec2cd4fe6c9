// Runs a command against the simulated card: npm run --silent fpga:sim -- node app.js
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readSize, sizeFlags } from './fpga/flags.mjs';
import { SIMULATED_SIZE } from './fpga/rtl.mjs';
import {
  buildSimulatedCard,
  simulatedCardEnvironment,
  simulatedCardPackages,
  xclbinWith,
} from './fpga/simulated-card.mjs';
import { installDebianPackages } from './support/debian.mjs';
import { main, projectRoot } from './support/run.mjs';
import { setUp } from './build/set-up.mjs';

const SIZE = sizeFlags(2, SIMULATED_SIZE);
const OPTIONS = /** @type {const} */ ({ ...SIZE.options, help: { type: 'boolean', short: 'h' } });

const USAGE = `Usage: npm run fpga:sim -- [options] COMMAND [ARGUMENTS...]

Runs a command with the simulated card. A larger card takes longer to build, and runs more slowly.

${SIZE.help}`;

const BUILT = ['build/Release/thundering.node', 'dist/node/index.js'];

/**
 * @param {string} message
 * @param {number} code
 * @returns {never}
 */
function fail(message, code) {
  console.error(message);
  process.exit(code);
}

/** Our options end where the command starts. @param {string[]} args */
function readCommandLine(args) {
  const { tokens } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const start = tokens.find(({ kind }) => kind === 'positional')?.index ?? args.length;
  const { values } = parseArgs({ args: args.slice(0, start), options: OPTIONS });
  return { values, words: args.slice(start) };
}

/**
 * @param {import('./fpga/u250.mjs').Size} size
 * @returns {import('./fpga/simulated-card.mjs').Variant}
 */
function variantWith({ piUnits, optionUnits, stream }) {
  const isUsual = piUnits === SIMULATED_SIZE.PiUnits && optionUnits === SIMULATED_SIZE.OptionUnits;
  return isUsual && stream ? 'sound' : `${piUnits}-${optionUnits}-${Number(stream)}`;
}

await main(async () => {
  const { values, words } = readCommandLine(process.argv.slice(2));
  if (values.help) return console.log(USAGE);
  const [command, ...args] = words;
  if (!command) fail(USAGE, 2);
  const { dies, ...size } = readSize(values);
  const variant = variantWith(size);

  installDebianPackages(simulatedCardPackages);
  if (!BUILT.every((file) => existsSync(join(projectRoot, file)))) await setUp();
  buildSimulatedCard([variant]);

  const child = spawn(command, args, {
    // npm moves to the project's root, but paths in the command are relative to where it was typed.
    cwd: process.env['INIT_CWD'],
    env: simulatedCardEnvironment({ variant, xclbin: xclbinWith(dies) }),
    stdio: 'inherit',
  });
  for (const signal of /** @type {const} */ (['SIGINT', 'SIGTERM', 'SIGHUP'])) {
    process.on(signal, () => child.kill(signal));
  }
  child.on('error', (error) => fail(`Cannot run ${command}: ${error.message}`, 127));
  child.on('exit', (code, signal) => process.exit(signal ? 128 + constants.signals[signal] : code));
});

// npm run fpga:build: the RTL to an xclbin, through Vivado and Vitis. It has never run with either.
import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { readSize, sizeFlags, wholeNumber } from './fpga/flags.mjs';
import { DEFAULT_SIZE } from './fpga/rtl.mjs';
import { crowding, fitsOneDie, PART, roomFor, USABLE } from './fpga/u250.mjs';
import { printEstimate } from './fpga/vivado-estimate.mjs';
import { main, projectRoot, run } from './support/run.mjs';

const SIZE = sizeFlags(1, DEFAULT_SIZE);

const OPTIONS = /** @type {const} */ ({
  ...SIZE.options,
  estimate: { type: 'boolean', default: false },
  mhz: { type: 'string', default: '300' },
  platform: { type: 'string', default: 'xilinx_u250_gen3x16_xdma_4_1_202210_1' },
  target: { type: 'string', default: 'hw' },
  output: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
});

const USAGE = `Usage: npm run fpga:build -- [options] [-- options for v++]

Builds the kernel with Vitis. This flow has never been run with the real tools.

  --estimate         Only synthesise one compute unit, and report its slack and area. It fails if
                     either makes a link doubtful.
${SIZE.help}
  --mhz N            The clock to aim for (default: ${OPTIONS.mhz.default}).
  --platform NAME    Or the path of an .xpfm file (default: ${OPTIONS.platform.default}).
  --target TARGET    hw, or hw_emu for Vitis's emulator (default: ${OPTIONS.target.default}).
  --output FILE      Logs and reports go in a folder beside it (default: out/vitis/thundering.xclbin).

v++ runs in that folder, so give it absolute paths. Only a --config file may be relative.`;

const KERNEL = 'thundering_kernel';
const VITIS_FOLDER = join(projectRoot, 'native/fpga/vitis');

/** npm moves to the project's root, and leaves the user's folder here. @param {string} path */
const fromUserFolder = (path) => resolve(process.env.INIT_CWD ?? '.', path);

/** @param {ReturnType<typeof parseArgs<{ options: typeof OPTIONS }>>['values']} values */
function readSettings(values) {
  const { platform, target } = values;
  if (target !== 'hw' && target !== 'hw_emu') {
    throw new RangeError(`--target must be hw or hw_emu, not "${target}"`);
  }
  const output =
    values.output === undefined
      ? join(projectRoot, 'out/vitis/thundering.xclbin')
      : fromUserFolder(values.output);
  if (fs.statSync(output, { throwIfNoEntry: false })?.isDirectory()) {
    throw new RangeError(`--output must be a file, but ${output} is a folder`);
  }
  return {
    ...readSize(values),
    estimate: values.estimate,
    mhz: wholeNumber('mhz', values.mhz, 60, 500),
    platform: platform.endsWith('.xpfm') ? fromUserFolder(platform) : platform,
    target,
    output,
  };
}

/** v++'s names for the options that we give it, and ours. */
const OURS_TO_SET = new Map([
  ['-o', '--output'],
  ['--output', '--output'],
  ['-t', '--target'],
  ['--target', '--target'],
  ['-f', '--platform'],
  ['--platform', '--platform'],
]);

/** Each of these v++ options sets the kernel's clock. A --config file has them without the dashes. */
const SETS_THE_CLOCK = /^(--|[ \t]*)(kernel_frequency|freqhz|clock\.\w+|\[clock\])(?=[\s=]|$)/m;

/** Checks what comes after `--` now, since v++ starts only minutes later. @param {string[]} args */
function readLinkerOptions(args) {
  const words = args.flatMap((arg) => /^(--config)=(.*)/.exec(arg)?.slice(1) ?? arg);
  return words.map((word, index) => {
    const setsTheClock = word.startsWith('--') && SETS_THE_CLOCK.test(word);
    const ours = setsTheClock ? '--mhz' : OURS_TO_SET.get(word.split('=')[0]);
    if (ours) throw new RangeError(`Give ${ours} before the options for v++, in place of ${word}`);
    if (words[index - 1] !== '--config') return word;
    const file = fromUserFolder(word);
    if (!fs.existsSync(file)) throw new RangeError(`There is no --config file ${file}`);
    const clock = SETS_THE_CLOCK.exec(fs.readFileSync(file, 'utf8'))?.[2];
    if (clock) throw new RangeError(`Give --mhz in place of ${clock} in ${file}`);
    return file;
  });
}

/** @param {string[]} tools */
function requireTools(tools) {
  const missing = tools.filter((tool) => spawnSync(tool, ['-version']).error);
  if (missing.length === 0) return;
  throw new Error(
    `Cannot find ${missing.join(' or ')} on the PATH. Install AMD's Vitis and the card's ` +
      "development platform, then source Vitis's settings64.sh.\n" +
      'To try the kernel without them, use `npm run fpga:sim`.',
  );
}

/**
 * Runs a tool in `folder`, where it must leave `product`.
 * @param {string} folder
 * @param {string} product
 * @param {string} tool
 * @param {string[]} args
 */
function make(folder, product, tool, args) {
  console.error(`Making ${product} in ${folder}, where ${tool} leaves its logs`);
  run(tool, args, { cwd: folder });
  if (!fs.existsSync(join(folder, product))) throw new Error(`${tool} did not write ${product}`);
}

/** @typedef {ReturnType<typeof readSettings>} Settings */

/** @param {Settings} settings */
const isForU250 = ({ platform }) => platform.includes('u250');

/** Says so now, and not hours later. @param {Settings} settings */
function warnOfCrowding(settings) {
  if (settings.target !== 'hw' || !isForU250(settings)) return;
  const room = roomFor(settings);
  const { share, resource } = crowding(settings, room.area);
  if (share <= USABLE) return;
  console.error(
    `Warning: a compute unit would take about ${Math.round(100 * share)}% of the ${resource}, ` +
      `against ${room.name}. Above ${100 * USABLE}% it may be slow, or fail to route. ` +
      'To make room, lower --pi-units or --option-units.',
  );
}

/** The part of link.cfg that gives each compute unit its die and bank. @param {Settings} settings */
function connectivity(settings) {
  const { dies } = settings;
  const isPinned = dies > 1 || (isForU250(settings) && fitsOneDie(settings));
  // The names that Vitis gives. Its releases differ on how a list of names is written.
  const names = Array.from({ length: dies }, (_, die) => `${KERNEL}_${die + 1}`);
  return [
    '[connectivity]',
    `nk=${KERNEL}:${dies}`,
    ...names.map((name, die) => `sp=${name}.m_axi_gmem:DDR[${die}]`),
    ...(isPinned ? names.map((name, die) => `slr=${name}:SLR${die}`) : []),
  ].join('\n');
}

/**
 * The kernel's clock, from the CLOCK_FREQ_TOPOLOGY section. The layout is that of XRT's xclbin.h.
 * @param {Buffer} xclbin
 * @returns {number | undefined} In MHz.
 */
function clockOf(xclbin) {
  const [CLOCKS_SECTION, DATA_CLOCK] = [11, 1];
  try {
    for (let section = 0; section < xclbin.readUInt32LE(448); section++) {
      const header = xclbin.subarray(456 + 40 * section);
      if (header.readUInt32LE(0) !== CLOCKS_SECTION) continue;
      const clocks = xclbin.subarray(Number(header.readBigUInt64LE(24)));
      for (let index = 0; index < clocks.readInt16LE(0); index++) {
        const clock = clocks.subarray(2 + 136 * index);
        if (clock.readUInt8(2) === DATA_CLOCK) return clock.readUInt16LE(0);
      }
    }
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  return undefined;
}

/** XRT's driver sets the card's clock to the xclbin's, rounded down to a multiple of this. */
const CLOCK_STEP_MHZ = 5;

/** When timing fails, Vitis lowers the clock and still succeeds. @param {Settings} settings */
function reportClock({ output, mhz }) {
  const got = clockOf(fs.readFileSync(output));
  if (got === undefined) return console.error("The xclbin does not state the kernel's clock.");
  if (got < mhz)
    console.error(`Warning: Vitis lowered the kernel's clock from ${mhz} to ${got} MHz.`);
  const onCard = got - (got % CLOCK_STEP_MHZ);
  const why =
    onCard < got ? `, since XRT rounds ${got} down to a multiple of ${CLOCK_STEP_MHZ}` : '';
  console.error(`The kernel's clock is ${onCard} MHz${why}.`);
}

/** @param {string} name @param {string} value */
function printExport(name, value) {
  const isPlain = /^[\w./-]+$/.test(value);
  console.log(`export ${name}=${isPlain ? value : `'${value.replaceAll("'", "'\\''")}'`}`);
}

/** A build takes hours, so each has a folder of its own. @param {string} output @param {string} kind */
function newFolder(output, kind) {
  fs.mkdirSync(dirname(output), { recursive: true });
  return fs.mkdtempSync(`${output}.${kind}-`);
}

/** Vivado's arguments to run one of our scripts. @param {string} script @param {(string | number)[]} args */
const batch = (script, ...args) => [
  ...['-mode', 'batch', '-source', join(VITIS_FOLDER, script)],
  ...['-tclargs', ...args.map(String)],
];

/** The kernel's parameters, in the order that both scripts take them. @param {Settings} settings */
const parameters = ({ piUnits, optionUnits, stream }) => [piUnits, optionUnits, Number(stream)];

/** @param {Settings} settings */
function estimate(settings) {
  const { mhz, platform, output } = settings;
  if (!isForU250(settings)) {
    throw new RangeError(`--estimate knows only the U250, and --platform is ${platform}`);
  }
  requireTools(['vivado']);
  const folder = newFolder(output, 'estimate');
  make(
    folder,
    'timing.rpt',
    'vivado',
    batch('estimate_kernel.tcl', ...parameters(settings), mhz, PART),
  );
  const problems = printEstimate(folder, settings, roomFor(settings));
  console.log(`The reports are in ${folder}`);
  if (problems.length > 0) throw new Error(problems.join('\n'));
}

/** A build that fails replaces nothing. @param {Settings} settings @param {string[]} forLinker */
function link(settings, forLinker) {
  const { mhz, platform, target, output } = settings;
  requireTools(['vivado', 'v++', ...(target === 'hw_emu' ? ['emconfigutil'] : [])]);
  warnOfCrowding(settings);

  const folder = newFolder(output, 'build');
  const directives = fs.readFileSync(join(VITIS_FOLDER, 'link.cfg'), 'utf8');
  fs.writeFileSync(join(folder, 'link.cfg'), `${directives}\n${connectivity(settings)}\n`);

  if (target === 'hw_emu') make(folder, 'emconfig.json', 'emconfigutil', ['--platform', platform]);
  make(folder, `${KERNEL}.xo`, 'vivado', batch('package_kernel.tcl', ...parameters(settings)));
  make(folder, 'thundering.xclbin', 'v++', [
    ...['--link', '--target', target, '--platform', platform, '--config', 'link.cfg'],
    ...['--kernel_frequency', `0:${mhz}`, '--output', 'thundering.xclbin', ...forLinker],
    `${KERNEL}.xo`,
  ]);
  fs.renameSync(join(folder, 'thundering.xclbin'), output);

  printExport('THUNDERING_XCLBIN', output);
  if (target === 'hw') return reportClock(settings);
  printExport('XCL_EMULATION_MODE', target);
  printExport('EMCONFIG_PATH', folder); // Or XRT looks for emconfig.json beside `node`.
}

await main(() => {
  const args = process.argv.slice(2);
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const { values } = parseArgs({ args: args.slice(0, end), options: OPTIONS });
  if (values.help) return console.log(USAGE);
  const settings = readSettings(values);
  const forLinker = readLinkerOptions(args.slice(end + 1));
  return settings.estimate ? estimate(settings) : link(settings, forLinker);
});

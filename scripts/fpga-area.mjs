// npm run fpga:area: prints the area tables of docs/fpga-kernel.md.
import { parseArgs } from 'node:util';
import {
  areaOf,
  areaPerUnit,
  busyUnits,
  checkScaling,
  RESOURCE_NAMES,
  RESOURCES,
  synthesise,
  unitsThatFit,
} from './fpga/area.mjs';
import { wholeNumber } from './fpga/flags.mjs';
import { countCells, mapToCells } from './fpga/netlist.mjs';
import { DEFAULT_SIZE, MAX_UNITS, requireYosys, SIMULATED_SIZE } from './fpga/rtl.mjs';
import { DIES, EVEN_DIE, LANES, SMALLEST_DIE, USABLE, usablePart } from './fpga/u250.mjs';
import { main } from './support/run.mjs';
import { printHead, printRow } from './fpga/table.mjs';

/** @typedef {import('./fpga/area.mjs').Build} Build */

const SIZES = '1,16,256';

const USAGE = `Usage: npm run fpga:area -- [generator] [kernel] [stream] [options]

Estimates area with Yosys, and projects rates on an Alveo U250. With none of those words, it does
all three, which takes some minutes.

  generator      The generator at several sizes. Fails unless it scales as the paper says.
  kernel         A compute unit with pi or option units.
  stream         A compute unit with the stream modes, and their largest parts.
  --units LIST   The generator's sizes (default: ${SIZES}).
  --flatten      Optimise each of the generator's units on its own. Slow beyond 64 units.`;

const NAMES = Object.values(RESOURCE_NAMES);

/** The platform's default, and the paper's. Yosys cannot say whether a build would meet either. */
const CLOCKS_MHZ = [300, 355];

/** What estimatePi() and priceEuropeanOption() use by default. */
const STREAMS = 2048;

/** test/rtl counts the draws a cycle. */
const STUDIES = [
  { name: 'π', parameter: 'PiUnits', units: 512, drawsPerCycle: 0.5 },
  { name: 'option', parameter: 'OptionUnits', units: 128, drawsPerCycle: 1 },
];

/** @param {string | number} label @param {import('./fpga/area.mjs').Area} area */
function printArea(label, area) {
  printRow(label, ...RESOURCES.map((resource) => area[resource]));
}

/**
 * The rate of as many units as fit each die, on the line through two builds.
 * @param {{ name: string, drawsPerCycle: number, streams?: number }} job With no `streams`, it has
 *   one for each unit.
 * @param {Build} small
 * @param {Build} large
 */
function printProjections({ name, drawsPerCycle, streams }, small, large) {
  const title = `${name}, projected and not measured: ${DIES} dies, each ${100 * USABLE}% full`;
  const rates = CLOCKS_MHZ.map((mhz) => `G/s at ${mhz} MHz`);
  printHead(title, 'Die', 'Units a die', 'Limited by', 'Busy', ...rates);
  for (const [label, die] of Object.entries({ Smallest: SMALLEST_DIE, Even: EVEN_DIE })) {
    const { units, resource } = unitsThatFit(small, large, usablePart(die));
    const busy = busyUnits(units, streams ?? units);
    const rate = (/** @type {number} */ mhz) => (DIES * busy * drawsPerCycle * mhz) / 1000;
    printRow(label, units, RESOURCE_NAMES[resource], busy, ...CLOCKS_MHZ.map(rate));
  }
}

/** @param {number[]} sizes @param {boolean} flatten */
function reportGenerator(sizes, flatten) {
  printHead('The generator, estimated by Yosys', 'Units', ...NAMES);
  const builds = sizes.map((units) => {
    const area = synthesise('thundering_generator', { Units: units }, { flatten });
    printArea(units, area);
    return { units, area };
  });
  if (builds.length < 2) return;
  const [small, large] = [builds[0], builds[builds.length - 1]];
  printArea('Each further unit', areaPerUnit(small, large));
  checkScaling(builds);
  console.log('\nDSPs are constant, there is no block RAM, and LUTs are linear.');
  if (!flatten) printProjections({ name: 'Words', drawsPerCycle: 1 }, small, large);
}

function reportKernel() {
  printHead('A compute unit, estimated by Yosys', 'Build', ...NAMES);
  printArea('The default', synthesise('thundering_kernel', DEFAULT_SIZE));

  const lines = STUDIES.map((study) => {
    // Up to LANES, the units need no output units of their own, so the line starts there.
    const [small, large] = [LANES, study.units].map((units) => {
      const area = synthesise('thundering_kernel', { [study.parameter]: units });
      printArea(`${units} ${study.name} units`, area);
      return { units, area };
    });
    printArea(`Each further ${study.name} unit`, areaPerUnit(small, large));
    return { study, small, large };
  });
  for (const { study, small, large } of lines) {
    printProjections({ ...study, streams: STREAMS }, small, large);
  }
}

function reportStream() {
  printHead('The stream modes, estimated by Yosys', 'Part', ...NAMES);
  const { top, modules } = mapToCells('thundering_kernel', SIMULATED_SIZE);
  const { PiUnits, OptionUnits } = SIMULATED_SIZE;
  const parts = {
    [`A compute unit with them, ${PiUnits} π and ${OptionUnits} option units`]: top,
    'Each of its 16 lanes of words': 'thundering_wide_unit',
    'Each of its 16 lanes of normals': 'thundering_normal_unit',
    'Its tail unit': 'thundering_normal_tail',
  };
  for (const [label, part] of Object.entries(parts)) {
    printArea(label, areaOf(countCells({ top: part, modules })));
  }
}

await main(() => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      units: { type: 'string', default: SIZES },
      flatten: { type: 'boolean', default: false },
      help: { type: 'boolean', short: 'h' },
    },
  });
  if (values.help) return console.log(USAGE);

  const sizes = values.units.split(',').map((text) => wholeNumber('units', text, 1, MAX_UNITS));
  const ascending = [...new Set(sizes)].sort((a, b) => a - b);
  const reports = new Map([
    ['generator', () => reportGenerator(ascending, values.flatten)],
    ['kernel', reportKernel],
    ['stream', reportStream],
  ]);
  const unknown = positionals.find((name) => !reports.has(name));
  if (unknown)
    throw new Error(`Expected "generator", "kernel" or "stream", not "${unknown}"\n\n${USAGE}`);
  requireYosys();
  for (const [name, report] of reports) {
    if (positionals.length === 0 || positionals.includes(name)) report();
  }
});

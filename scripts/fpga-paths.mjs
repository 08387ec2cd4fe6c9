// npm run fpga:paths: the kernel's deepest paths and widest fan-outs. Fails past the limits.
import { parseArgs } from 'node:util';
import { wholeNumber } from './fpga/flags.mjs';
import { mapToCells } from './fpga/netlist.mjs';
import { DEFAULT_SIZE, MAX_UNITS, requireYosys } from './fpga/rtl.mjs';
import { describeDepth, LIMITS, pastTheLimits, survey } from './fpga/timing-paths.mjs';
import { main } from './support/run.mjs';
import { printHead, printRow } from './fpga/table.mjs';

const OPTIONS = /** @type {const} */ ({
  'pi-units': { type: 'string', default: String(DEFAULT_SIZE.PiUnits) },
  'option-units': { type: 'string', default: String(DEFAULT_SIZE.OptionUnits) },
  stream: { type: 'boolean', default: false },
  rows: { type: 'string', default: '12' },
  help: { type: 'boolean', short: 'h' },
});

const RULES = `Between registers there are at most ${LIMITS.luts} LUTs and one carry chain of ${LIMITS.carryBits} bits, or one DSP alone.
A register drives at most ${LIMITS.loadsOnRegister} loads, and logic or a port ${LIMITS.loadsOnLogic}.`;

const USAGE = `Usage: npm run fpga:paths -- [options]

Maps one compute unit with Yosys, lists its deepest paths and widest fan-outs, and fails unless:
${RULES}

  --pi-units N       From 0 to ${MAX_UNITS} (default: ${OPTIONS['pi-units'].default}).
  --option-units N   The same (default: ${OPTIONS['option-units'].default}).
  --stream           With the stream modes.
  --rows N           How many of each to list (default: ${OPTIONS.rows.default}).`;

await main(() => {
  const { values } = parseArgs({ options: OPTIONS });
  if (values.help) return console.log(USAGE);
  const size = {
    PiUnits: wholeNumber('pi-units', values['pi-units'], 0, MAX_UNITS),
    OptionUnits: wholeNumber('option-units', values['option-units'], 0, MAX_UNITS),
    Stream: Number(values.stream),
  };
  const rows = wholeNumber('rows', values.rows, 0, 1000);
  requireYosys();

  const { paths, fanOuts } = survey(mapToCells('thundering_kernel', size));
  printHead('The deepest paths', 'From', 'To', 'Between');
  for (const path of paths.slice(0, rows)) printRow(path.from, path.to, describeDepth(path));
  printHead('The widest fan-outs', 'Net', 'Driver', 'Loads');
  for (const { net, isRegister, loads } of fanOuts.slice(0, rows)) {
    printRow(net, isRegister ? 'register' : 'logic or port', loads);
  }
  console.log();
  const faults = pastTheLimits({ paths, fanOuts });
  if (faults.length > 0) throw new Error(faults.join('\n'));
  console.log(`${RULES}\nThese are counts of cells, not times: nothing was placed or routed.`);
});

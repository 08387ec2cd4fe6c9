import { mapToCells } from '../fpga/netlist.mjs';
import { DEFAULT_SIZE, rtlSources, SIMULATED_SIZE } from '../fpga/rtl.mjs';
import { simulatedCardPackages } from '../fpga/simulated-card.mjs';
import { cmakeBuild, ctest } from '../build/cmake.mjs';
import { finish, run, start, vitest } from '../support/run.mjs';

/** Each top module, at the sizes where its widths and generate blocks change. */
const LINTED = [
  ['thundering_kernel'],
  ['thundering_kernel', '-GPiUnits=1', '-GOptionUnits=1'],
  ['thundering_kernel', '-GPiUnits=32', '-GOptionUnits=17'],
  ['thundering_kernel', '-GOptionUnits=32', '-GStream=1'],
  ['thundering_generator', '-GUnits=1'],
  ['thundering_stream_generator', '-GLanes=1'],
  ['thundering_stream_generator'],
];

/** At low priority, for the core that the longest test leaves idle. @param {string[]} args */
const startScript = (...args) => start('nice', [process.execPath, ...args]);

/** @type {import('../support/suite.js').Suite} */
export default {
  about: 'the RTL: lint, test benches, proofs, its netlist, and the Vitis flow under stand-ins',
  debianPackages: [...simulatedCardPackages, 'iverilog', 'tcl', 'yosys'],
  build() {
    for (const size of [SIMULATED_SIZE, DEFAULT_SIZE]) mapToCells('thundering_kernel', size);
  },
  async run() {
    for (const top of LINTED) {
      run('verilator', ['--lint-only', '-Wall', '--top-module', ...top, ...rtlSources()]);
    }
    const defines = { THUNDERING_FPGA: 'ON' };
    ctest(cmakeBuild('fpga', { defines, targets: ['rtl_tests'] }), 'rtl');
    // At the simulated card's size, whose netlist the tests need anyway.
    const { PiUnits, OptionUnits } = SIMULATED_SIZE;
    const size = [`--pi-units=${PiUnits}`, `--option-units=${OptionUnits}`];
    const scripts = [
      startScript('scripts/fpga-paths.mjs'),
      startScript('scripts/fpga-paths.mjs', '--stream', ...size),
      // Flattened, since otherwise every unit is the same netlist by construction.
      startScript('scripts/fpga-area.mjs', 'generator', '--flatten', '--units', '2,8'),
    ];
    try {
      vitest('rtl');
    } finally {
      await finish(scripts);
    }
  },
};

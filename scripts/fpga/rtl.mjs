import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectRoot } from '../support/run.mjs';

/** Relative to the project's root. */
export const RTL_FOLDER = 'native/fpga/rtl';

/** In the order in which they compile. */
const rtlFiles = readFileSync(join(projectRoot, RTL_FOLDER, 'sources.txt'), 'utf8')
  .trim()
  .split(/\s+/);

/** @param {string} [folder] A copy of the RTL, such as one with a fault in it. */
export const rtlSources = (folder = RTL_FOLDER) => rtlFiles.map((name) => `${folder}/${name}`);

/** The longest daisy chain that thundering_engine.sv accepts. */
export const MAX_UNITS = 4096;

/** What `npm run fpga:build` puts in a compute unit. test/rtl/CMakeLists.txt simulates it. */
export const DEFAULT_SIZE = { PiUnits: 256, OptionUnits: 64, Stream: 0 };

/** That of thundering_kernel_model: the simulated card's, and that of test/rtl/record_traces.cpp. */
export const SIMULATED_SIZE = { PiUnits: 12, OptionUnits: 4, Stream: 1 };

/**
 * Yosys's commands to read the RTL and elaborate one module.
 * @param {string} top
 * @param {Record<string, number>} parameters
 * @param {string[]} sources
 */
export function elaborate(top, parameters, sources) {
  const settings = Object.entries(parameters).map(([name, value]) => `-chparam ${name} ${value}`);
  return [
    `read_verilog -defer -sv ${sources.join(' ')}`,
    `hierarchy -check -top ${top} ${settings.join(' ')}`,
  ];
}

export function requireYosys() {
  if (spawnSync('yosys', ['-V']).error) {
    throw new Error('Yosys is not on the PATH. On Debian: apt install yosys');
  }
}

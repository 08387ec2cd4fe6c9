// The simulated card: the kernel's RTL under Verilator, behind the real XRT library.
import { join } from 'node:path';
import { cmakeBuild } from '../build/cmake.mjs';
import { projectRoot } from '../support/run.mjs';
import { copyOutFirstKernel } from './first-kernel.mjs';

export const simulatedCardPackages = [
  'cmake',
  'g++',
  'libxrt-dev',
  'make',
  'uuid-dev',
  'verilator',
];

const folder = join(projectRoot, 'out/fpga/simulated-card');

/** @param {number} computeUnits From 1 to 4. */
export const xclbinWith = (computeUnits) => join(folder, `thundering-${computeUnits}.xclbin`);

export const xclbins = {
  /** With two compute units. */
  ours: join(folder, 'thundering.xclbin'),
  oneUnit: xclbinWith(1),
  fourUnits: xclbinWith(4),
  /** Marked as built for hw_emu. The simulated card stands in for that emulator too. */
  emulated: join(folder, 'emulated.xclbin'),
  otherKernel: join(folder, 'other-kernel.xclbin'),
};

/**
 * How many runs the driver makes as it opens `xclbins.ours`: eight for each compute unit. A fault
 * from run `OPENING_RUNS + 1` passes the self-test and strikes the first job.
 */
export const OPENING_RUNS = 16;

/**
 * `broken` is built from RTL with one wrong bit in a constant, and `first` from that of the first
 * release. Three numbers, as in `410-0-1`, are PiUnits, OptionUnits and Stream of another sound card.
 * @typedef {'sound' | 'broken' | 'first' | `${number}-${number}-${number}`} Variant
 */

/**
 * What can be made to go wrong, and the step that the driver then reports.
 *
 * | Fault | The card | Step |
 * | --- | --- | --- |
 * | no-card | is absent | card |
 * | load-refused, load-hangs | refuses the xclbin, or never answers | card |
 * | left-hung | refuses the xclbin, as it does after a compute unit has hung | card |
 * | busy, no-memory | refuses the kernel, or its buffers | card |
 * | wrong-id, wrong-version | holds another kernel under our name | xclbin |
 * | words-only | has no π or option units, and no stream mode | xclbin, for those sums |
 * | start-fails, run-fails, run-hangs | does not start, fails or never ends a run | run |
 * | run-skipped | reports success for a run that it never made | run |
 * | bus-error | answers the kernel's reads with errors | run |
 * | transfer-fails, transfer-hangs | fails or never ends a transfer to the host | run |
 * | transfer-cut-short | leaves out the last row of a transfer to the host | run |
 * | wrong-output | flips a bit in each row and changes each sum | run |
 * | 56-bit-sum, 96-bit-squares | loses the high bits of an option sum | self-test |
 * | 58-bit-sum | loses bits that only a long option job reaches | run |
 *
 * A fault in the runs that open the card is reported at the self-test step.
 * @typedef {'no-card' | 'load-refused' | 'left-hung' | 'load-hangs' | 'busy' | 'no-memory'
 *   | 'wrong-id' | 'wrong-version' | 'words-only' | 'start-fails' | 'run-fails'
 *   | 'run-hangs' | 'run-skipped' | 'bus-error' | 'transfer-fails' | 'transfer-hangs'
 *   | 'transfer-cut-short' | 'wrong-output' | '56-bit-sum' | '58-bit-sum' | '96-bit-squares'} Fault
 */

/**
 * Builds whatever is out of date, reporting on stderr. Two builds must not run at once.
 * @param {Variant[]} [variants]
 * @param {string[]} [otherTargets]
 * @returns {string} The build folder, relative to the project's root.
 */
export function buildSimulatedCard(variants = ['sound'], otherTargets = []) {
  if (variants.includes('first')) copyOutFirstKernel();
  const size = variants.find((variant) => /^\d/.test(variant));
  return cmakeBuild('fpga', {
    defines: { THUNDERING_FPGA: 'ON', ...(size && { THUNDERING_SIM_SIZE: size }) },
    targets: [...variants.map((variant) => `thundering_${variant}_card`), ...otherTargets],
  });
}

/**
 * The environment of a process that uses the simulated card.
 * @param {{ variant?: Variant, fault?: Fault, fromRun?: number, faultyUnit?: number,
 *   xclbin?: string }} [options] Runs and compute units count from 1, and by default a fault strikes
 *   every compute unit. With no `fault`, THUNDERING_SIM_FAULT is passed on.
 * @returns {NodeJS.ProcessEnv}
 */
export function simulatedCardEnvironment(options = {}) {
  const { variant = 'sound', fault, fromRun = 0, faultyUnit, xclbin = xclbins.ours } = options;
  /** @type {NodeJS.ProcessEnv} */
  const environment = {
    ...process.env,
    XILINX_XRT: join(folder, variant),
    THUNDERING_XCLBIN: xclbin,
    ...(fault && { THUNDERING_SIM_FAULT: `${fault}@${fromRun}` }),
    ...(faultyUnit && { THUNDERING_SIM_FAULTY_UNIT: String(faultyUnit) }),
  };
  // XRT would look for one of its own emulators.
  delete environment['XCL_EMULATION_MODE'];
  return environment;
}

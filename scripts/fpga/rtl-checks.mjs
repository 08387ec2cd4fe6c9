// The rtl suite's checks that are not Verilator benches. `npm run fpga:mutants` runs them too.
// Each gives what is wrong with the design, or undefined. It throws only if a tool cannot run.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { projectRoot, run } from '../support/run.mjs';
import { CellSimulator } from './cell-simulator.mjs';
import { elaborate, RTL_FOLDER, rtlSources, SIMULATED_SIZE } from './rtl.mjs';

const PROOF_FOLDER = 'native/fpga/proofs';

/** Each module with a proof, and the parameters with which the kernel uses it. */
export const PROVED = {
  thundering_axi_reader: [{}],
  thundering_axi_writer: [{}],
  thundering_burst_planner: [
    { BurstBeats: 16, CountBits: 29 },
    { BurstBeats: 32, CountBits: 10 },
  ],
  thundering_control_registers: [{}],
  thundering_relay: [{}, { Width: 64, Cycles: 4 }, { Width: 256, Cycles: 3 }],
  thundering_total: [{}],
};

/** In cycles. A search for a counterexample goes as far. */
const LONGEST_INDUCTION = 8;

const MODES = ['identify', 'words', 'pi', 'option', 'stream-words', 'stream-normals'];

/** @param {string} path */
const read = (path) => readFileSync(resolve(projectRoot, path), 'utf8');

/**
 * @template T
 * @param {(folder: string) => T} work Given a folder, relative to the project's root.
 */
function inScratchFolder(work) {
  mkdirSync(join(projectRoot, 'out'), { recursive: true });
  const folder = mkdtempSync(join(projectRoot, 'out/scratch-'));
  try {
    return work(folder.slice(projectRoot.length));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * Proves a module's properties for every cycle, by induction. If it has a reset, they hold after one.
 * @param {keyof typeof PROVED} top
 * @param {string} [folder]
 */
export function prove(top, folder = RTL_FOLDER) {
  return inScratchFolder((scratch) => {
    // Yosys has no `bind`, so the properties are pasted into their module.
    const properties = read(`${PROOF_FOLDER}/${top}.svh`);
    const text = read(`${folder}/${top}.sv`).replace(/^endmodule/m, (end) => properties + end);
    writeFileSync(join(projectRoot, scratch, 'proof.sv'), text);
    const others = rtlSources(folder).filter((path) => !path.endsWith(`/${top}.sv`));

    // One cycle of reset, from any state.
    const start = /\brst_i\b/.test(text) ? '-seq 1 -set-at 1 rst_i 1' : '';
    const assertions = properties.split('assert (').length - 1;

    for (const parameters of PROVED[top]) {
      const commands = [
        ...elaborate(top, parameters, ['-formal', ...others, `${scratch}/proof.sv`]),
        'proc; flatten',
        'cutpoint w:picked; opt -keepdc', // The reader's queue may hold anything.
        `select -assert-min ${assertions} t:$assert`,
        `sat ${start} -tempinduct -prove-asserts -set-assumes -maxsteps ${LONGEST_INDUCTION}`,
      ];
      const log = run('yosys', ['-p', commands.join('; ')], { stdio: 'pipe', maxBuffer: 2 ** 28 });
      if (log.includes('model found for base case: FAIL!')) return 'There is a counterexample';
      if (log.includes('Reached maximum number of time')) return 'The induction does not close';
      if (!log.includes('Induction step proven: SUCCESS!')) {
        throw new Error(`Yosys gave no verdict on ${top}\n${log.slice(-2000)}`);
      }
    }
    return undefined;
  });
}

/**
 * Records each mode from the Verilated kernel, and gives the first fault that `replay` finds.
 * @param {string} build Where rtl_record_traces has been built.
 * @param {(trace: string) => string | undefined} replay Given a trace's path.
 */
function replayEachMode(build, replay) {
  return inScratchFolder((scratch) => {
    run(join(projectRoot, build, 'test/rtl/rtl_record_traces'), [scratch], { stdio: 'pipe' });
    for (const mode of MODES) {
      const fault = replay(`${scratch}/${mode}.trace`);
      if (fault) return `${mode}: ${fault}`;
    }
    return undefined;
  });
}

/**
 * Runs each mode under Icarus, from power-up with X in every register, as Vitis's emulator does.
 * @param {string} build
 * @param {string} [folder]
 */
export function simulateFourStates(build, folder) {
  return inScratchFolder((scratch) => {
    // Icarus 11 cannot read the RTL itself. This also makes an `if` on X give X, which is stricter.
    const commands = [
      ...elaborate('thundering_kernel', SIMULATED_SIZE, rtlSources(folder)),
      `proc; opt_clean; write_verilog -noattr ${scratch}/kernel.v`,
    ];
    run('yosys', ['-q', '-p', commands.join('; ')], { stdio: 'pipe' });
    const program = `${scratch}/replay.vvp`;
    const sources = ['test/rtl/replay.v', `${scratch}/kernel.v`];
    run('iverilog', ['-g2012', '-s', 'replay', '-o', program, ...sources], { stdio: 'pipe' });

    return replayEachMode(build, (trace) => {
      const output = run('vvp', [program, `+trace=${trace}`], { stdio: 'pipe' });
      const [verdict, fault] = output.match(/^(?:PASS|FAIL: (.*))/m) ?? [];
      if (!verdict) throw new Error(`Icarus gave no verdict on ${trace}\n${output}`);
      return fault;
    });
  });
}

/**
 * Runs each mode on mapped cells, from power-up with noise in every register.
 * @param {string} build
 * @param {import('./netlist.mjs').Netlist} netlist Of the kernel, at SIMULATED_SIZE.
 */
export function simulateNetlist(build, netlist) {
  const chip = new CellSimulator(netlist);
  return replayEachMode(build, (trace) => {
    chip.powerUp();
    const [names, ...cycles] = read(trace)
      .trim()
      .split('\n')
      .map((line) => line.trim().split(' '));
    const { ports } = netlist.modules[netlist.top];
    const inputs = names.filter((name) => ports[name]?.direction === 'input');
    const outputs = names.filter((name) => ports[name]?.direction === 'output');

    for (const [cycle, values] of cycles.entries()) {
      const pins = new Map(names.map((name, index) => [name, BigInt(`0x${values[index]}`)]));
      for (const name of inputs) chip.drive(name, pins.get(name) ?? 0n);
      chip.settle();
      for (const name of pins.get('resetting') ? [] : outputs) {
        const valid = name.replace(/(addr|len|data|last)$/, 'valid');
        const matters = valid === name || pins.get(valid);
        if (matters && chip.sample(name) !== pins.get(name)) {
          return `in cycle ${cycle}, ${name} is ${chip.sample(name).toString(16)}`;
        }
      }
      chip.clock();
    }
    return undefined;
  });
}

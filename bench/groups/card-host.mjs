import { mkdtempSync, readFileSync, rmSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createRng, normal } from 'thundering';
import { node, run } from '../../scripts/support/run.mjs';
import { isWanted, LENGTH, race } from '../support/race.mjs';

/** @import { BackendName } from 'thundering' */
/** @import { Contender, Work } from '../support/types.js' */

const LONG = 2 ** 24;
const STREAMS = 2048;

/** Builds bench/native/free_card.cpp as an installation of XRT, and configures it. */
function installFreeCard() {
  const folder = mkdtempSync(join(tmpdir(), 'free-card-'));
  process.once('exit', () => rmSync(folder, { recursive: true }));
  const [lib, xclbin, clock] = ['lib', 'card.xclbin', 'clock'].map((name) => join(folder, name));
  mkdirSync(lib);
  // Always today's sources, also when this runs in the checkout of another commit.
  const options = { cwd: process.env['BENCH_ROOT'] };
  const flags = '-std=c++20 -O2 -ffp-contract=off -fPIC -shared -Inative'.split(' ');
  const library = join(lib, 'libxrt_coreutil.so.2');
  run('c++', [...flags, 'bench/native/free_card.cpp', '-o', library], options);
  symlinkSync(library, join(lib, 'libxrt_core.so.2'));
  const [script, kernel] = ['sim/write-xclbin.mjs', 'vitis/kernel.xml'].map(
    (name) => `native/fpga/${name}`,
  );
  node([script, kernel, xclbin, '--compute-units', '2'], options);
  writeFileSync(clock, Buffer.alloc(8));
  Object.assign(process.env, {
    XILINX_XRT: folder,
    THUNDERING_XCLBIN: xclbin,
    FREE_CARD_CLOCK: clock,
  });
  return clock;
}

/**
 * Times work by the CPU time of all threads, less what the stand-in took.
 * @param {string} clock @param {Work} work @returns {Contender}
 */
function byCpuTime(clock, work) {
  const seconds = () => {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6 - Number(readFileSync(clock).readBigUInt64LE()) / 1e9;
  };
  return {
    async callsPerSecond(milliseconds) {
      const start = seconds();
      let calls = 0;
      for (; seconds() - start < milliseconds / 1000; calls++) await work();
      return calls / (seconds() - start);
    },
  };
}

const floats = new Float32Array(LONG);
const words = new Uint32Array(floats.buffer);
const doubles = new Float64Array(floats.buffer);

/** Always from the start, since the stand-in remembers each run. @param {BackendName} backend */
const rngOn = (backend) => createRng({ seed: 42, backend });
/** @param {BackendName} backend */
const bankOn = (backend) => rngOn(backend).streams({ count: STREAMS });

/** @param {BackendName} backend */
async function readNormals(backend) {
  const options = { distribution: normal(), chunkLength: LENGTH, length: LONG, reuse: true };
  let sum = 0;
  for await (const chunk of rngOn(backend).reader({ type: 'float32', ...options })) sum += chunk[0];
  return sum;
}

/** @type {[work: string, values: number, run: (backend: BackendName) => unknown][]} */
const ROWS = [
  ['fill of float32 normals', LONG, (on) => rngOn(on).fill(floats, normal())],
  ['fillAsync of float32 normals', LONG, (on) => rngOn(on).fillAsync(floats, normal())],
  ['a reader of float32 normals, with reuse', LONG, readNormals],
  ['fillAsync of uint32', LONG, (on) => rngOn(on).fillAsync(words)],
  ['fillAsync of 2,048 streams of uint32', LONG, (on) => bankOn(on).fillAsync(words)],
  [
    'fillAsync of 2,048 streams of float32 normals',
    LONG,
    (on) => bankOn(on).fillAsync(floats, normal()),
  ],
  [
    'fillAsync of 2,048 streams of float64 normals',
    LONG / 2,
    (on) => bankOn(on).fillAsync(doubles, normal()),
  ],
];

/** @type {import('../support/types.js').Group} */
export default {
  about:
    "The host's part of the FPGA back end alone, on a stand-in for XRT in which the card, its " +
    "transfers and XRT's calls cost nothing. These are values a second of CPU time, in jobs of " +
    '64 MiB, and not rates of any card',
  async *run() {
    const rows = ROWS.filter(([work]) => isWanted(work));
    if (rows.length === 0) return;
    if (process.platform !== 'linux') {
      console.error('Skipped card-host: the FPGA back end runs only on Linux.');
      return;
    }
    const clock = installFreeCard();
    for (const [work, values, runOn] of rows) {
      yield* race({
        work,
        values,
        ours: byCpuTime(clock, () => runOn('fpga')),
        peers: { 'our native back end': byCpuTime(clock, () => runOn('native')) },
      });
    }
  },
};

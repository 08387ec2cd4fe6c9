import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { normal } from 'thundering';
import { projectRoot, run } from '../../scripts/support/run.mjs';
import { startPeer } from '../support/child-peer.mjs';
import { onBackends } from '../support/contenders.mjs';
import { COMMON_FILLS } from '../support/laws.mjs';
import { LENGTH, race, settings } from '../support/race.mjs';
import { checkSameLaw, sampleOf } from '../support/same-law.mjs';

const [SOURCE, PROGRAM] = ['bench/peers/mkl_peer.cpp', join(projectRoot, 'out/mkl_peer')];

/** @param {string} root MKL's folder. */
function build(root) {
  mkdirSync(join(projectRoot, 'out'), { recursive: true });
  const flags = ['-std=c++20', '-O3', '-march=native', `-I${root}/include`, `-L${root}/lib`];
  const libraries = ['-lmkl_intel_lp64', '-lmkl_sequential', '-lmkl_core', '-lm', '-ldl'];
  const linking = [`-Wl,-rpath,${root}/lib,--no-as-needed`, ...libraries];
  run('c++', [...flags, SOURCE, ...linking, '-o', PROGRAM]);
}

const singles = new Float32Array(LENGTH);

/** @type {Pick<import('../support/laws.mjs').Fill, 'name' | 'fill'>[]} */
const FILLS = [
  ...COMMON_FILLS,
  { name: 'float64 beside doubles of only 32 bits', fill: COMMON_FILLS[1].fill },
  { name: 'normal(0, 1) in float32', fill: (rng) => () => rng.fill(singles, normal()) },
];

const ABOUT =
  "Fills of 65,536 values beside Intel's MKL, on one thread, with its fastest engine and exact method for each. " +
  'MKL makes a float64 normal or exponential from 32 random bits, and we from 52. Its attempts at other laws also take half as many words as ours';

/** @type {import('../support/types.js').Group} */
const group = {
  about: ABOUT,
  async *run() {
    const root = process.env.MKLROOT;
    if (!root || !existsSync(join(root, 'include/mkl.h'))) {
      console.error("Skipped MKL: set MKLROOT to a folder with conda-forge's mkl-devel.");
      return;
    }
    build(root);
    const { read, ask, end } = startPeer(PROGRAM, [settings.isCpuTime ? 'cpu' : 'wall']);
    try {
      const { version, processor } = await read();
      group.about = `${ABOUT}. MKL ${version} chose its code for "${processor}"`;
      for (const { name, fill } of FILLS) {
        const row = { work: `fill of ${name}`, values: LENGTH, ours: fill };
        const [native] = onBackends(row, 'native');
        if (!native) continue;
        const { way, values } = await ask(`choose ${name}`);
        checkSameLaw(row.work, { ours: sampleOf(native.ours), [way]: values });
        const callsPerSecond = (/** @type {number} */ milliseconds) => ask(`time ${milliseconds}`);
        yield* race({ ...native, peers: { [`MKL on ${way}`]: { callsPerSecond } } });
      }
    } finally {
      end();
    }
  },
};

export default group;

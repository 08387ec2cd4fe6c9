import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { pageScript } from '../../scripts/support/page-script.mjs';
import { projectRoot } from '../../scripts/support/run.mjs';
import { formatSpread, isWanted, median, settings } from '../support/race.mjs';

const ROUNDS = settings.isQuick ? 9 : 61;
const MOST_GZIPPED_BYTES = 75_000;
const MOST_ADDED = 1 / 3;
const DRAW = `if (!(createRng(42).float() < 1)) process.exit(1);`;

const FORMATS = {
  import: { extension: 'mjs', load: `import { createRng } from 'thundering';` },
  require: { extension: 'cjs', load: `const { createRng } = require('thundering');` },
};

/** A project with the built package in its node_modules, as a user has it. */
function makeProject() {
  const folder = mkdtempSync(join(tmpdir(), 'thundering-'));
  const installed = join(folder, 'node_modules/thundering');
  mkdirSync(installed, { recursive: true });
  for (const path of ['package.json', 'dist', 'build/Release/thundering.node']) {
    cpSync(join(projectRoot, path), join(installed, path), { recursive: true });
  }
  return folder;
}

/** @param {string} file */
function millisecondsToRun(file) {
  const start = performance.now();
  // A setting such as NODE_EXTRA_CA_CERTS would slow the bare process, and flatter the ratio.
  const { status } = spawnSync(process.execPath, [file], { env: {}, stdio: 'ignore' });
  if (status !== 0) throw new Error(`${file} failed`);
  return performance.now() - start;
}

async function* browserSize() {
  const work = 'the browser entry, minified and gzipped';
  if (!isWanted(work)) return;
  const { length } = gzipSync(await pageScript('dist/browser/index.js', { minify: true }));
  yield {
    work,
    ours: '',
    peer: '',
    measured: `${(length / 1000).toFixed(1)} kB`,
    target: `under ${MOST_GZIPPED_BYTES / 1000} kB`,
    isMet: length < MOST_GZIPPED_BYTES,
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  about: `Start-up: the browser's download, and a whole process that loads the package and draws a value, median of ${ROUNDS}`,
  async *run() {
    yield* browserSize();
    const folder = makeProject();
    try {
      for (const [format, { extension, load }] of Object.entries(FORMATS)) {
        const work = `${format} and a first draw`;
        if (!isWanted(work)) continue;
        const files = ['bare', 'ours'].map((name) => join(folder, `${name}.${extension}`));
        writeFileSync(files[0], '');
        writeFileSync(files[1], `${load}\n${DRAW}\n`);
        const rounds = Array.from({ length: ROUNDS }, () => files.map(millisecondsToRun));
        const [bare, ours] = files.map((_, index) => median(rounds.map((times) => times[index])));
        const added = ours / bare - 1;
        yield {
          work,
          ours: `${ours.toFixed(1)} ms`,
          peer: `an empty .${extension} file, ${bare.toFixed(1)} ms`,
          measured: `${(100 * added).toFixed(0)}% more`,
          spread: formatSpread(rounds.map(([empty, loaded]) => loaded / empty)),
          target: 'at most 33% more',
          isMet: added <= MOST_ADDED,
        };
      }
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  },
};

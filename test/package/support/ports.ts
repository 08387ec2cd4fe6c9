// What a prebuild for another system must do.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { vectors } from '../../support/common.js';
import { longPrograms } from './programs.js';

export const long = await longPrograms();

const WORKERS = `const { Worker } = require('node:worker_threads');
  const { once } = require('node:events');
  (async () => {
    // In turn, since the addon may be unloaded with each.
    for (let turn = 0; turn < 3; turn++) {
      const worker = new Worker(require.resolve('./worker.cjs'));
      const [[word]] = await Promise.all([once(worker, 'message'), once(worker, 'exit')]);
      console.log(word);
    }
  })();`;

export const PORT_FILES = {
  'main.cjs': long.program(
    'require',
    `const { kernel } = api.backends().find(({ name }) => name === 'native');
     check().then((report) => console.log(JSON.stringify({ kernel, report })));`,
  ),
  'reason.cjs': `const { backends, createRng } = require('thundering');
    const { reason } = backends().find(({ name }) => name === 'native');
    const rng = createRng(42);
    console.log(JSON.stringify({ backend: rng.backend, word: rng.uint32(), reason }));`,
  'throw.cjs': `const addon = require(process.argv[2]);
    for (let i = 0; i < 2; i++) {
      try { addon.stop('x'); } catch (error) { console.log(error.message); }
    }`,
  'workers.cjs': WORKERS,
  'worker.cjs': `require('thundering').createRng({ seed: 42, backend: 'native' })
    .fillAsync(new Uint32Array(4e6), undefined, { threads: 4 })
    .then((words) => require('node:worker_threads').parentPort.postMessage(words[0].toString(16)));`,
};

const FIRST_WORD = vectors.words[0].first.split(' ')[0];

/** What reason.cjs prints where the addon is of no use. */
export const fellBack = (reason) => ({
  backend: 'wasm',
  word: parseInt(FIRST_WORD, 16),
  reason: expect.stringMatching(reason),
});

export const CPU_FLAGS = readFileSync('/proc/cpuinfo', 'utf8').split(/\s/);
const NEEDS = { avx512: 'avx512dq', avx2: 'avx2', sse2: 'sse2', scalar: 'sse2' };

/** `output(args, env)` runs the system's runtime among PORT_FILES, and gives what it prints. */
export function testPort(target, output) {
  test.for(Object.keys(NEEDS))(
    "the %s kernel gives Linux's digests, on threads and through readers too",
    async (kernel, { skip }) => {
      skip(!CPU_FLAGS.includes(NEEDS[kernel]), `this CPU lacks ${kernel}`);
      const printed = JSON.parse(await output(['main.cjs'], { THUNDERING_KERNEL: kernel }));
      expect(printed.kernel).toBe(kernel);
      long.expectReport(printed.report, 'native');
    },
  );

  test('an error thrown from C++ is caught, in a call and at load', async () => {
    const addon = `./node_modules/thundering/prebuilds/${target}/thundering.node`;
    expect(await output(['throw.cjs', addon])).toMatch(/^(id must be .*\n){2}$/);
    expect(JSON.parse(await output(['reason.cjs'], { THUNDERING_KERNEL: 'mmx' }))).toEqual(
      fellBack(/THUNDERING_KERNEL must be one of/),
    );
  });

  test('Workers that use threads come and go', async () => {
    expect(await output(['workers.cjs'])).toBe(`${FIRST_WORD}\n`.repeat(3));
  });
}

import { createHash } from 'node:crypto';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { failure, scratchFolder } from '../support/common.js';
import { runModule, runProgram } from '../support/processes.js';
import { fileOf, moduleOf, project, rejection } from './support.js';

const JOB = { seed: 1, trials: 1000, threads: 2 };
const SELF = `import { simulate } from 'thundering/montecarlo';
  export default () => 1;
  const run = () => simulate(new URL(import.meta.url), { trials: 9, threads: 2 });`;

test.each([
  ['export const model = () => 1;', /default export of .*model\.mjs must be .* it is undefined/],
  ['export default { run() {} };', /default export .* it is an Object/],
  ["import './gone.mjs';", /cannot load the model .*model\.mjs: .*gone\.mjs/],
  ['export default () => 1; await new Promise(() => {});', /top-level await that never settles/],
  ['process.exit(0);', /process\.exit\(0\)/],
  [`${SELF} await run();`, /calls simulate on itself/],
])('the module `%s` is refused', (source, message) =>
  expect(simulate(fileOf(source), JOB)).rejects.toThrow(failure('MODEL', message)),
);

test('a missing file, and a folder, are refused', async () => {
  const error = await rejection(simulate('gone.mjs', JOB));
  expect(error).toEqual(failure('MODEL', /gone\.mjs: there is no such file/));
  expect(error.cause.code).toBe('ENOENT');
  await expect(simulate('.', JOB)).rejects.toThrow(failure('MODEL', /not a regular file/));
});

test('a syntax error is the cause, and names the file', async () => {
  const { cause } = await rejection(simulate(fileOf('export default (rng => ;'), JOB));
  expect(cause).toBeInstanceOf(SyntaxError);
  expect(cause.stack).toContain('model.mjs');
});

test('a file may simulate itself from the main thread', () => {
  const file = fileOf(`${SELF} import { isMainThread } from 'node:worker_threads';
    if (isMainThread) console.log((await run()).trials);`);
  expect(runProgram(process.execPath, [file])).toMatchObject({ status: 0, stdout: '9\n' });
});

test('TypeScript runs, or the error says how to make it', async () => {
  const file = fileOf('export default (): number => 3;', 'model.mts');
  const outcome = await simulate(file, JOB).then(({ summary }) => summary.mean, String);
  expect(outcome).toEqual(
    process.features.typescript ? 3 : expect.stringMatching(/compile it first/),
  );
});

test.each([
  'let calls = 0; export default () => calls++;',
  'export default () => Math.random();',
  'export default () => Math.random() < 0.5;',
  'let spare; export default (rng) => { const old = spare; spare = rng.float(); return old ?? null; };',
])('`%s` is found out', (source) =>
  expect(simulate(fileOf(source), { ...JOB, trials: 1e9 })).rejects.toThrow(
    failure('MODEL', /gave other outputs when it was run again/),
  ),
);

test('an edit runs in the next job, whose checkpoints differ unless only line endings do', async () => {
  const source = "import { two } from './part.mjs';\nexport default () => two;\n";
  const folder = project({ 'model.mjs': source, 'part.mjs': 'export const two = 2;' });
  const file = join(folder, 'model.mjs');
  const resume = await simulate(file, JOB);
  expect(resume.modelDigest).toBe(createHash('sha256').update(source).digest('hex'));
  writeFileSync(file, source.replaceAll('\n', '\r\n'));
  expect((await simulate(file, { trials: 2000, resume })).summary.mean).toBe(2);

  writeFileSync(join(folder, 'part.mjs'), 'export const two = 3;');
  writeFileSync(file, source.replace('=> two', '=> -two'));
  expect((await simulate(file, JOB)).summary.mean).toBe(-3);
  await expect(simulate(file, { trials: 2000, resume })).rejects.toThrow(
    failure('RANGE', /edited/),
  );
});

test('an edit as the job starts is refused', async () => {
  const file = moduleOf(() => 1);
  const job = simulate(file, JOB);
  writeFileSync(file, 'export default () => 2;');
  await expect(job).rejects.toThrow(failure('MODEL', /edited as it was loading/));
});

test('slow trials among quick ones run side by side', async () => {
  // Each of the four waits for all of them to have started.
  const model = (_, log, trial) => {
    if (trial < 50_000 || trial >= 50_004) return 0;
    const fs = process.getBuiltinModule('node:fs');
    fs.writeFileSync(`${log}/${trial}`, '');
    const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
    while (fs.readdirSync(log).length < 4) pause();
    return 1;
  };
  const options = {
    trials: 100_000,
    threads: 4,
    input: scratchFolder(),
    signal: AbortSignal.timeout(60_000),
  };
  expect((await simulate(moduleOf(model), options)).sums.sum).toEqual(['1', 2]);
});

test.each([
  ['throws', 'if (trial === 2999) throw 1;', '{ trials: 1e9 }'],
  ['exits', 'if (trial === 2999) process.exit();', '{ trials: 1e9 }'],
  ['meets its target', '', '{ trials: 1e9, until: { standardError: 1, minTrials: 3000 } }'],
])('when a model %s, each line that it logged is printed once', (_, ending, options) => {
  const file = fileOf(`export default (rng, _, trial) => {
    if (trial < 3000) console.log('%d', trial), process.stderr.write(Buffer.from('.'));
    ${ending}
    return rng.float();
  };`);
  const { stdout, stderr } = runModule(`import { simulate } from 'thundering/montecarlo';
    await simulate(${JSON.stringify(file)}, { ...${options}, threads: 2 }).catch(() => {});`);
  const lines = stdout.trim().split('\n').map(Number);
  expect(lines.sort((a, b) => a - b)).toEqual(Array.from({ length: 3000 }, (_, i) => i));
  expect(stderr).toBe('.'.repeat(3000));
});

test('a worker that ends while its code is being optimized does not abort the process', () => {
  const file = JSON.stringify(moduleOf((rng) => rng.normal()));
  const { status, stderr } = runModule(`import { simulate } from 'thundering/montecarlo';
    for (let seed = 0; seed < 30; seed++) {
      await simulate(${file}, { seed, trials: 1e9, threads: 2, until: { standardError: 0.01 } });
    }`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
});

describe('workers start', () => {
  const model = (rng) => rng.normal();
  const FILES = {
    'model.mjs': `export default ${model}`,
    'main.mjs': `import { simulate } from 'thundering/montecarlo';
      simulate('model.mjs', ${JSON.stringify(JOB)}).then(({ summary }) => console.log(summary.mean));`,
  };
  async function expectAnswer(cwd, args, input = undefined) {
    const stdout = `${(await simulate(model, JOB)).summary.mean}\n`;
    expect(runProgram(process.execPath, args, { cwd, input })).toMatchObject({
      stdout,
      stderr: '',
    });
  }

  test('under --input-type=module and --max-old-space-size', () =>
    expectAnswer(
      project(FILES),
      ['--input-type=module', '--max-old-space-size=200'],
      FILES['main.mjs'],
    ));

  test('under --frozen-intrinsics, and print', () => {
    const cwd = project({
      ...FILES,
      'model.mjs': `console.log('loaded'); export default () => 1;`,
    });
    const args = ['--frozen-intrinsics', '--no-warnings', 'main.mjs'];
    expect(runProgram(process.execPath, args, { cwd })).toMatchObject({
      stdout: 'loaded\nloaded\n1\n',
      stderr: '',
    });
  });

  test('with what --import has set up', () => {
    const files = {
      'setup.mjs': 'globalThis.shift = 0;',
      'model.mjs': 'export default (rng) => shift + rng.normal();',
    };
    return expectAnswer(project({ ...FILES, ...files }), ['--import', './setup.mjs', 'main.mjs']);
  });

  test('with timers and the clock faked before the import, as a function does', () => {
    const main = `import { mock } from 'node:test';
      import model from './model.mjs';
      mock.timers.enable();
      performance.now = () => 0;
      const { simulate } = await import('thundering/montecarlo');
      const job = { ...${JSON.stringify(JOB)}, quantiles: [0.5], onProgress() {} };
      const [{ summary }, resume] = [await simulate(model, job), await simulate('model.mjs', job)];
      const again = await simulate('model.mjs', { ...job, resume });
      if (again.summary.mean === summary.mean) console.log(summary.mean);`;
    return expectAnswer(project({ ...FILES, 'main.mjs': main }), ['--no-warnings', 'main.mjs']);
  });

  test('from require', () => {
    const main = FILES['main.mjs'].replace(/import (.*) from (.*);/, 'const $1 = require($2);');
    return expectAnswer(project(FILES), ['-e', main]);
  });

  test.each(['esm', 'cjs'])(
    'in a bundle as %s, near the package and far from it',
    async (format) => {
      const [near, far] = [project(FILES), scratchFolder()];
      const outfile = format === 'esm' ? 'out.mjs' : 'out.cjs';
      const settings = { bundle: true, minify: true, platform: 'node', logLevel: 'error' };
      await build({ ...settings, absWorkingDir: near, entryPoints: ['main.mjs'], format, outfile });
      await expectAnswer(near, [outfile]);
      for (const name of [outfile, 'model.mjs']) cpSync(join(near, name), join(far, name));
      await expectAnswer(far, [outfile]);
      await expectAnswer(
        far,
        [`--input-type=${format === 'esm' ? 'module' : 'commonjs'}`],
        readFileSync(join(far, outfile)),
      );
    },
  );
});

test("a model's own import of the package is the one that made its generator", async () => {
  const file = fileOf(`import { createRng } from 'thundering';
    export default (rng) => rng.constructor === createRng(1).constructor;`);
  expect((await simulate(file, JOB)).summary.min).toBe(1);
});

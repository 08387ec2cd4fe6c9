// Workers and stored results count as one model only if their common trials agree.
import { readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { merge, simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { viaJson } from '../montecarlo/support.js';
import { failure, scratchFolder } from '../support/common.js';
import { runCli, runModule } from '../support/processes.js';
import { fileOf, moduleOf, project, rejection } from './support.js';

const JOB = { seed: 1, trials: 600 };
const CHANGED = failure(
  'RANGE',
  /trial \d+ gives other outputs, as when a file that the model imports/,
);

/** A module that imports `mu`, and a way to edit that. */
function importing(outputs, first) {
  const source = `import { mu } from './mu.mjs'; export default (rng, _, trial) => ${outputs};`;
  const file = join(project({ 'model.mjs': source }), 'model.mjs');
  const setMu = (mu) => writeFileSync(join(dirname(file), 'mu.mjs'), `export const mu = ${mu};`);
  setMu(first);
  return { file, setMu };
}

test('workers that loaded different data from stdin are not averaged', () => {
  const file = fileOf(`import { readFileSync } from 'node:fs';
    const costs = readFileSync(0, 'utf8').split('\\n').filter(Boolean);
    export default (rng) => (costs.length > 0 ? Number(rng.choice(costs)) : 0);`);
  const run = (threads) =>
    runCli(['simulate', file, '--seed=1', `--threads=${threads}`], { input: '10\n20\n' });
  expect(run(1).stdout).toMatch(/value +1[45]\.\d+/);
  expect(run(2)).toMatchObject({
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/on another worker.*stdin/),
  });
});

test('a random number that is drawn as the module loads is found out', () =>
  expect(
    simulate(fileOf('const shift = Math.random(); export default () => shift;'), {
      ...JOB,
      first: 5000,
      threads: 2,
    }),
  ).rejects.toThrow(failure('MODEL', /^in trial 0, .* on another worker/)));

test.each([1, 2, 4])('on %i threads, an early change of shape is called that', (threads) => {
  const model = moduleOf((_, __, trial) => Array(trial + 1).fill(0));
  return expect(simulate(model, { ...JOB, threads })).rejects.toThrow(
    failure('MODEL', /^in trial 1, .* an array of 2, but earlier trials gave an array of 1$/),
  );
});

test('a common trial that changes the input fails the job', () => {
  const model = moduleOf((_, counts, trial) => (trial === 3 ? counts[0]++ : 0));
  return expect(simulate(model, { ...JOB, first: 600, input: new Int32Array(1) })).rejects.toThrow(
    failure('MODEL', /trials 0 to 31, the model changed input/),
  );
});

describe('once an import has changed', () => {
  test.each([
    ['a number', 'rng.normal(mu)', 1, 1.000001],
    ['a boolean', 'rng.float() < mu', 0.1, 0.3],
    ['a small output beside a large one', '({ large: 1e100, small: mu })', 1e-100, 2e-100],
    ['trials after skipped ones', '(trial < 9 ? null : mu)', 1, 2],
    ['whether an output is missing', '[1, mu]', 0, null],
    ['the last of many outputs', 'Array(999).fill(0).concat(mu)', 1, 2],
  ])('%s, resume and merge refuse', async (_, outputs, before, after) => {
    const { file, setMu } = importing(outputs, before);
    const resume = viaJson(await simulate(file, JOB));
    setMu(after);
    await expect(simulate(file, { trials: 1200, resume })).rejects.toThrow(CHANGED);
    await expect(simulate(file, { trials: 600, resume })).rejects.toThrow(CHANGED);
    const later = await simulate(file, { ...JOB, first: 600 });
    expect(() => merge([later, resume])).toThrow(CHANGED);
  });

  test("only the last bits, as another engine's Math may, they go on", async () => {
    const { file, setMu } = importing('Math.exp(mu * rng.float()) - 1.5', 1);
    const resume = await simulate(file, JOB);
    setMu(1 + 1e-14);
    const later = await simulate(file, { ...JOB, first: 600 });
    expect(later.commonTrials).not.toEqual(resume.commonTrials);
    expect(await simulate(file, { trials: 1200, resume })).toEqual(merge([later, resume]));
  });
});

test('slow trials are not run twice, and still give a result its common trials', async () => {
  const slow = (rng, log, trial) => {
    const { threadId } = process.getBuiltinModule('node:worker_threads');
    process
      .getBuiltinModule('node:fs')
      .writeFileSync(`${log}/${trial} on ${threadId}`, '', { flag: 'wx' });
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1100);
    return rng.float();
  };
  const input = scratchFolder();
  const result = await simulate(moduleOf(slow), {
    seed: 1,
    trials: 3,
    threads: 3,
    input,
    keep: true,
  });
  expect(readdirSync(input)).toHaveLength(3);
  expect(result.commonTrials).toEqual([...result.values]);
});

test('a worker that ends in a common trial names that trial', async () => {
  const model = (_, __, trial) => (trial === 7 ? process.exit(3) : 0);
  expect((await rejection(simulate(moduleOf(model), { ...JOB, threads: 2 }))).trial).toBe(7);
});

test('a finished result is given, with a warning, if its trial is too slow to run again', async () => {
  const { file, setMu } = importing('{ while (mu); return 1; }', 0);
  const resume = await simulate(file, JOB);
  setMu(1);
  const { status, stdout, stderr } = runModule(`import { simulate } from 'thundering/montecarlo';
    console.log((await simulate(${JSON.stringify(file)}, { trials: 600, resume: ${JSON.stringify(resume)} })).trials);`);
  expect([status, stdout]).toEqual([0, '600\n']);
  expect(stderr).toMatch(/THUNDERING_UNCHECKED_MODEL.*would take too long/);
});

test.each([
  ['merge([head, await simulate(b, { seed: 1, first: 5, trials: 5 })])', true],
  ['await simulate(b, { trials: 10, resume: head })', true],
  ['merge([head, await simulate(plain, { seed: 1, first: 5, trials: 5 })])', false],
])('a function with no text warns, and runs no trial twice: %s', (join, isBound) => {
  const { stdout, stderr } = runModule(`import { merge, simulate } from 'thundering/montecarlo';
    let calls = 0;
    const [plain, a, b] = [() => calls++, ((x) => (calls++, x)).bind(null, 1), ((x) => (calls++, -x)).bind(null, 5)];
    const head = await simulate(${isBound ? 'a' : 'plain'}, { seed: 1, trials: 5 });
    console.log((${join}).trials, calls);`);
  expect(stdout).toBe('10 10\n');
  expect(/THUNDERING_UNCHECKED_MODEL.*has no text/.test(stderr)).toBe(isBound);
});

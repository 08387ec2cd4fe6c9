import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { simulate } from 'thundering/montecarlo';
import { expect, test } from 'vitest';
import { fileOf, moduleOf, project } from '../simulate/support.js';
import { answerOf, rangesStartedBy, startCluster } from './support.js';

const EPIDEMIC = 'examples/models/epidemic.mjs';

test('a model gives the answer of one process, though a worker is killed in mid-range', async () => {
  const { startWorker, submit } = await startCluster();
  const options = {
    seed: 42,
    first: 7,
    trials: 60_001,
    input: { days: 60 },
    quantiles: [0.05, 0.5, 0.95],
  };
  const settings = ['--model', EPIDEMIC, '--lease', '1000'];
  const victim = await startWorker(settings);
  const submitter = submit(EPIDEMIC, options, '--ranges', '3');
  await victim.prints(/started range/);
  victim.child.kill('SIGKILL');
  const survivors = await Promise.all([
    startWorker([...settings, '--threads', '2']),
    startWorker([...settings, '--backend', 'wasm']),
  ]);

  expect(await answerOf(submitter)).toEqual(await simulate(EPIDEMIC, options));
  expect(survivors.flatMap(rangesStartedBy)).toContain(rangesStartedBy(victim).at(-1));
});

test('the key that an unseeded submitter printed collects its results', async () => {
  const { startWorker, submit } = await startCluster();
  const options = { trials: 200, input: { days: 3 }, quantiles: [0.5] };
  const killed = submit(EPIDEMIC, options, '--ranges', '2');
  await killed.prints(/queued/);
  killed.child.kill('SIGKILL');
  const [key] = /(?<="key":")\w+/.exec((await killed.ended).stderr);
  const worker = await startWorker(['--model', EPIDEMIC]);
  await worker.prints(/started range[^]*started range/);

  // Each of these but the last is another job, and must not get those results.
  for (const change of [{ input: { days: 4 } }, { quantiles: [0.9] }, {}]) {
    const job = { key, ...options, ...change };
    const answer = await answerOf(submit(EPIDEMIC, job, '--ranges', '2'));
    expect(answer).toEqual(await simulate(EPIDEMIC, job));
  }
  expect(rangesStartedBy(worker)).toHaveLength(6);
});

test('a trial that outlasts the lease keeps it', async () => {
  const { startWorker, submit } = await startCluster();
  const model = moduleOf((rng, _, trial) => {
    if (trial === 1) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 7000);
    return rng.float();
  });
  const start = () => startWorker(['--model', model, '--lease', '2000']);
  const workers = await Promise.all([start(), start()]);
  expect((await answerOf(submit(model, { seed: 1, trials: 2 }))).trials).toBe(2);
  expect(workers.flatMap(rangesStartedBy)).toHaveLength(2);
});

test('an infinity in the input reaches the workers', async () => {
  const { run, startWorker } = await startCluster();
  const model = moduleOf((_, { cap }) => cap === Infinity);
  await startWorker(['--model', model]);
  const answer = await answerOf(run('submit', [model, '{"trials":3,"input":{"cap":1e999}}']));
  expect(answer).toEqual(
    await simulate(model, { key: answer.key, trials: 3, input: { cap: Infinity } }),
  );
});

test('a worker with an older file gets none of the ranges, until its file is updated', async () => {
  const { startWorker, submit } = await startCluster();
  const source =
    'export default (rng) => ({ x: rng.normal(), y: rng.bool() ? rng.float() : null });';
  const [model, older] = [fileOf(source), fileOf(`${source} // Older.`)];
  const options = { seed: 1, trials: 20_000, quantiles: [0.5, 0.999] };
  const stale = await startWorker(['--model', older]);
  const current = await startWorker(['--model', model]);
  const expected = await simulate(model, options);
  expect(await answerOf(submit(model, options, '--ranges', '6'))).toEqual(expected);
  expect(rangesStartedBy(stale)).toEqual([]);

  current.child.kill('SIGTERM');
  await current.ended;
  writeFileSync(older, source);
  expect(await answerOf(submit(model, options, '--ranges', '2'))).toEqual(expected);
});

test('workers whose copies of an import differ are not averaged', async () => {
  const { startWorker, submit } = await startCluster();
  const modelWith = (mu) =>
    join(
      project({
        'model.mjs': "import { mu } from './mu.mjs'; export default (rng) => rng.normal(mu);",
        'mu.mjs': `export const mu = ${mu};`,
      }),
      'model.mjs',
    );
  const [model, other] = [modelWith(1), modelWith(2)];
  const job = [model, { seed: 1, trials: 4000 }, '--ranges', '20'];
  const refusal = {
    status: 1,
    stdout: '',
    stderr: expect.stringMatching(/trial 0 gives other outputs.*results are removed/),
  };
  const odd = await startWorker(['--model', other]);
  expect(await submit(...job).ended).toMatchObject(refusal);

  // So that the first range, which the submitter checks itself, is a right one.
  odd.child.kill('SIGTERM');
  await odd.ended;
  const right = await startWorker(['--model', model]);
  const submitter = submit(model, { seed: 2, trials: 4000 }, '--ranges', '400');
  await right.prints(/started range/);
  await startWorker(['--model', other]);
  expect(await submitter.ended).toMatchObject(refusal);
  expect(submitter.printed.stderr).toMatch(/cannot merge/);
});

test.each([
  ['submit', [EPIDEMIC, '{"trials":9,"until":{"standardError":1}}'], /and not until/],
  ['submit', ['gone.mjs', '{"trials":9}'], /gone\.mjs: there is no such file/],
  ['worker', ['--model', 'gone.mjs'], /gone\.mjs/],
])('%s %j fails at once', async (name, args, message) => {
  const { run } = await startCluster();
  expect(await run(name, args).ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(message),
  });
});

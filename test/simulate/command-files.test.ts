// The files that `thundering simulate` writes.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { bytesOf } from '../support/common.js';
import { CLI, runCli, runProgram } from '../support/processes.js';
import { MODEL, setUp } from './support.js';

describe('--output', () => {
  const until = { standardError: 0.005 };

  test('as CSV and as npy has the kept values, up to the stop', async () => {
    const { run, read, alone } = setUp();
    const { values, trials, summary } = await alone({ trials: 1e6, until, keep: true });
    for (const name of ['a.csv', 'a.NPY'])
      expect(run(`--standard-error 0.005 --threads 3 -o ${name}`).status).toBe(0);
    const [header, ...lines] = read('a.csv').trimEnd().split('\n');
    expect(header).toBe(Object.keys(summary).join());
    expect(lines).toHaveLength(trials);
    expect(lines.join()).toBe(values.join());
    const npy = read('a.NPY', null);
    expect(npy.subarray(0, 128).toString('latin1')).toMatch(
      new RegExp(`'shape': \\(${trials}, 2\\), } +\n$`),
    );
    expect(npy.subarray(128).equals(bytesOf(values))).toBe(true);
  });

  test.each([
    ['() => 1.5', 'value\n1.5\n1.5\n'],
    ['() => [1, true]', 'x_0,x_1\n1,1\n1,1\n'],
    ['() => null', 'value\nNaN\nNaN\n'],
    [`(_, __, i) => (i ? { a: 1, b: 2 } : { b: 2, a: 1 })`, 'b,a\n2,1\n2,1\n'],
    [
      `() => ({ '=A1': 0, '-x,"y"': 0, 'a\\nb': 0, '@z': 0, '': 0 })`,
      `'=A1,"'-x,""y""","a\nb",'@z,""\n0,0,0,0,0\n0,0,0,0,0\n`,
    ],
  ])('of %s, on stdout', (model, stdout) => {
    const stderr = expect.stringMatching(/2 trials/);
    expect(setUp(`export default ${model}`).run('-n 2 -o -')).toMatchObject({ stdout, stderr });
  });

  test('leaves the old file, and no draft, if a trial fails', () => {
    const { cwd, run, read } = setUp('export default (_, __, i) => (i < 9000 ? 1 : NaN);', {
      'a.csv': 'old',
    });
    expect(run('-o a.csv').status).toBe(1);
    expect(read('a.csv')).toBe('old');
    expect(readdirSync(cwd).sort()).toEqual(['a.csv', 'model.mjs', 'node_modules']);
  });

  test('into a pipe that closes is a success', async () => {
    const child = spawn(process.execPath, [CLI, ...'simulate model.mjs -n 1e15 -o -'.split(' ')], {
      cwd: setUp().cwd,
    });
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect((await once(child, 'close'))[0]).toBe(0);
  });
});

describe('--state', () => {
  test.each(['SIGINT', 'SIGKILL'])(
    'goes on after %s, to the answer of an unbroken run',
    async (signal) => {
      // Trial 5,000 waits for a file, so the first run cannot finish.
      const { cwd, read, alone } = setUp(`import { existsSync } from 'node:fs';
      export default (rng, _, trial) => {
        while (trial === 5000 && !existsSync(new URL('go', import.meta.url))) {
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
        }
        return rng.normal();
      };`);
      const args = 'simulate model.mjs --standard-error 0.01 --state job.json --json';
      const child = spawn(process.execPath, [CLI, ...args.split(' ')], { cwd });
      onTestFinished(() => void child.kill('SIGKILL'));
      await expect.poll(() => existsSync(join(cwd, 'job.json')), { timeout: 60_000 }).toBe(true);
      child.kill(signal);
      await once(child, 'close');
      const { key, targetMet } = JSON.parse(read('job.json'));
      expect(targetMet).toBe(false);

      writeFileSync(join(cwd, 'go'), '');
      const { stdout, stderr } = runCli(args, { cwd });
      const unbroken = await alone({
        seed: undefined,
        key,
        trials: 1e9,
        until: { standardError: 0.01 },
      });
      expect(stderr).toMatch(/^Resuming from the [\d,]+ trials? in job\.json\.\n$/);
      expect(JSON.parse(stdout)).toEqual(unbroken);
      expect(read('job.json')).toBe(stdout);
    },
  );

  test.each([
    ['number', ''],
    ['array', ' --input {"width":2,"size":{"kind":"gamma","shape":2,"scale":3},"note":["é",null]}'],
  ])('that is stored, of a model that returns a %s, goes on to the same answer', (name, input) => {
    const fixture = (file) => readFileSync(new URL(`../fixtures/${file}`, import.meta.url), 'utf8');
    const stored = fixture(`simulation-state-1-${name}.json`);
    const { run, read } = setUp(fixture('simulation-state-1-model.mjs'), { 'job.json': stored });
    const flags = `--first 7 --relative-error 1% --min-trials 100 --json${input}`;
    expect(run(`${flags} -n 150`).stdout.replace(/"commonTrials":.*?(?="sums")/, '')).toBe(stored);
    expect(run(`${flags} --state job.json`).status).toBe(0);
    expect(read('job.json')).toBe(run(flags).stdout);
    expect(JSON.parse(read('job.json')).targetMet).toBe(true);
  });

  test.each([
    ['finished', 100],
    ['unfinished', 200],
  ])('that is %s is refused, and kept, once an import is edited', (_, trials) => {
    const source = "import { mu } from './mu.mjs'; export default (rng) => rng.normal(mu);";
    const { cwd, run, read } = setUp(source, { 'mu.mjs': 'export const mu = 1;' });
    run('-n 100 --state job.json');
    const saved = read('job.json');
    writeFileSync(join(cwd, 'mu.mjs'), 'export const mu = 2;');
    const stderr = expect.stringMatching(
      /job\.json: .*trial 0 gives other outputs.*delete that file/,
    );
    expect(run(`-n ${trials} --state job.json`)).toMatchObject({ status: 2, stdout: '', stderr });
    expect(read('job.json')).toBe(saved);
  });

  test.skipIf(process.platform === 'win32')(
    'that is finished prints where nothing can be written',
    () => {
      const { cwd, run } = setUp();
      const { stdout } = run('--quantiles 50% --state job.json');
      const args = [process.execPath, CLI, ...'simulate model.mjs --state job.json'.split(' ')];
      const stderr = 'Nothing is left to run after the 10,000 trials in job.json.\n';
      const limited = (...more) =>
        runProgram('sh', ['-c', 'trap "" XFSZ; ulimit -f 0; exec "$@"', 'sh', ...args, ...more], {
          cwd,
        });
      expect(limited()).toMatchObject({ status: 0, stdout, stderr });
      // One that ends now, and cannot be saved, prints too.
      expect(limited('-n', '10001')).toMatchObject({
        status: 1,
        stdout: expect.stringMatching(/10,001 trials/),
      });
    },
  );

  test('is refused, and kept, once the model is edited or the input differs', () => {
    const { cwd, run, read } = setUp();
    run('-n 100 --state job.json');
    const saved = read('job.json');
    expect(run('-n 200 --state job.json --input {}').stderr).toMatch(
      /job\.json: .*another input.*delete that file/,
    );
    writeFileSync(join(cwd, 'model.mjs'), MODEL.replace('0.3', '0.4'));
    expect(run('-n 200 --state job.json').stderr).toMatch(/one that has been edited/);
    expect(read('job.json')).toBe(saved);
  });
});

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import tCdf from '@stdlib/stats-base-dists-t-cdf';
import { describe, expect, onTestFinished, test } from 'vitest';
import { cpuQuota } from '../../lib/cli/cores.js';
import { scratchFolder } from '../support/common.js';
import { CLI, runCli, runModule } from '../support/processes.js';
import { MODEL, setUp } from './support.js';

test.each([
  ['', { trials: 10_000 }],
  [
    '-n 500 --first 3 --input {"mean":2} --threads 3 --backend wasm',
    { trials: 500, first: 3, input: { mean: 2 } },
  ],
  [
    '--input-file input.json --relative-error 0.5% --outputs x --min-trials 50',
    { input: { mean: 2 }, until: { relativeError: 0.005, outputs: ['x'], minTrials: 50 } },
  ],
  ['--quantiles 5%,0.5,99.5%', { trials: 10_000, quantiles: [0.05, 0.5, 0.995] }],
  ['--standard-error 0.02', { until: { standardError: 0.02 } }],
])("--json %s prints the function's result", async (flags, options) => {
  const { run, alone } = setUp(MODEL, {
    'input.json': Buffer.from('\ufeff{"mean":2}\r\n', 'utf16le'),
  });
  const { stdout, stderr } = run(`--json ${flags}`);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toEqual(await alone({ trials: 1e9, ...options }));
});

test('--input-file - reads stdin', async () => {
  const { cwd, alone } = setUp();
  const input = '{"mean":2,"note":"é \ufffd"}';
  const { stdout } = runCli('simulate model.mjs --seed 1 -n 9 --json --input-file -', {
    cwd,
    input,
  });
  expect(JSON.parse(stdout)).toEqual(await alone({ trials: 9, input: JSON.parse(input) }));
});

test("a model's own import of the package is the one that made its generator", () => {
  const { run } = setUp(`import { createRng } from 'thundering';
    export default (rng) => rng.constructor === createRng(1).constructor;`);
  expect(JSON.parse(run('-n 9 --json').stdout).summary.min).toBe(1);
});

test('a run with no limit warns once that its target is not in sight', () => {
  const { run } = setUp('export default (_, __, trial) => (trial < 3e6 ? 0 : trial % 2);');
  expect(run('--standard-error 1')).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/target met/),
    stderr: expect.stringMatching(/^thundering: warning: the target is not in sight.*\n$/),
  });
});

test('the table has each output, with its interval', () => {
  const { run } = setUp(`export default (_, __, trial) =>
    trial === 4 ? null : { rank: trial, tiny: trial * 1e-20, 'fixed\\x1b': 0.5 };`);
  expect(run('-n 5 --standard-error 0.1').stdout).toMatchInlineSnapshot(`
    "output             mean          95% interval  std. error        sd  min       max
    rank               1.50         -0.55 to 3.55        0.65      1.29    0         3
    tiny           1.50e-20  -5.5e-21 to 3.55e-20     6.5e-21  1.29e-20    0  3.00e-20
    "fixed\\u001b"       0.5             no spread           0         0  0.5       0.5
    5 trials, 1 of them skipped, target not met
    "
  `);
});

test("a proportion has Wilson's interval, and a target names what it could not test", () => {
  const { run } = setUp(`export default (_, __, trial) =>
    ({ once: trial === 5, never: false, always: true, half: (trial % 2) / 2 });`);
  expect(run('-n 1000 --standard-error 1').stdout).toMatchInlineSnapshot(`
    "output    mean      95% interval  std. error      sd  min    max
    once    0.0010  0.0002 to 0.0056      0.0010  0.0316    0      1
    never        0       0 to 0.0038           0       0    0      0
    always       1       0.9962 to 1           0       0    1      1
    half    0.2500  0.2345 to 0.2655      0.0079  0.2501    0  0.500
    1,000 trials, target met, but not tested for never, always, which never varied
    "
  `);
  expect(run('--standard-error 1 --json').stderr).toMatch(/not tested for never, always, which/);
  expect(run('--standard-error 1 --outputs half').stdout).toMatch(/target met\n$/);
});

test('the table has quantiles and missing outputs, and each output is drawn', () => {
  const { run } = setUp(`export default (_, __, trial) =>
    ({ rank: trial + 1, die: trial % 4 ? trial % 3 : null, gone: null });`);
  expect(run('-n 200 --quantiles 1%,50% --histogram').stdout).toMatchInlineSnapshot(`
    "output   mean    95% interval  std. error     sd  min  max  missing
    rank    100.5   92.4 to 108.6         4.1   57.9    1  200        0
    die     1.000  0.868 to 1.132       0.067  0.819    0    2       50
    gone        -               -           -      -    -    -      200

    output  quantile  value  95% interval  mean below  mean above
    rank          1%      2        ? to 6         1.5       101.5
    rank         50%    100     86 to 115        50.5       150.5
    die           1%      0        ? to 0           0       1.010
    die          50%      1        1 to 1       0.333       1.667
    200 trials

    rank
         [0, 10)  4.50% ####################################
        [10, 20)  5.00% ########################################
        [20, 30)  5.00% ########################################
        [30, 40)  5.00% ########################################
        [40, 50)  5.00% ########################################
        [50, 60)  5.00% ########################################
        [60, 70)  5.00% ########################################
        [70, 80)  5.00% ########################################
        [80, 90)  5.00% ########################################
       [90, 100)  5.00% ########################################
      [100, 110)  5.00% ########################################
      [110, 120)  5.00% ########################################
      [120, 130)  5.00% ########################################
      [130, 140)  5.00% ########################################
      [140, 150)  5.00% ########################################
      [150, 160)  5.00% ########################################
      [160, 170)  5.00% ########################################
      [170, 180)  5.00% ########################################
      [180, 190)  5.00% ########################################
      [190, 200)  5.00% ########################################
          >= 200  0.50% ####

    die
      0  33.33% ########################################
      1  33.33% ########################################
      2  33.33% ########################################
    "
  `);
});

test('a curve has its quantiles as columns, and --outputs picks what is drawn', () => {
  const { run } = setUp('export default (_, __, trial) => Array(9).fill(trial);');
  const { stdout } = run('-n 100 --quantiles 5%,95% --histogram --outputs 8');
  expect(stdout).toMatch(
    /^output .* max +5% +95%\n(\d .* 99 +4 +94\n){9}100 trials\n\n8\n( .*#\n){20}$/,
  );
  expect(run('-n 9 --histogram').stdout).toMatch(/name them with --outputs/);
  expect(run('-n 9 --histogram --outputs 9').stderr).toMatch(/--outputs\[0\] must be an output/);
});

test.each([
  'rng.pareto(0.3)',
  '-1e150 * rng.float()',
  '1e15 + rng.int(0, 50) / 8',
  '5e-324 * rng.int(-40, 40)',
  'rng.bool(0.999) ? 0 : rng.normal()',
])('the bars of %s add up to the whole', (value) => {
  const { stderr } = setUp(`export default (rng) => ${value};`).run(
    '-n 30000 --histogram --json --threads 1',
  );
  const shares = stderr.match(/[\d.]+(?=%)/g).map(parseFloat);
  expect(shares.length).toBeLessThan(30);
  expect(shares.reduce((a, b) => a + b)).toBeCloseTo(100, 0);
});

describe('a model that prints', () => {
  const LOUD = `import { writeFileSync } from 'node:fs';
    export default (_, __, trial) => {
      if (trial % 100 === 0) writeFileSync('reached', String(trial));
      return console.log('x'.repeat(9999)), 0;
    };`;
  function start(flags) {
    const { cwd, read } = setUp(LOUD, { reached: '' });
    const child = spawn(
      process.execPath,
      [CLI, ...`simulate model.mjs --threads 1 ${flags}`.split(' ')],
      { cwd },
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    return { child, read, closed: once(child, 'close') };
  }

  test('waits for a reader that has paused', async () => {
    const { child, read, closed } = start('-n 3000');
    await once(child.stdout, 'readable');
    await sleep(1000);
    expect(Number(read('reached'))).toBeLessThan(500);
    let bytes = 0;
    for await (const chunk of child.stdout) bytes += chunk.length;
    expect(bytes).toBeGreaterThan(3000 * 10_000);
    expect((await closed)[0]).toBe(0);
  });

  test.each([
    ['ends', '-n 1e15'],
    ['finishes its file', '-n 1000 -o a.csv'],
  ])('%s with 0 once its reader has gone', async (_, flags) => {
    const { child, read, closed } = start(flags);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect((await closed)[0]).toBe(0);
    if (flags.includes('-o')) expect(read('a.csv')).toBe(`value\n${'0\n'.repeat(1000)}`);
  });
});

test.each([2, 3, 5, 6, 12, 100])("the interval of %i trials is Student's", async (trials) => {
  const { run, alone } = setUp('export default (_, __, trial) => 1e6 * (trial % 2);');
  const { mean, standardError } = (await alone({ trials })).summary;
  const high = Number(/ to (\d+)/.exec(run(`-n ${trials}`).stdout)[1]);
  expect(tCdf((high - mean) / standardError, trials - 1)).toBeCloseTo(0.975, 4);
});

test('on a terminal, the progress bar has the running estimate', () => {
  const { cwd } = setUp();
  const { stderr } = runModule(
    `process.stderr.isTTY = true;
    const write = process.stderr.write.bind(process.stderr);
    // On a busy machine, the first bars come before the output has varied.
    process.stderr.write = (text) => write(text, () => text.includes('±') && process.exit());
    process.argv = ['node', 'thundering', ...'simulate model.mjs --seed 1 --standard-error 1e-6 --outputs'.split(' '), 'is big'];
    await import(${JSON.stringify(pathToFileURL(CLI))});`,
    { cwd },
  );
  expect(stderr).toMatch(/\[-+\] 0% {2}is big -?[\d.]+ ± [\d.]+ .* trials/);
});

test('the progress bar gives no time left for a run with no end in sight', () => {
  const { cwd } = setUp(
    'export default () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 600) === 0;',
  );
  const { stderr } = runModule(
    `process.stderr.isTTY = true;
    const write = process.stderr.write.bind(process.stderr);
    process.stderr.write = (text) => write(text, () => process.exit());
    process.argv = ['node', 'thundering', ...'simulate model.mjs --seed 1 --standard-error 1 --threads 1'.split(' ')];
    await import(${JSON.stringify(pathToFileURL(CLI))});`,
    { cwd },
  );
  expect(stderr).toMatch(/0% {2}1 trial, [\d.]+\/s$/);
});

test('under --json, what a model prints goes to stderr', () => {
  const { run } = setUp(`console.log('loaded');
    export default (_, __, trial) => (console.info(trial), process.stdout.write('!'), 0);`);
  const { stdout, stderr } = run('-n 2 --json --threads 1');
  expect(JSON.parse(stdout).trials).toBe(2);
  expect(stderr).toBe('loaded\n0\n!1\n!');
  expect(run('-n 1').stdout).toMatch(/^loaded\n0\n!output/);
});

test("a model's error has its trial and its line, and an unseeded run its key", () => {
  const { cwd } = setUp('export default (rng, _, trial) =>\n  rng.normal(0, 70 - trial - 0.5);');
  const { status, stdout, stderr } = runCli('simulate model.mjs', { cwd });
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(
    /--key \w{64}\nthundering: in trial 70, .*sd must.*\n +at .*model\.mjs:2:\d+\)\n$/,
  );
});

test.each([
  ['-n 0', 2, /--trials must be from 1/],
  ['other.mjs', 2, /unexpected argument other\.mjs/],
  ['--input {mean:1}', 2, /--input must be JSON.* property name .* at position 1/],
  ['--input terms.json', 2, /use --input-file/],
  ['--input-file gone.json', 1, /gone\.json: there is no such file/],
  ['--input-file cut.json', 1, /cannot read cut\.json: Unexpected end of JSON/],
  ['--input-file latin1.json', 1, /latin1\.json: line 2 is not UTF-8/],
  ['--input {"M\ufffdller":1}', 2, /--input is .* not UTF-8/],
  ['--input {"most":Infinity}', 2, /Unexpected token 'I'/],
  ['--input-file rng.json -o rng.json --format csv', 2, /would replace rng\.json/],
  ['-o model.mjs/a.csv', 1, /cannot write model\.mjs\/a\.csv/],
  ['--quantiles 5,95', 2, /above 0 and below 1, as in .* has "5"/],
  ['--quantiles 2,5%', 2, /has "2"/],
  ['--quantiles 100%', 2, /has "100%"/],
  ['--quantiles median', 2, /--quantiles must be a number/],
  ['--outputs x', 2, /needs --histogram/],
  ['-n 1e15 --histogram --outputs y', 2, /--outputs\[0\] must be an output of the model/],
  ['--min-trials 5', 2, /needs --standard-error/],
  ['--standard-error 1 --relative-error 1', 2, /not both/],
  ['--standard-error 1 --outputs y', 2, /must be an output of the model/],
  ['-o a.csv --state job.json', 2, /--output cannot go with --state/],
  ['-o a.xlsx', 2, /must end in \.csv/],
  ['-o ./model.mjs --format csv', 2, /would replace model\.mjs/],
  ['-o - --json', 2, /cannot share stdout/],
  ['-o - --format npy --standard-error 1', 2, /needs a regular file/],
  ['--state cut.json', 1, /cut\.json: Unexpected end of JSON/],
  ['--state rng.json', 1, /rng\.json: .*format must be/],
])('%s is refused', (flags, status, message) => {
  const { run } = setUp(MODEL, {
    'cut.json': '{"a":',
    'rng.json': '{"format":"thundering/1"}',
    'latin1.json': Buffer.from('{\n"Müller":1}', 'latin1'),
  });
  expect(run(flags)).toMatchObject({ status, stdout: '', stderr: expect.stringMatching(message) });
});

test('a model that is named by its URL is not replaced', () => {
  const { cwd, read } = setUp();
  const url = pathToFileURL(join(cwd, 'model.mjs'));
  expect(runCli(`simulate ${url} -o model.mjs --format csv`, { cwd }).stderr).toMatch(
    /would replace/,
  );
  expect(read('model.mjs')).toBe(MODEL);
});

test('it needs a model', () => {
  expect(runCli('simulate')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/needs a MODEL/),
  });
});

test.each([
  [Infinity, '0::/', { 'cpu.max': 'max 100000' }],
  [1.5, '0::/', { 'cpu.max': '150000 100000\n' }],
  [2, '0::/pod/box', { 'pod/cpu.max': '200000 100000', 'pod/box/cpu.max': '400000 100000' }],
  [
    0.5,
    '5:cpuset:/\n4:cpu,cpuacct:/docker/a1',
    { 'cpu/cpu.cfs_quota_us': '50000\n', 'cpu/cpu.cfs_period_us': '100000\n' },
  ],
  [Infinity, '1:cpu:/', { 'cpu/cpu.cfs_quota_us': '-1\n', 'cpu/cpu.cfs_period_us': '100000\n' }],
])('the quota is %d cores in the control group %j with %j', (cores, group, files) => {
  const root = scratchFolder();
  const inGroups = Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]);
  for (const [name, text] of [['proc/self/cgroup', `${group}\n`], ...inGroups]) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  expect(cpuQuota(root)).toBe(cores);
});

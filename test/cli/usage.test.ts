import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { HAS_ADDON, scratchFolder } from '../support/common.js';
import { runCli } from '../support/processes.js';

test('help lists the commands, and each has its own', () => {
  const { stdout, status } = runCli('--help');
  expect(status).toBe(0);
  const commands = stdout.match(/(?<=^ {2})\w+/gm);
  expect(commands).toEqual([
    'generate',
    'simulate',
    'pi',
    'option',
    'quality',
    'speed',
    'doctor',
    'compile',
  ]);
  for (const command of commands) {
    expect(runCli(`${command} --help`).stdout).toMatch(
      new RegExp(`^Usage: thundering ${command}[^]*Examples`),
    );
  }
  expect(runCli('help generate').stdout).toContain('--seed');
  expect(runCli('--version').stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
  expect(runCli([])).toMatchObject({ status: 2, stdout: '', stderr: stdout });
});

test.runIf(HAS_ADDON)(
  'doctor reports each back end, and fails if the chosen one cannot work',
  () => {
    const { stdout, status } = runCli('doctor');
    expect(status).toBe(0);
    for (const line of [/fpga +not available/, /native +available/, /wasm +available/]) {
      expect(stdout).toMatch(line);
    }
    expect(runCli('doctor', { env: { THUNDERING_BACKEND: 'fpga' } }).status).toBe(1);
  },
);

test.runIf(HAS_ADDON)('doctor fails a back end whose async fills fail', () => {
  const broken = 'globalThis.SharedArrayBuffer = function () { throw new Error("planted"); }';
  const preload = `--import=data:text/javascript,${encodeURIComponent(broken)}`;
  expect(runCli('doctor', { env: { NODE_OPTIONS: preload } })).toMatchObject({
    status: 1,
    stdout: expect.stringMatching(/native +not available: an async fill failed: planted/),
  });
});

test.each([
  ['make', /unknown command make/],
  ['generate 5', /unexpected argument 5/],
  ['generate --sead 1', /unknown option --sead/],
  ['generate --constructor', /unknown option/],
  ['generate --seed', /--seed needs a value/],
  ['generate --seed --count 5', /--seed needs a value/],
  ['generate --seed 1 --seed 2', /twice/],
  [`generate --seed 1 --key ${'1'.repeat(64)}`, /not both/],
  ['generate --key 12', /64 hex digits/],
  ['generate --count -1', /--count must be a whole number/],
  ['generate --count 1.000', /--count must be a whole number/],
  ['generate --count 1,5', /--count must be a whole number/],
  ['generate --count 1e30', /9007199254740991/],
  ['generate --stream 2e19', /--stream must be.*2\^64/],
  ['generate --streams 1e12', /1073741824/],
  ['generate --streams 1e9 --type bytes --format csv', /type must be one of/],
  ['generate --streams 2 --type bytes', /type must be one of/],
  ['generate --type float', /--type must be one of/],
  ['generate --format json', /--format must be one of/],
  ['generate --backend gpu', /--backend must be one of/],
  ['generate --threads 0', /1 to 256/],
  ['generate --output=', /--output needs a value/],
  ['generate -o=', /--output needs a value/],
  ['generate -output=x.csv', /-output needs two hyphens/],
  ['generate -n 0,100', /--count must be a whole number.*"0,100".*decimal comma/],
  ['generate -d integer:1,1.000', /1\.000 could mean 1 or 1000/],
  ['generate -d multinomial:10.000,5,3', /10\.000 could mean 10 or 10000/],
  ['generate -d multinomial:1,000,5,3', /1,000 looks like one number/],
  ['generate -o M\uFFFDller.csv', /--output is "M.ller.csv", which is not UTF-8/],
  ['generate --state \uFFFD', /--state is .* not UTF-8/],
  ['doctor --xclbin \uFFFD', /--xclbin is .* not UTF-8/],
  ['generate --output a.npy', /needs --count/],
  ['generate --output a.bin', /needs --count/],
  ['generate --format raw --state s.json', /needs --count/],
  ['generate --output a --state ./a', /different files/],
])('%s is bad usage', (line, message) => {
  const cwd = scratchFolder();
  expect(runCli(line, { cwd })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
  expect(readdirSync(cwd)).toEqual([]);
});

const numRuns = Number(process.env.FUZZ_RUNS ?? 40);

test('generated arguments end in output or a message', { timeout: 3000 * numRuns }, () => {
  const flag = fc.constantFrom(
    ...'seed key stream streams position type distribution format backend threads'.split(' '),
  );
  const value = fc.oneof(
    fc.string({ unit: 'grapheme', maxLength: 6 }).filter((text) => !text.includes('\0')),
    fc.constantFrom(
      '0',
      '3',
      '1e99',
      '18446744073709551616',
      'csv',
      'bytes',
      'normal:',
      'gamma:0,1',
      'wasm',
    ),
  );
  const pairs = fc.uniqueArray(fc.tuple(flag, value), { maxLength: 3, selector: ([name]) => name });
  const property = fc.property(pairs, (given) => {
    const args = given.flatMap(([name, text]) => [`--${name}`, text]);
    const { status, stderr } = runCli(['generate', '--count', '1', ...args]);
    expect(stderr).not.toMatch(/^\s+at /m);
    if (status !== 0)
      expect(stderr).toMatch(/^thundering: (--|unknown|.* must be|the draw|give a)/m);
  });
  fc.assert(property, { seed: 7, numRuns });
});

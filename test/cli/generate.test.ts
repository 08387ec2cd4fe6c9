import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { createRng, exponential, fixedWidth } from 'thundering';
import { describe, expect, test } from 'vitest';
import {
  bytesOf,
  CPU_BACKENDS,
  expectSameBits,
  scratchFolder,
  sha256,
  vectors,
} from '../support/common.js';
import { CLI, runCli, runProgram } from '../support/processes.js';

const lines = (values) => Array.from(values, (value) => `${value}\n`).join('');

test('by default, float64 as text', () => {
  const stdout = lines(vectors.floats.float64);
  expect(runCli('generate --seed 42 --count 3')).toMatchObject({ status: 0, stderr: '', stdout });
  expect(runCli('generate --seed -1').stdout).toBe(lines(createRng(-1).fill(new Float64Array(10))));
  expect(runCli('generate --seed 1 --count 0')).toMatchObject({ status: 0, stdout: '' });
});

test.each(CPU_BACKENDS)('raw words of any stream and position, on %s', (backend) => {
  for (const { seed, stream, position, count, sha256: digest } of vectors.words.slice(-2)) {
    const place = `--seed=${seed} --stream ${stream} --position ${position} --count ${count}`;
    const { bytes } = runCli(`generate ${place} --type uint32 --format raw --backend ${backend}`);
    expect(sha256(bytes)).toBe(digest);
  }
});

test('an unseeded run shows the key that repeats it', () => {
  const first = runCli('generate');
  expect(runCli(`generate ${/--key \w{64}/.exec(first.stderr)}`).stdout).toBe(first.stdout);
});

test.each(['1e6', '1_000_000', '1,000,000', '0.1e7', '0xf4240'])('the count %s', (count) => {
  const { bytes } = runCli(
    `generate --seed 1 --type bytes --format raw --threads 2 --count ${count}`,
  );
  expectSameBits(bytes, createRng(1).fill(new Uint8Array(1e6)));
});

test('csv has a column a stream', () => {
  const [a, b, c, d] = createRng(1).streams({ first: 7, count: 2 }).fill(new BigInt64Array(4));
  const cwd = scratchFolder();
  runCli('generate --seed 1 --stream 7 --streams 2 -n 2 --type int64 -o table.CSV', { cwd });
  expect(readFileSync(join(cwd, 'table.CSV'), 'utf8')).toBe(
    `stream_7,stream_8\n${a},${b}\n${c},${d}\n`,
  );
});

test('csv rows stay whole when they are wider than a piece of text', () => {
  const rows = runCli('generate --seed 1 --streams 20000 -n 5 --format csv')
    .stdout.trim()
    .split('\n');
  const expected = createRng(1).streams({ count: 20000 }).fill(new Float64Array(1e5));
  expect(rows).toHaveLength(6);
  expectSameBits(Float64Array.from(rows.slice(1).flatMap((row) => row.split(','))), expected);
});

test('rows too wide for one chunk are whole, and the state follows them', () => {
  const count = 2 ** 20 + 3;
  const bank = createRng(1).streams({ first: 5, count }).seek(7);
  const cwd = scratchFolder();
  const line = `generate --seed 1 --stream 5 --streams ${count} --position 7 --state s --type`;
  const { bytes } = runCli(`${line} float32 -n 2 -d exponential --fixed-width --format raw`, {
    cwd,
  });
  expectSameBits(bytes, bytesOf(bank.fill(new Float32Array(2 * count), fixedWidth(exponential()))));

  const { stdout } = runCli('generate --state s --type uint32 -n 1 --format csv', { cwd });
  const [, row, ...rest] = stdout.split('\n');
  expect(row === bank.fill(new Uint32Array(count)).join()).toBe(true);
  expect(rest).toEqual(['']);
});

test.runIf(process.platform !== 'win32')('a row may be larger than 1 GiB', () => {
  const line = 'generate --seed 1 -n 1 --streams 2e8 --format raw | tail -c 8';
  const { bytes } = runProgram('sh', ['-c', `"$0" "$1" ${line}`, process.execPath, CLI]);
  expect(bytes.readDoubleLE()).toBe(
    createRng(1)
      .stream(2e8 - 1)
      .float(),
  );
});

test.each([
  ['--count 5', '<f8', '(5,)', () => createRng(1).fill(new Float64Array(5))],
  ['--count 5 --type bytes', '|u1', '(5,)', () => createRng(1).fill(new Uint8Array(5))],
  [
    '--count 3 --streams 2 --type float32',
    '<f4',
    '(3, 2)',
    () => createRng(1).streams({ count: 2 }).fill(new Float32Array(6)),
  ],
])('npy with %s', (flags, type, shape, values) => {
  const cwd = scratchFolder();
  runCli(`generate --seed 1 ${flags} --output draws.npy`, { cwd });
  const file = readFileSync(join(cwd, 'draws.npy'));
  const dataStart = 10 + file.readUInt16LE(8);
  expect(file.toString('latin1', 0, 8)).toBe('\x93NUMPY\x01\x00');
  expect(dataStart % 64).toBe(0);
  expect(file.toString('latin1', 10, dataStart).replace(/ *\n$/, '|')).toBe(
    `{'descr': '${type}', 'fortran_order': False, 'shape': ${shape}, }|`,
  );
  expectSameBits(file.subarray(dataStart), bytesOf(values()));
});

describe('--skip', () => {
  const raw = (flags, options) => runCli(`generate --seed 1 --format raw ${flags}`, options);

  test.each([
    '-d normal --position 3',
    '--type float32 --streams 3',
    '--type bytes',
    '--type bytes -d bernoulli:0.5',
    '-d gamma:2 --fixed-width',
    '-d dirichlet:1,2,3 --fixed-width',
  ])('parts join into one run: %s', (flags) => {
    const parts = ['--skip 0 -n 5', '--skip 5 -n 2', '--skip 7 -n 70000'].map(
      (part) => raw(`${flags} ${part}`).bytes,
    );
    const { bytes } = raw(`${flags} -n 70007`);
    expect(bytes.length).toBeGreaterThanOrEqual(70_007);
    expectSameBits(Buffer.concat(parts), bytes);
  });

  test('it reaches the last value of a stream, and no further', () => {
    const last = createRng(1).seek(2n ** 64n - 2n);
    expect(raw('--skip 2^63-1 -n 1').bytes.readDoubleLE()).toBe(last.float());
    const stderr = expect.stringMatching(/--skip passes the end of the stream/);
    expect(raw('--skip 2^63+1 -n 1')).toMatchObject({ status: 2, stdout: '', stderr });
  });

  test.each(['--skip 0', '--skip 9'])('%s needs values of a fixed width', (flag) => {
    const stderr = expect.stringMatching(/gamma takes a varying number of words.*--fixed-width/);
    expect(raw(`${flag} -n 1 -d gamma:2`)).toMatchObject({ status: 2, stdout: '', stderr });
  });

  test('it says where a new state starts, and is refused once the state has moved on', () => {
    const cwd = scratchFolder();
    const part = (flags) => raw(`--state s.json -n 2 ${flags}`, { cwd });
    const first = part('--skip 10').bytes;
    const stderr = expect.stringMatching(/--skip differs from the state in s.json: leave it out/);
    expect(part('--skip 10')).toMatchObject({ status: 2, stdout: '', stderr });
    const parts = [first, part('--skip 12').bytes, part('--threads 1').bytes];
    expectSameBits(Buffer.concat(parts), raw('--skip 10 -n 6').bytes);
  });
});

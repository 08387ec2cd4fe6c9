import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createRng } from 'thundering';
import { beforeEach, describe, expect, onTestFinished, test } from 'vitest';
import { CLI, runCli, runProgram } from '../support/processes.js';
import { inScratchFolder, STATE, testFileHandling } from './file-cases.js';

describe('on any system', () => testFileHandling(runCli, process.platform));

describe.runIf(process.platform === 'linux')('on Linux', () => {
  const { path, write, contents, generate } = inScratchFolder(runCli);
  const inShell = (line) =>
    runProgram(
      'bash',
      [
        '-o',
        'pipefail',
        '-c',
        `generate() { "$0" "$CLI" generate "$@"; }; ${line}`,
        process.execPath,
      ],
      { cwd: path(), env: { CLI } },
    );
  const FIRST = `${createRng(1).float()}\n`;
  const BEFORE = { 'old.bin': 'old', 's.json': STATE };
  beforeEach(() => Object.entries(BEFORE).forEach(([name, data]) => write(name, data)));

  test.each([
    ['generate --output /dev/full --state s.json', /the disk is full/],
    ['generate --state s.json > /dev/full', /the disk is full/],
    ['"$0" "$CLI" doctor --json > /dev/full', /^thundering: .* the disk is full\n$/],
    ['ulimit -f 100; generate --count 1e6 --output old.bin --state s.json', /too large/],
    [
      'ulimit -f 1; generate -n 200 --format raw --state s.json > cut; code=$?; rm cut; exit $code',
      /too large/,
    ],
  ])('running out of room loses nothing: %s', (line, message) => {
    expect(inShell(line)).toMatchObject({ status: 1, stderr: expect.stringMatching(message) });
    expect(contents()).toEqual(BEFORE);
  });

  test.each([
    'ln -s s.json link; generate --output link --state s.json',
    'ln -s new link; generate --output new --state link',
    'ln -s . link; generate --output link/new --state new',
    'generate --state s.json >> s.json',
  ])('one file under two spellings is refused: %s', (line) => {
    const stderr = expect.stringMatching(/must be different files/);
    expect(inShell(`${line}; code=$?; rm -f link; exit $code`)).toMatchObject({
      status: 2,
      stderr,
    });
    expect(contents()).toEqual(BEFORE);
  });

  test('a closed pipe is a success, and leaves the state', () => {
    const endless = inShell('generate --seed 1 --format raw | head -c 100000');
    expect([endless.status, endless.stderr, endless.bytes.length]).toEqual([0, '', 100_000]);
    const stderr = expect.stringMatching(/state is unchanged/);
    expect(inShell('generate --count 1e9 --state s.json | head -1')).toMatchObject({
      status: 0,
      stderr,
    });
    expect(contents()).toEqual(BEFORE);
  });

  /** Starts an endless job with no core dumps, and resolves once its draft has grown. */
  async function startWriting(nodeFlags = '') {
    const line = `ulimit -c 0; exec "$0" ${nodeFlags} "$1" generate -n 1e12 --format text -o old.bin --state s.json`;
    const child = spawn('bash', ['-c', line, process.execPath, CLI], { cwd: path() });
    onTestFinished(() => child.kill('SIGKILL'));
    const isLarge = (name) => fs.statSync(path(name), { throwIfNoEntry: false })?.size > 9999;
    while (!fs.readdirSync(path()).some(isLarge)) await sleep(10);
    return child;
  }

  test.each('INT TERM HUP QUIT ABRT USR2 ALRM VTALRM PROF XCPU IO PWR STKFLT'.split(' '))(
    'SIG%s leaves no partial file',
    async (name) => {
      const child = await startWriting();
      child.kill(`SIG${name}`);
      expect(await once(child, 'exit')).toEqual([null, `SIG${name}`]);
      expect(contents()).toEqual(BEFORE);
    },
  );

  test('a signal that Node was told to use does not end the job', async () => {
    const child = await startWriting('--report-on-signal --report-filename=stderr');
    child.kill('SIGUSR2');
    await once(child.stderr.resume(), 'data');
    expect(fs.readdirSync(path())).toHaveLength(3);
    child.kill('SIGTERM');
    expect(await once(child, 'exit')).toEqual([null, 'SIGTERM']);
  });

  test('a killed run leaves no lock, and no file of its own', async () => {
    const args = 'generate -n 1e12 --state s.json'.split(' ');
    const child = spawn(process.execPath, [CLI, ...args], { cwd: path() });
    await once(child.stdout, 'data');
    child.kill('SIGKILL');
    await once(child, 'exit');
    expect(contents()).toEqual(BEFORE);
    expect(generate('-n 1 --state s.json')).toMatchObject({ stdout: FIRST, stderr: '' });
  });

  test('runs that start at once, under any names of one state, get different values', () => {
    const { stdout } = inShell(`ln -s s.json link
      for name in s.json ./s.json link "$PWD/s.json" s.json link; do generate -n 1 --state "$name" & done
      wait`);
    const expected = createRng(1).fill(new Float64Array(6));
    expect(Float64Array.from(stdout.trim().split('\n')).sort()).toEqual(expected.sort());
  });

  test.each([
    'one -o /dev/fd/1 >> old.bin',
    'one -o /dev/stderr 2>> old.bin',
    'one -o /proc/thread-self/fd/7 7>> old.bin',
    'exec 7>> old.bin; one -o /proc/$$/fd/7; true',
    'ln -s /dev/stdout link; one -o link >> old.bin; rm link',
    '{ printf old >&3; one -o /dev/fd/3; } 3> old.bin',
    'one -o /dev/fd/3 3>&1 | cat >> old.bin',
  ])('an open descriptor is added to: %s', (line) => {
    expect(inShell(`one() { generate --seed 1 -n 1 "$@"; }; ${line}`).status).toBe(0);
    expect(contents()).toEqual({ ...BEFORE, 'old.bin': `old${FIRST}` });
  });

  test('a descriptor of a slow pipe gets every byte', () => {
    const line = 'generate --seed 1 -n 1e6 --format raw -o /dev/fd/3 3>&1 | (sleep 1; wc -c)';
    expect(inShell(line)).toMatchObject({ status: 0, stdout: '8000000\n' });
  });

  test.each([
    ['-o /dev/stdin < old.bin', /not open for writing/],
    ...[3, 5, 7, 99].map((closed) => [`-o /dev/fd/${closed}`, /not open for writing/]),
    ['--state /dev/fd/3 3< s.json', /a state needs the name of a file/],
  ])('%s is refused', (flags, message) => {
    const stderr = expect.stringMatching(message);
    expect(inShell(`generate --seed 1 ${flags}`)).toMatchObject({ status: 1, stderr });
    expect(contents()).toEqual(BEFORE);
  });

  test('bytes that are not UTF-8 get a warning in a seed, and are refused in a path', () => {
    expect(inShell(String.raw`generate -n 1 --seed $'M\xfcller'`)).toMatchObject({
      stdout: `${createRng('M\uFFFDller').float()}\n`,
      stderr: expect.stringMatching(/warning: --seed .* not UTF-8/),
    });
    const { stderr } = inShell(
      String.raw`generate -o $'\xfc'; ln -s $'\xfc' link; generate -o link; rm link`,
    );
    expect(stderr).toMatch(/--output .* not UTF-8[^]*link: its full path is not UTF-8/);
    expect(contents()).toEqual(BEFORE);
  });

  test('a link whose .. follows another link is written where the system would', () => {
    const line = 'mkdir -p a/b; ln -s a/b b; ln -s b/../old.bin link';
    const { stdout } = inShell(`${line}; generate --seed 1 -n 1 -o link; cat a/old.bin old.bin`);
    expect(stdout).toBe(`${FIRST}old`);
  });

  test('Ctrl-C ends the wait for the reader of a named pipe', () => {
    const line = `mkfifo pipe
      timeout --signal INT --kill-after 30 2 "$0" "$CLI" generate --output pipe --state s.json
      code=$?; rm pipe; exit $code`;
    // It would be 137 if the command had to be killed.
    expect(inShell(line).status).toBe(124);
    expect(contents()).toEqual(BEFORE);
  });

  test.each([0o600, 0o666])('a link is written through, and its file keeps mode %i', (mode) => {
    fs.chmodSync(path('old.bin'), mode);
    fs.symlinkSync('old.bin', path('link'));
    generate('--seed 1 --count 1 --output link');
    expect(contents()['old.bin']).toBe(`${createRng(1).float()}\n`);
    expect(fs.statSync(path('old.bin')).mode & 0o777).toBe(mode);
  });

  test('a terminal gets a progress bar for a long job, and never raw bytes', () => {
    const onTerminal = (flags) =>
      inShell(`script -qec "exec '$0' '$CLI' generate --seed 1 ${flags}" /dev/null`);
    expect(onTerminal('--format raw')).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/terminal/),
    });
    expect(onTerminal('--count 1e6 | (head -c 1; sleep 2; cat) > /dev/null').stdout).toMatch(
      /\[#*-*\] \d+% .* left/,
    );
  });
});

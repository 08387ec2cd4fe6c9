import { spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { createRng } from 'thundering';
import { beforeEach, describe, expect, test } from 'vitest';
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

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s leaves no partial file', async (signal) => {
    const args = 'generate --count 1e12 --format text --output old.bin --state s.json'.split(' ');
    const child = spawn(process.execPath, [CLI, ...args], { cwd: path() });
    const isWriting = () =>
      fs.readdirSync(path()).some((name) => fs.statSync(path(name)).size > 9999);
    while (!isWriting()) await sleep(10);
    child.kill(signal);
    expect(await once(child, 'exit')).toEqual([null, signal]);
    expect(contents()).toEqual(BEFORE);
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
    expect(onTerminal('--count 1e6 | (sleep 2; cat > /dev/null)').stdout).toMatch(
      /\[#*-*\] \d+% .* left/,
    );
  });
});

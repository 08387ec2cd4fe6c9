// What `thundering speed` reports, and not how fast anything is. test/fpga has its card's part.
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { HAS_ADDON } from '../support/common.js';
import { CLI, runCli, runModule } from '../support/processes.js';

const speed = (flags) => runCli(`speed --seconds 0.02 ${flags}`.trim());

test.runIf(HAS_ADDON)('times each job on native and WASM, and recommends the faster', () => {
  const { status, stdout, stderr } = speed('--threads 2 --json');
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { jobs, card, threads } = JSON.parse(stdout);
  expect({ card, threads }).toEqual({ card: undefined, threads: 2 });
  expect(jobs.map(({ name }) => name)).toEqual(['fill', 'pi', 'option', 'normals']);
  for (const { results, use } of jobs) {
    expect(results.map(({ backend }) => backend)).toEqual(['native', 'wasm']);
    for (const { rate, count, seconds } of results) expect(rate).toBe(count / seconds);
    for (const { cpuSeconds } of results) expect(cpuSeconds).toBeGreaterThanOrEqual(0);
    expect(use).toBe(results[0].rate >= results[1].rate ? 'native' : 'wasm');
  }
});

test("keeps within a container's quota", () => {
  const { stdout } = runModule(`import fs from 'node:fs';
    import { syncBuiltinESMExports } from 'node:module';
    import os from 'node:os';
    const files = { '/proc/self/cgroup': '0::/', '/sys/fs/cgroup//cpu.max': '250000 100000' };
    const read = fs.readFileSync;
    fs.readFileSync = (path, ...rest) => files[path] ?? read(path, ...rest);
    os.availableParallelism = () => 64;
    syncBuiltinESMExports();
    process.argv = ['node', 'thundering', ...'speed --seconds 0.01 --backend wasm --json'.split(' ')];
    await import(${JSON.stringify(pathToFileURL(CLI))});`);
  expect(JSON.parse(stdout).threads).toBe(3);
});

test('prints a table of the one back end asked for', () => {
  const { status, stdout } = speed('--backend WASM');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^ +wasm +Use$/m);
  for (const label of ['Bank fill, words/s', 'π, draws/s', 'Option, paths/s']) {
    expect(stdout).toMatch(new RegExp(`^  ${label} +[\\d.]{3,4} [kMG] +wasm$`, 'm'));
  }
  expect(stdout).toMatch(/^CPU time[^]*float32 normals, ns a value +[\d.]+$/m);
  expect(stdout).not.toContain('paper');
});

test.each([
  ['--backend fpga', 1, /no card is configured/],
  ['--xclbin missing.xclbin', 1, /fpga back end is not available/],
  ['--backend auto', 2, /--backend must be/],
  ['--threads 0', 2, /--threads must be from 1 to 256/],
  ['--seconds 0', 2, /--seconds must be above 0/],
  ['--seconds 601', 2, /at most 600/],
])('speed %s gives an error and no figure', (flags, status, message) => {
  expect(runCli(`speed ${flags}`)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringMatching(message),
  });
});

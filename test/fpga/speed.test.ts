// `thundering speed` on the simulated card. Cycles are exact there, so nothing here is timed.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { simulatedCardEnvironment, xclbins } from '../../scripts/fpga/simulated-card.mjs';
import { scratchFolder } from '../support/common.js';
import { runCli } from '../support/processes.js';
import { expectQuietSuccess, FIRST_XCLBIN, inJob } from './support.js';

const STREAMS = 2048;
const PAYOFF_TABLE_WORDS = 2048;

/** Of one compute unit of the simulated card. */
const JOBS = {
  fill: { units: 16, wordsEach: 1, table: 0 },
  pi: { units: 12, wordsEach: 2, table: 0 },
  option: { units: 4, wordsEach: 1, table: PAYOFF_TABLE_WORDS },
};

const speed = (flags, { env, ...card } = {}) =>
  runCli(`speed ${flags}`, { env: { ...simulatedCardEnvironment(card), ...env } });

function report(flags, card) {
  const result = speed(`--json ${flags}`, card);
  expectQuietSuccess(result);
  return JSON.parse(result.stdout);
}

test.each([
  [1, xclbins.oneUnit],
  [4, xclbins.fourUnits],
])('on %i compute units, counts the cycles that the RTL benches do', (computeUnits, xclbin) => {
  const { card, jobs } = report('--backend fpga --seconds 0.2', { xclbin });
  expect(card).toMatchObject({ kind: 'simulated', computeUnits, mhz: 300 });
  const [normals] = jobs.pop().results;
  expect(normals.onChip).toMatchObject({ words: normals.count, units: 16 * computeUnits });
  expect(normals.onChip.busy).toBeGreaterThan(10 / 16);
  for (const { name, results } of jobs) {
    const [{ count, onChip }] = results;
    const { units, wordsEach, table } = JOBS[name];
    expect(onChip).toMatchObject({ words: count * wordsEach, units: units * computeUnits });

    // The benches' rule: a cycle for each word of input and for each step. A run adds its start,
    // its drain, and a second load of any group that it cuts.
    const groups = Math.ceil(STREAMS / units);
    const steps = onChip.words / STREAMS;
    const least = groups * (16 + steps) + 4 * STREAMS + table * onChip.runs;
    expect(onChip.cycles, name).toBeGreaterThan(least);
    expect(onChip.cycles, name).toBeLessThan(least + 200 * onChip.runs);

    expect(onChip.busy).toBeCloseTo(onChip.words / onChip.cycles / units, 12);
    const ifAlwaysBusy = (computeUnits * units * 300e6) / wordsEach;
    expect(onChip.rate / ifAlwaysBusy).toBeCloseTo(onChip.busy, 12);
  }
});

test("puts the paper's figures beside the card's, and never recommends a simulated card", () => {
  const result = speed('--seconds 0.02');
  expectQuietSuccess(result);
  for (const line of [
    /^ +fpga +native +wasm +Use$/m,
    /Bank fill, words\/s +[\d.]+ [MG] +32 +[\d.]+% +655 G +2,048 at 355 MHz/,
    /π, draws\/s +[\d.]+ [MG] +24 +[\d.]+% +240 G +1,600 at 304 MHz/,
    /Option, paths\/s +[\d.]+ [MG] +8 +[\d.]+% +86.0 G +256 at 335 MHz/,
    /float32 normals, values\/s +[\d.]+ G +32 +[\d.]+% +- +-/,
    /CPU time[^]*float32 normals, ns a value( +[\d.e+]+){3}$/m,
    /This card is simulated[^]*less busy\. A larger --seconds/,
  ]) {
    expect(result.stdout).toMatch(line);
  }
  expect(report('--backend fpga --seconds 0.01').jobs.filter(({ use }) => use)).toEqual([]);
});

describe('a card that', () => {
  const BRIEFLY = '--backend fpga --seconds 0.01';

  test('is emulated is called so', () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'emconfig.json'), '{}');
    const env = { XCL_EMULATION_MODE: 'hw_emu', EMCONFIG_PATH: folder };
    expect(speed(BRIEFLY, { xclbin: xclbins.emulated, env }).stdout).toContain('card is emulated');
  });

  test('names a real platform can be recommended', () => {
    const xclbin = join(scratchFolder(), 'real.xclbin');
    const bytes = readFileSync(xclbins.ours);
    bytes.write('xilinx_u250', bytes.indexOf('simulated'));
    writeFileSync(xclbin, bytes);
    const { stdout } = speed(BRIEFLY, { xclbin });
    expect(stdout).toMatch(/Card \(hardware\)[^]*paths\/s .* fpga\n[^]*only with backend: 'fpga'/);
    expect(stdout).not.toContain('This card is');
  });

  test('records 299 MHz runs at 295, since XRT rounds down to 5', () => {
    const xclbin = join(scratchFolder(), 'slower.xclbin');
    const bytes = readFileSync(xclbins.ours);
    bytes.writeUInt16LE(299, bytes.indexOf('DATA_CLK') - 8);
    writeFileSync(xclbin, bytes);
    expect(report(BRIEFLY, { xclbin }).card.mhz).toBe(295);
  });

  test('records no clock has cycles, but no rate on the chip', () => {
    const { onChip } = report(BRIEFLY, { xclbin: FIRST_XCLBIN }).jobs[1].results[0];
    expect(Object.keys(onChip)).toEqual(['busy', 'units', 'cycles', 'words', 'runs']);
  });

  test('makes only words does only the fill', () => {
    const { jobs } = report(BRIEFLY, { fault: 'words-only' });
    expect(jobs.map(({ results }) => results.length)).toEqual([1, 0, 0, 0]);
  });

  test.each([
    ['is absent', { fault: 'no-card' }, /XRT finds no card/],
    ['fails its self-test', { variant: 'broken' }, /failed its self-test: .*wrong word/],
    ['goes wrong in a job', inJob('wrong-output', 2), /The card failed: .*wrong /],
  ])('%s gives the usual error, and no figure', (_, card, message) => {
    expect(speed('--seconds 0.02', card)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

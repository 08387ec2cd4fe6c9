// Whatever is missing or goes wrong: by name, an error that names its step; under 'auto', the CPU.
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { simulatedCardEnvironment, xclbins } from '../../scripts/fpga/simulated-card.mjs';
import { runCli } from '../support/processes.js';
import { expectOneWarning, expectQuietSuccess, inJob, runOnCard } from './support.js';

const folder = dirname(xclbins.ours);

/** Seen without programming the card. */
const MISSING = [
  ['no XRT', { env: { XILINX_XRT: folder } }, 'xrt', /Install XRT/],
  ['no card', { fault: 'no-card' }, 'card', /no card at index 0/],
  ['no such file', { xclbin: join(folder, 'absent') }, 'xclbin', /No such file/],
  ['not an xclbin', { xclbin: process.execPath }, 'xclbin', /not an xclbin/],
  ["another kernel's xclbin", { xclbin: xclbins.otherKernel }, 'xclbin', /"vadd"/],
  [
    'an xclbin for the emulator',
    { xclbin: xclbins.emulated, fault: 'no-card' },
    'xrt',
    /XCL_EMULATION_MODE=hw_emu/,
  ],
];
const ON_OPENING = [
  ['no shell', { fault: 'load-refused' }, 'card', /xbmgmt program --shell/],
  ['a compute unit left hung', { fault: 'left-hung' }, 'card', /xbutil reset/],
  ['another version', { fault: 'wrong-version' }, 'xclbin', /needs version/],
  ['broken RTL', { variant: 'broken' }, 'self-test', /wrong word/],
  [
    'one faulty compute unit',
    { fault: 'wrong-output', faultyUnit: 2 },
    'self-test',
    /wrong word.*thundering_kernel_2/,
  ],
];
const IN_A_JOB = [
  ['wrong output', inJob('wrong-output'), 'run', /wrong (word|normal)/],
  ['a failed transfer', inJob('transfer-fails'), 'run', /transfer from the card/],
  ['a hung run', inJob('run-hangs'), 'run', /did not end within 1000 ms/],
];

/** Declares `fpga`. Only a hang gets a short timeout, and the self-test does not. */
const optionsFor = ({ fault }) =>
  fault === 'run-hangs' ? 'await openFpga(); const fpga = { timeout: 1000 };' : 'const fpga = {};';

const errorAt = (step, message) =>
  `{ code: 'ERR_THUNDERING_BACKEND', step: '${step}', message: ${message} }`;

describe('by name', () => {
  test.each(MISSING)('%s fails createRng', (_, card, step, message) => {
    const script = `
      assert.throws(() => bankOn('fpga'), ${errorAt(step, message)});
      await assert.rejects(openFpga(), ${errorAt(step, message)});
      assert.equal(backends()[0].available, false);
      assert.match(backends()[0].reason, ${message});`;
    expectQuietSuccess(runOnCard(script, card));
  });

  test.each([...ON_OPENING, ...IN_A_JOB])('%s moves no position', (_, card, step, message) => {
    const script = `
      ${optionsFor(card)}
      const bank = bankOn('fpga', 64, fpga).seek(5);
      const error = ${errorAt(step, message)};
      await assert.rejects(bank.fillAsync(new Uint32Array(640)), error);
      assert.throws(() => bank.fill(new Uint32Array(640)), error);
      await assert.rejects(bank.reader().next(), error);
      await assert.rejects(openFpga(), error);
      assert.equal(bank.position, 5n);
      assert.equal(fpgaUsage().words, 0n);`;
    expectQuietSuccess(runOnCard(script, card));
  });

  test('a failure mid-fill moves no position', () => {
    const script = `
      const bank = bankOn('fpga');
      await assert.rejects(bank.fillAsync(new Uint32Array(2 ** 21)), { step: 'run' });
      assert.equal(bank.position, 0n);
      assert.match(backends()[0].reason, /will not use it again/);`;
    expectQuietSuccess(runOnCard(script, inJob('wrong-output', 2)));
  });

  test('a second card is refused, and the first carries on', () => {
    const script = `
      await openFpga();
      await assert.rejects(openFpga({ device: 1 }), { step: 'card' });
      bankOn('fpga').fill(new Uint32Array(64));`;
    expectQuietSuccess(runOnCard(script));
  });
});

test.each([...MISSING, ...ON_OPENING, ...IN_A_JOB])(
  "'auto' survives %s",
  (_, card, step, message) => {
    const script = `
    const expected = rngOn('wasm').fill(new Float32Array(2 ** 21), normal());
    ${optionsFor(card)}
    const fill = () => rngOn('auto', fpga).fillAsync(new Float32Array(2 ** 21), normal());
    for (const values of [...(await Promise.all([fill(), fill()])), await fill()]) {
      assertSame(values, expected);
    }`;
    expectOneWarning(runOnCard(script, card), message);
  },
);

describe('doctor', () => {
  const doctor = (args, { env, ...card } = {}) =>
    runCli(['doctor', ...args], { env: { ...simulatedCardEnvironment(card), ...env } });
  const fpgaOf = ({ stdout }) => JSON.parse(stdout).backends[0];
  const statusesOf = (result) => fpgaOf(result).steps.map(({ status }) => status);

  test('passes a working card, and says that it is simulated', () => {
    const result = doctor([]);
    expectQuietSuccess(result);
    expect(result.stdout).toMatch(/self-test +ok: platform simulated, 300 MHz, 2 compute units/);
    expect(result.stdout).toMatch(/option units and the stream mode/);
    expect(doctor([], { fault: 'words-only' }).stdout).toMatch(/and no stream mode/);
    expect(result.stdout).toMatch(/default back end is fpga/);
  });

  test('gives the compute units and the clock as JSON', () => {
    expect(fpgaOf(doctor(['--json', '--xclbin', xclbins.fourUnits]))).toMatchObject({
      available: true,
      computeUnits: 4,
      hasStreamMode: true,
      mhz: 300,
    });
  });

  const AFTER_OPENING = ['a fault after opening', inJob('run-fails'), 'self-test', /state 5/];

  test.each([...MISSING, ...ON_OPENING, AFTER_OPENING])(
    'names the step for %s',
    (_, card, step, message) => {
      const result = doctor(['--json'], card);
      expect([result.status, result.stderr]).toEqual([1, '']);
      expect(JSON.parse(result.stdout).chosen).toBe('native');
      expect(fpgaOf(result).available).toBe(false);
      expect(fpgaOf(result).steps.filter(({ status }) => status === 'failed')).toEqual([
        { step, status: 'failed', detail: expect.stringMatching(message) },
      ]);
    },
  );

  test('shows every missing step, and is content, where no card is configured', () => {
    const result = doctor(['--json'], { xclbin: '', env: { XILINX_XRT: folder } });
    expectQuietSuccess(result);
    expect(statusesOf(result)).toEqual(['failed', 'skipped', 'failed', 'skipped']);
  });
});

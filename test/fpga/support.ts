import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { fpgaUsage } from 'thundering';
import { expect } from 'vitest';
import { OPENING_RUNS, simulatedCardEnvironment } from '../../scripts/fpga/simulated-card.mjs';
import { runModule } from '../support/processes.js';

export const FPGA = { backend: 'fpga' };

/** As the first release's write-xclbin.mjs wrote it: one compute unit, one bank and no clock. */
export const FIRST_XCLBIN = fileURLToPath(new URL('../fixtures/kernel-1.xclbin', import.meta.url));

/** A fault that passes the self-test, and strikes from the `run`th run after it. */
export const inJob = (fault, run = 1) => ({ fault, fromRun: OPENING_RUNS + run });

/** The kernel's own counts of words, cycles and runs. */
export const { cardUsage } = createRequire(import.meta.url)('../../build/Release/thundering.node');

/** The words that the card makes during `work`. */
export async function wordsOnCard(work) {
  const before = fpgaUsage().words;
  await work();
  return Number(fpgaUsage().words - before);
}

const PRELUDE = `
  import assert from 'node:assert/strict';
  import { backends, createRng, fpgaUsage, normal, openFpga } from 'thundering';
  const rngOn = (backend, fpga) => createRng({ seed: 42, backend, fpga });
  const bankOn = (backend, count = 64, fpga) => rngOn(backend, fpga).streams({ count });
  const assertSame = (a, b) => assert.ok(Buffer.from(a.buffer).equals(Buffer.from(b.buffer)), 'the values differ');
`;

/** A process has one card and a failure is for good, so these run in a process of their own. */
export function runOnCard(source, { env, ...card } = {}) {
  return runModule(PRELUDE + source, { env: { ...simulatedCardEnvironment(card), ...env } });
}

export function expectQuietSuccess({ status, signal, stderr }) {
  expect({ status, signal, stderr }).toEqual({ status: 0, signal: null, stderr: '' });
}

export function expectOneWarning({ status, stderr }, reason) {
  expect(stderr.match(/THUNDERING_FPGA_FALLBACK/g), stderr).toHaveLength(1);
  expect(stderr).toMatch(reason);
  expect(status, stderr).toBe(0);
}

// What the FPGA back end does with no card, no XRT and no simulation.
import { readdirSync, readFileSync } from 'node:fs';
import { backends, createRng, fpgaUsage, openFpga } from 'thundering';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { failure } from './support/common.js';

beforeEach(() => void vi.stubEnv('THUNDERING_XCLBIN', ''));
afterEach(() => void vi.unstubAllEnvs());

test('with no card configured, asking for one says how to configure it', async () => {
  const error = failure('BACKEND', /fpga back end is not available.*THUNDERING_XCLBIN/);
  expect(() => createRng({ backend: 'fpga' })).toThrow(error);
  await expect(openFpga()).rejects.toThrow(error);
  expect(backends()[0]).toMatchObject({ name: 'fpga', available: false });
  expect(fpgaUsage()).toEqual({ words: 0n });
});

test.each([
  ['a.xclbin', 'TYPE', /fpga must be an object/],
  [{ xclbn: 'a' }, 'OPTION', /unknown option "xclbn"/],
  [{ xclbin: 5 }, 'TYPE', /fpga.xclbin must be a path/],
  [{ xclbin: '' }, 'RANGE', /fpga.xclbin must be a path/],
  [{ device: -1 }, 'RANGE', /fpga.device/],
  [{ timeout: 0 }, 'RANGE', /fpga.timeout/],
])('fpga: %j is refused on every back end', (fpga, code, message) => {
  for (const backend of ['auto', 'fpga', 'native', 'wasm']) {
    expect(() => createRng({ backend, fpga })).toThrow(failure(code, message));
  }
});

test('openFpga rejects bad options, and never throws', async () => {
  await expect(openFpga('a.xclbin')).rejects.toThrow(failure('TYPE'));
  await expect(openFpga({ device: 0.5 })).rejects.toThrow(failure('RANGE', /^device/));
  await expect(openFpga({ signal: 1 })).rejects.toThrow(failure('TYPE', /signal/));
});

test('surplus arguments are refused', async () => {
  const signal = AbortSignal.abort();
  await expect(openFpga({}, { signal })).rejects.toThrow(failure('TYPE', /the call is openFpga/));
  expect(() => fpgaUsage({ reset: true })).toThrow(failure('TYPE', /the call is fpgaUsage\(\)/));
});

test('the browser build has only a reason in place of the back end', async () => {
  const folder = new URL('../dist/browser/', import.meta.url);
  const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.js'));
  const source = files.map((name) => readFileSync(new URL(name, folder), 'utf8')).join('');
  expect(source).not.toMatch(/xclbin|startCard|FPGA_FALLBACK/i);

  const browser = await import(new URL('index.js', folder).href);
  const error = failure('BACKEND', /only from Node/);
  expect(() => browser.createRng({ backend: 'fpga' })).toThrow(error);
  await expect(browser.openFpga()).rejects.toThrow(error);
  expect(browser.createRng({ fpga: { xclbin: 'a.xclbin' } }).backend).toBe('wasm');
});

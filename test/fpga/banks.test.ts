import { createRng, openFpga, restoreBank } from 'thundering';
import { describe, expect, test } from 'vitest';
import { xclbins } from '../../scripts/fpga/simulated-card.mjs';
import { expectSameBits, failure, sharedArray } from '../support/common.js';
import { FPGA, wordsOnCard } from './support.js';

const bankOn = (backend, count) =>
  createRng({ seed: 'banks', backend }).streams({ first: 3, count });

test('openFpga says what the card is', async () => {
  expect(await openFpga()).toEqual({
    xclbin: xclbins.ours,
    device: 0,
    platform: 'simulated',
    computeUnits: 2,
    mhz: 300,
    piUnits: 12,
    optionUnits: 4,
    hasStreamMode: true,
  });
});

describe("backend: 'fpga'", () => {
  test("keeps a generator's single draws and short fills on the CPU", async () => {
    const rng = createRng({ ...FPGA, seed: 1 });
    expect(rng.backend).toBe('fpga');
    const words = await wordsOnCard(async () => {
      rng.float();
      rng.fill(new Uint32Array(65_535));
      await rng.fillAsync(new Uint32Array(65_535));
      for await (const chunk of rng.reader({ length: 1000 })) expect(chunk).toHaveLength(1000);
    });
    expect(words).toBe(0);
  });

  test('sends the smallest bank fill, and that of a restored bank, to the card', async () => {
    const bank = bankOn('fpga', 1);
    expect(await wordsOnCard(() => bank.fill(new Uint32Array(0)))).toBe(0);
    expect(await wordsOnCard(() => bank.fill(new Uint32Array(1)))).toBe(1);
    const restored = restoreBank(bankOn('wasm', 3).toJSON(), FPGA);
    expect(await wordsOnCard(() => restored.fillAsync(new Float64Array(3)))).toBe(6);
  });

  // Each is cut into several staging blocks, the last of them ragged.
  test.each([
    { layout: 'interleaved', count: 33, rows: 20_001, Type: Uint32Array },
    { layout: 'interleaved', count: 2100, rows: 131, Type: Float64Array },
    { layout: 'interleaved', count: 200_001, rows: 3, Type: Float32Array },
    { layout: 'interleaved', count: 4100, rows: 19, Type: BigInt64Array },
    { layout: 'planar', count: 19, rows: 16_401, Type: Float64Array },
    { layout: 'planar', count: 1000, rows: 601, Type: Int32Array },
  ])('fills $count streams of $rows rows, $layout', async ({ layout, count, rows, Type }) => {
    const length = count * rows;
    const expected = bankOn('wasm', count).fill(new Type(length), undefined, { layout });
    for (const out of [new Type(length), sharedArray(Type, length)]) {
      const fill = () => bankOn('fpga', count).fillAsync(out, undefined, { layout });
      expect(await wordsOnCard(fill)).toBe(out.byteLength / 4);
      expectSameBits(out, expected);
    }
  });

  test('runs a bank reader on the card, and hides its read-ahead', async () => {
    const [bank, twin] = [bankOn('fpga', 100), bankOn('wasm', 100)];
    const words = await wordsOnCard(async () => {
      for await (const chunk of bank.reader({ chunkLength: 7, length: 100 })) {
        expectSameBits(chunk, twin.fill(new Float64Array(chunk.length)));
      }
    });
    expect(words).toBe(2 * 100 * 100);

    for await (const chunk of bank.reader({ type: 'uint32', chunkLength: 5 })) {
      expectSameBits(chunk, twin.fill(new Uint32Array(500)));
      break;
    }
    expect(bank.position).toBe(205n);
    expectSameBits(bank.fill(new Uint32Array(100)), twin.fill(new Uint32Array(100)));
  });

  test('serves many banks at once, and a synchronous fill among them', async () => {
    const counts = Array.from({ length: 40 }, (_, index) => index + 1);
    const fills = counts.map((count) =>
      bankOn('fpga', count).fillAsync(new Uint32Array(count * 99)),
    );
    const now = bankOn('fpga', 41).fill(new Uint32Array(41 * 99));
    for (const [index, values] of [...(await Promise.all(fills)), now].entries()) {
      expectSameBits(values, bankOn('wasm', index + 1).fill(new Uint32Array(values.length)));
    }
  });

  test.each(['plain', 'shared'])('an aborted fill of a %s array loses nothing', async (kind) => {
    const bank = bankOn('fpga', 16);
    const out = kind === 'shared' ? sharedArray(Uint32Array, 1 << 27) : new Uint32Array(1 << 27);
    const fill = bank.fillAsync(out, undefined, { signal: AbortSignal.timeout(30) });
    await expect(fill).rejects.toThrow(failure('ABORT_ERR'));
    expect([bank.position, out.at(-1)]).toEqual([0n, 0]);
    expectSameBits(bank.fill(new Uint32Array(64)), bankOn('wasm', 16).fill(new Uint32Array(64)));
  });

  test('an array that is transferred mid-fill is an error', async () => {
    const bank = bankOn('fpga', 16);
    const out = new Uint32Array(1 << 21);
    const fill = bank.fillAsync(out);
    setImmediate(() => structuredClone(out.buffer, { transfer: [out.buffer] }));
    await expect(fill).rejects.toThrow(failure('DETACHED'));
    expect(bank.position).toBe(0n);
  });
});

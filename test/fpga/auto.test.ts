import { dirname } from 'node:path';
import { createRng, normal } from 'thundering';
import { expect, test } from 'vitest';
import { xclbins } from '../../scripts/fpga/simulated-card.mjs';
import { expectSameBits } from '../support/common.js';
import { expectOneWarning, expectQuietSuccess, inJob, runOnCard, wordsOnCard } from './support.js';

const rngOn = (backend) => createRng({ seed: 'auto', backend });
const LONG = 2 ** 21;

test.each([
  ['long async float32 normals', { isOnCard: true }],
  ['shorter ones', { length: LONG - 1 }],
  ['those on two threads', { threads: 2 }],
  ['synchronous ones', { method: 'fill' }],
  ['float64 normals', { Type: Float64Array }],
  ['words', { Type: Uint32Array, distribution: null }],
  ["a bank's normals", { count: 16 }],
  ["a bank's words", { count: 1024, Type: Uint32Array, distribution: null }],
])('%s: %j', async (_, row) => {
  const { method = 'fillAsync', Type = Float32Array, length = LONG, count, threads } = row;
  const distribution = row.distribution === null ? undefined : normal();
  const [auto, twin] = [rngOn('auto'), rngOn('wasm')].map((rng) =>
    count ? rng.streams({ count }) : rng,
  );
  expect(auto.backend).toBe('fpga');
  const out = new Type(length);
  const words = await wordsOnCard(() => auto[method](out, distribution, { threads }));
  expect(words).toBe(row.isOnCard ? length : 0);
  expectSameBits(out, twin.fill(new Type(length), distribution));
});

test.each([
  [LONG, LONG - 65_536],
  [LONG - 1, 0],
])('a reader of %i normals has the card make %i', async (length, onCard) => {
  const twin = rngOn('wasm');
  const reader = rngOn('auto').reader({ type: 'float32', distribution: normal(), length });
  const words = await wordsOnCard(async () => {
    for await (const chunk of reader) {
      expectSameBits(chunk, twin.fill(new Float32Array(chunk.length), normal()));
    }
  });
  expect(words).toBe(onCard);
});

test('createRng and small work never program the card', () => {
  const script = `
    const bank = bankOn('auto');
    await bank.fillAsync(new Uint32Array(6400));
    assert.equal(bankOn('fpga').backend, 'fpga');
    assert.equal(bank.backend, 'fpga');`;
  expectQuietSuccess(runOnCard(script, { fault: 'load-hangs' }));
});

test('with no card configured, XRT is never loaded', () => {
  const script = `
    const hasXrt = () => process.report.getReport().sharedObjects.some((name) => name.includes('libxrt'));
    await rngOn('auto').fillAsync(new Float32Array(${LONG}), normal());
    assert.equal(bankOn('auto').backend, 'native');
    assert.match(backends()[0].reason, /no card is configured/);
    assert.equal(fpgaUsage().words, 0n);
    assert.ok(!hasXrt());

    assert.equal(bankOn('auto', 1, { xclbin: ${JSON.stringify(xclbins.ours)} }).backend, 'fpga');
    assert.ok(hasXrt());`;
  expectQuietSuccess(runOnCard(script, { xclbin: '' }));
});

test('openFpga configures the card for later generators, from a relative path too', () => {
  const script = `
    process.chdir(${JSON.stringify(dirname(xclbins.ours))});
    await openFpga({ xclbin: 'thundering.xclbin' });
    process.chdir('/');
    assert.equal(bankOn('auto').backend, 'fpga');
    bankOn('fpga').fill(new Uint32Array(64));
    assert.equal(fpgaUsage().words, 64n);`;
  expectQuietSuccess(runOnCard(script, { xclbin: '' }));
});

test('THUNDERING_BACKEND counts as asking by name', () => {
  const script = `bankOn('auto').fill(new Uint32Array(64)); console.log(Number(fpgaUsage().words));`;
  expect(runOnCard(script, { env: { THUNDERING_BACKEND: 'fpga' } }).stdout).toBe('64\n');
  expect(runOnCard(script, { env: { THUNDERING_BACKEND: 'native' } }).stdout).toBe('0\n');
});

test.each(['ArrayBuffer', 'SharedArrayBuffer'])(
  'a card that fails mid-fill of a %s costs a warning',
  (kind) => {
    const script = `
    const [rng, twin] = [rngOn('auto'), rngOn('wasm')];
    for (let round = 0; round < 2; round++) {
      const values = await rng.fillAsync(new Float32Array(new ${kind}(4 * ${LONG})), normal());
      assertSame(values, twin.fill(new Float32Array(values.length), normal()));
      assert.equal(rng.position, twin.position);
    }
    assert.ok(fpgaUsage().words <= 2n ** 19n);
    assert.deepEqual([rng.backend, rngOn('auto').backend], ['native', 'native']);`;
    expectOneWarning(runOnCard(script, inJob('wrong-output', 2)), /wrong normal/);
  },
);

test('a reader carries on through a failure of the card', () => {
  const script = `
    const twin = rngOn('wasm');
    const options = { type: 'float32', distribution: normal(), length: 2 * ${LONG} };
    for await (const chunk of rngOn('auto').reader(options)) {
      assertSame(chunk, twin.fill(new Float32Array(chunk.length), normal()));
    }
    assert.equal(twin.position, BigInt(options.length));
    assert.ok(fpgaUsage().words > 0n);`;
  expectOneWarning(runOnCard(script, inJob('run-fails', 4)), /The card failed/);
});

test('an abort is no failure of the card', () => {
  const script = `
    const rng = rngOn('auto');
    const fill = rng.fillAsync(new Float32Array(1 << 27), normal(), { signal: AbortSignal.timeout(30) });
    await assert.rejects(fill, { code: 'ABORT_ERR' });
    assert.equal(rng.backend, 'fpga');`;
  expectQuietSuccess(runOnCard(script));
});

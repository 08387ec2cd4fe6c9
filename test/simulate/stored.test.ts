// Stored results of the second format.
import { readFileSync } from 'node:fs';
import { createRng } from 'thundering';
import { merge, simulate } from 'thundering/montecarlo';
import { expect, test } from 'vitest';
import { packHistogram, unpackHistogram } from '../../lib/montecarlo/simulate/quantiles/packed.js';
import { failure } from '../support/common.js';

const fixture = (name) => new URL(`../fixtures/simulation-2-${name}`, import.meta.url);
const read = (name) => JSON.parse(readFileSync(fixture(`${name}.json`), 'utf8'));
const MODEL = fixture('model.mjs');

test.each([
  ['bins', { trials: 6000, quantiles: [0.001, 0.5, 0.99] }],
  ['missing', { trials: 600 }],
])('the result with %s still opens, and is what its job gives', async (name, job) => {
  const [stored, options] = [read(name), { seed: 42, ...job }];
  expect(await simulate(MODEL, options)).toEqual(stored);
  expect(merge([stored])).toEqual(stored);
  const longer = await simulate(MODEL, { ...options, trials: 9000 });
  expect(await simulate(MODEL, { trials: 9000, resume: stored })).toEqual(longer);
});

/** Other bins, with a right hash. */
function repack(result, change) {
  const count = result.trials - result.skipped;
  const histogram = unpackHistogram(result.bins.loss, { ...result.summary.loss, count });
  result.bins.loss = packHistogram({ ...histogram, ...change(histogram) });
}

test.each([
  [(result) => delete result.bins, /bins must be/],
  [(result) => delete result.quantiles, /quantiles must be/],
  [(result) => delete result.shape, /shape must be/],
  [(result) => (result.shape = 'number'), /sum\[0\] must be/],
  [(result) => result.shape.pop(), /summary must be an object with/],
  [(result) => (result.shape[1] = 'loss'), /shape must be/],
  [(result) => (result.format = 'thundering-simulation/1'), /sum\[0\] must be/],
  [(result) => result.quantiles.reverse(), /disagrees with its bins/],
  [(result) => (result.quantiles[0] = 2), /quantiles\[0\] must be/],
  [(result) => (result.summary.loss.quantiles[2].meanAbove += 1e-9), /disagrees with its bins/],
  [(result) => delete result.summary.onset.quantiles, /disagrees with its bins/],
  [(result) => delete result.summary.onset.skipped, /\["onset"\]/],
  [(result) => result.summary.onset.skipped++, /to agree with its sums/],
  [(result) => (result.summary.onset = null), /summary\["onset"\] must be an object/],
  [(result) => (result.summary.onset = result.sums.onset = null), /bins\["onset"\] is damaged/],
  [(result) => (result.summary.loss.min -= 1), /bins\["loss"\] is damaged/],
  [(result) => (result.bins.loss = null), /bins\["loss"\] is damaged/],
  [(result) => (result.bins.loss = ''), /bins\["loss"\] is damaged/],
  [(result) => (result.bins.loss = result.bins.onset), /bins\["loss"\] is damaged/],
  [(result) => (result.bins.loss = result.bins.loss.slice(0, -8)), /bins\["loss"\] is damaged/],
  [(result) => repack(result, ({ zeros }) => ({ zeros: zeros + 1 })), /is damaged/],
  [(result) => repack(result, () => ({ atMax: 5000 })), /is damaged/],
  [(result) => repack(result, ({ edges }) => ({ edges: edges.toReversed() })), /is damaged/],
  [(result) => repack(result, ({ edges }) => ({ edges: edges.with(9, NaN) })), /is damaged/],
  [
    (result) => repack(result, ({ grid }) => ({ grid: { ...grid, droppedBits: 99 } })),
    /is damaged/,
  ],
])('the damage of %s is refused', async (damage, message) => {
  const result = read('bins');
  damage(result);
  expect(() => merge([result])).toThrow(failure('SAVED_STATE', message));
  await expect(simulate(MODEL, { trials: 9000, resume: result })).rejects.toThrow(
    failure('SAVED_STATE', message),
  );
});

test('a character changed anywhere in the bins is refused', () => {
  const [rng, stored] = [createRng(1), read('bins')];
  for (let i = 0; i < 300; i++) {
    const text = [...stored.bins.loss];
    const at = rng.int(0, text.length - 4);
    text[at] = rng.choice([...'Aa0+/é'].filter((letter) => letter !== text[at]));
    const damaged = { ...stored, bins: { ...stored.bins, loss: text.join('') } };
    expect(() => merge([damaged])).toThrow(failure('SAVED_STATE', /is damaged/));
  }
});

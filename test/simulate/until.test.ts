import { simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { viaJson } from '../montecarlo/support.js';
import { failure } from '../support/common.js';
import { figuresOf, moduleOf, ROUTES } from './support.js';

const model = (rng) => ({ narrow: rng.normal(10, 1), wide: rng.normal(10, 3), fixed: 0 });
const JOB = { seed: 7, trials: 1e9 };
const TESTS = [1000, 1250, 1563, 1954, 2443, 3054, 3818, 4773, 5967, 7459, 9324, 11655];

test.each([
  [{ standardError: 0.03 }, ({ wide }) => wide.standardError <= 0.03],
  [{ standardError: 0.02, outputs: ['narrow'] }, ({ narrow }) => narrow.standardError <= 0.02],
  [{ relativeError: 0.005 }, ({ wide }) => wide.standardError <= 0.005 * wide.mean],
  [{ standardError: 5 }, () => true],
])('%o stops at the first test that it passes', async (until, isMet) => {
  let expected;
  for (const trials of TESTS) {
    expected = await simulate(model, { ...JOB, trials, keep: true });
    if (isMet(expected.summary)) break;
  }
  for (const [, route] of ROUTES) {
    const result = await simulate(route(model), {
      ...JOB,
      trials: 1e6,
      until,
      keep: true,
      threads: 3,
    });
    expect(figuresOf(result)).toEqual({ ...figuresOf(expected), targetMet: true });
  }
});

test('a job that is resumed from anywhere stops where an unbroken one does', async () => {
  const options = { ...JOB, first: 17, until: { standardError: 0.05 } };
  const unbroken = await simulate(model, options);
  for (const trials of [1, 1000, unbroken.trials - 1, unbroken.trials]) {
    const resume = viaJson(await simulate(model, { ...options, trials }));
    expect(await simulate(model, { ...options, resume })).toEqual(unbroken);
  }
});

test.each([
  ['is out of reach', model, { standardError: 1e-9 }, false],
  ['has no output that varies', () => [1, 2], { standardError: 1 }, false],
  ['has every trial skipped', () => null, { standardError: 1 }, false],
  [
    'has an output that is always missing',
    (rng) => [rng.float(), null],
    { standardError: 1 },
    false,
  ],
  [
    'has an output with one value',
    (rng, _, i) => [rng.float(), i ? null : 1],
    { standardError: 1 },
    false,
  ],
  ['names a fixed output', model, { standardError: 1, outputs: ['fixed'] }, false],
  ['is never tested', model, { standardError: 1, minTrials: 1201 }, false],
  [
    'is met only at the end',
    (rng) => [rng.normal()],
    { standardError: 0.0295, outputs: [0] },
    true,
  ],
])('a target that %s runs all the trials', async (_, each, until, targetMet) => {
  expect(await simulate(each, { seed: 7, trials: 1200, until })).toMatchObject({
    trials: 1200,
    targetMet,
  });
});

test('a function runs no trial past the stop, and a worker that does is not heeded', async () => {
  let calls = 0;
  const until = { standardError: 1, minTrials: 10 };
  await simulate((rng) => (calls++, rng.float()), { ...JOB, until });
  expect(calls).toBe(10);
  const failsLater = (rng, _, trial) => {
    if (trial === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    if (trial >= 10) throw new Error('too far');
    return rng.float();
  };
  expect((await simulate(moduleOf(failsLater), { ...JOB, until, threads: 2 })).trials).toBe(10);
});

test.each([
  [0.01, 'TYPE', /^until must be an object/],
  [{}, 'OPTION', /one of standardError and relativeError/],
  [{ standardError: 1, relativeError: 1 }, 'OPTION', /one of/],
  [{ standardError: 0 }, 'RANGE', /^until.standardError/],
  [{ relativeError: '1%' }, 'TYPE', /^until.relativeError/],
  [{ standardError: 1, minTrials: 0 }, 'RANGE', /^until.minTrials/],
  [{ standardError: 1, outputs: 'wide' }, 'TYPE', /^until.outputs/],
  [{ standardError: 1, outputs: [] }, 'RANGE', /^until.outputs/],
  [{ standardError: 1, minTrials: 1e9, outputs: ['wdie'] }, 'RANGE', /"wide".* got "wdie"/],
])('until: %o is refused', (until, code, message) =>
  expect(simulate(model, { ...JOB, until })).rejects.toThrow(failure(code, message)),
);

// The table in docs/simulate.md.
describe('over 1,000 seeds, the 95% interval covers the mean', () => {
  const exponential = (rng) => rng.exponential();
  const rareLoss = (rng) => rng.normal() + (rng.bool(0.001) ? 10_000 : 0);
  test.each([
    ['of an exponential', exponential, 1, { trials: 1000 }, 0.95],
    ['of an exponential, with until', exponential, 1, { until: { standardError: 0.025 } }, 0.95],
    ['of a rare loss, at a stop after 1,000', rareLoss, 10, { until: { standardError: 50 } }, 0.63],
    ['of a heavy tail', (rng) => rng.pareto(1.5), 3, { trials: 1000 }, 0.79],
  ])('%s', async (_, each, truth, options, expected) => {
    let covered = 0;
    for (let seed = 0; seed < 1000; seed++) {
      const { summary } = await simulate(each, { seed, trials: 1e6, ...options });
      if (Math.abs(summary.mean - truth) <= 1.96 * summary.standardError) covered++;
    }
    // Three standard deviations of a share of 95%.
    expect(Math.abs(covered / 1000 - expected)).toBeLessThan(0.021);
  });
});

import { merge, simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { viaJson } from '../montecarlo/support.js';
import { figuresOf, ROUTES } from './support.js';

const JOB = { seed: 1, trials: 1000, threads: 2 };

describe.each(ROUTES)('%s', (_, route) => {
  test('leaves a null out of that output alone', async () => {
    const model = (rng, _, trial) =>
      trial % 10 === 9 ? null : { age: trial % 2 ? null : rng.normal(), ill: true, never: null };
    const alone = await simulate((rng, _, trial) => (trial % 2 ? null : rng.normal()), {
      ...JOB,
      quantiles: [0.3],
    });
    const result = await simulate(route(model), { ...JOB, quantiles: [0.3], keep: true });
    expect(result).toMatchObject({
      format: 'thundering-simulation/2',
      skipped: 100,
      shape: ['age', 'ill', 'never'],
    });
    expect(result.summary.age).toEqual({ ...alone.summary, skipped: 400 });
    expect(result.summary.ill).not.toHaveProperty('skipped');
    expect([result.summary.never, result.sums.never, result.bins.never]).toEqual([
      null,
      null,
      null,
    ]);
    expect([...result.values.subarray(3, 6)]).toEqual([NaN, 1, NaN]);
    expect(merge([result])).toEqual(result);
  });

  test('mixes the two formats in merge and resume', async () => {
    const source = route((rng, _, trial) => [rng.float(), trial === 700 ? null : 1]);
    const head = viaJson(await simulate(source, { ...JOB, trials: 500 }));
    const tail = viaJson(await simulate(source, { ...JOB, first: 500, trials: 500 }));
    const whole = await simulate(source, JOB);
    expect([head, tail].map(({ format }) => format.at(-1))).toEqual(['1', '2']);
    expect(head).not.toHaveProperty('shape');
    expect(merge([tail, head])).toEqual(whole);
    expect(await simulate(source, { ...JOB, resume: head })).toEqual(whole);
  });
});

test.each([
  () => ({ mean: null }),
  () => ({ mean: null, sd: 1 }),
  () => [null],
  () => ({ ['__proto__']: null, 2: 1, 1: null }),
])('the result of %s is read back with its shape', async (model) => {
  const resume = viaJson(await simulate(model, { ...JOB, trials: 3 }));
  expect(merge([resume])).toEqual(resume);
  expect(figuresOf(await simulate(model, { ...JOB, resume }))).toEqual(
    figuresOf(await simulate(model, JOB)),
  );
});

test("until counts an output's own values", async () => {
  const model = (rng, _, trial) => ({
    common: rng.float(),
    rare: trial % 2000 === 0 ? trial : null,
  });
  const result = await simulate(model, { seed: 1, trials: 1e6, until: { standardError: 1e9 } });
  expect(result).toMatchObject({
    trials: 2443,
    targetMet: true,
    summary: { rare: { standardError: 1000 } },
  });
});

import { createRng } from 'thundering';
import { estimatePi, merge, simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { viaJson } from '../montecarlo/support.js';
import { failure } from '../support/common.js';
import { figuresOf, moduleOf, ROUTES } from './support.js';

const LEVELS = [1e-9, 0.001, 0.01, 0.07, 0.29, 0.5, 0.7777, 0.95, 0.995, 0.9999, 1 - 2 ** -53];

const MODELS = {
  'a heavy tail': (rng) => rng.pareto(0.5),
  'two heavy tails': (rng) => rng.cauchy(),
  'a narrow peak far from 0': (rng) => (rng.bool(0.02) ? rng.float() : rng.normal(1e6)),
  'a peak a few thousand doubles wide': (rng) => -(2 ** 53) + rng.int(-4000, 4000),
  'a floor and a cap': (rng) => Math.min(Math.max(rng.logNormal(), 0.7), 3.3),
  'many zeros': (rng) => (rng.bool(0.9) ? 0 : rng.exponential()),
  'zeros of both signs, amid both signs': (rng) => (rng.bool(0.6) ? 0 : 1) * rng.normal(),
  subnormals: (rng) => 5e-324 * rng.int(-1e5, 1e5),
  'subnormals beside large values': (rng) => (rng.bool() ? -5e-324 : 1e6 * rng.normal()),
  'every size': (rng) => (rng.bool() ? 1 : -1) * 2 ** rng.uniform(-1074, 498),
};

/** What a sort gives, with ranks in exact arithmetic where p is a short decimal. */
function bySorting(sorted, p) {
  const n = sorted.length;
  const mass = Number((p * n).toPrecision(14));
  const centre = n * p + 0.5 + 0.4736 * (1 - 2 * p);
  const radius = 1.96 * Math.sqrt(n * p * (1 - p));
  const at = (rank) => (rank >= 1 && rank <= n ? sorted[rank - 1] + 0 : null);
  // Scaled up, so that part of a subnormal does not underflow.
  const scale = 2 ** 100;
  let [below, above] = [0, 0];
  for (const [i, value] of sorted.entries()) {
    const share = Math.min(Math.max(mass - i, 0), 1);
    below += share * (scale * value);
    above += (1 - share) * (scale * value);
  }
  return {
    value: at(Math.ceil(mass)),
    low: at(Math.floor(centre - radius)),
    high: at(Math.ceil(centre + radius)),
    meanBelow: below / mass / scale,
    meanAbove: mass < n ? above / (n - mass) / scale : at(n),
  };
}

async function beside(model, trials) {
  const { summary, values } = await simulate(model, {
    seed: 3,
    trials,
    quantiles: LEVELS,
    keep: true,
  });
  expect(viaJson(summary)).toEqual(summary);
  expect(summary.quantiles.map(({ p }) => p)).toEqual(LEVELS);
  values.sort();
  return {
    summary,
    values,
    pairs: summary.quantiles.map((ours) => [ours, bySorting(values, ours.p)]),
  };
}

function expectExact(pairs) {
  for (const [ours, { meanBelow, meanAbove, ...ranks }] of pairs) {
    expect(ours).toMatchObject(ranks);
    for (const [found, mean] of [
      [ours.meanBelow, meanBelow],
      [ours.meanAbove, meanAbove],
    ]) {
      if (ours.p > 1e-9)
        expect(Math.abs(found - mean)).toBeLessThanOrEqual(1e-10 * Math.abs(mean) + 1e-323);
    }
  }
}

describe.each(Object.entries(MODELS))('beside a sort of %s', (_, model) => {
  test.each([1, 2, 100, 4096])('%i trials are exact', async (trials) => {
    expectExact((await beside(model, trials)).pairs);
  });

  test('100,000 trials lie inside an interval that is never too narrow', async () => {
    const { values, pairs } = await beside(model, 100_000);
    for (const [ours, sorted] of pairs) {
      expect([ours.low === null, ours.high === null]).toEqual([
        sorted.low === null,
        sorted.high === null,
      ]);
      const [low, high] = [ours.low ?? values[0], ours.high ?? values.at(-1)];
      expect(low).toBeLessThanOrEqual(Math.min(sorted.low ?? low, sorted.value, ours.value));
      expect(high).toBeGreaterThanOrEqual(Math.max(sorted.high ?? high, sorted.value, ours.value));
      expect(ours.meanBelow).toBeLessThanOrEqual(ours.value);
      expect(ours.meanAbove).toBeGreaterThanOrEqual(ours.value);
    }
  });
});

test('4,096 different values are exact in any number of trials, and 0.07 of 10,000 is rank 700', async () => {
  expectExact((await beside((rng) => 0.1 * rng.int(1, 4096), 100_000)).pairs);
  const { summary } = await simulate((_, __, trial) => Math.min(trial + 1, 4000), {
    trials: 10_000,
    quantiles: [0.07],
  });
  expect(summary.quantiles[0]).toMatchObject({ value: 700, meanBelow: 350.5 });
});

test.each([
  ['a floor and a cap', [0.07, 0.95], [0.7, 3.3]],
  ['many zeros', [0.5], [0]],
  ['zeros of both signs, amid both signs', [0.29, 0.7777], [0, 0]],
])('the ties of %s stay exact among bins', async (name, quantiles, expected) => {
  const { summary } = await simulate(MODELS[name], { seed: 3, trials: 100_000, quantiles });
  expect(summary.quantiles).toMatchObject(
    expected.map((value) => ({ value, low: value, high: value })),
  );
});

test.each([
  'a heavy tail',
  'two heavy tails',
  'a narrow peak far from 0',
  'many zeros',
  'subnormals',
])('for %s, bins move a figure by less than chance does', async (name) => {
  const { values, pairs } = await beside(MODELS[name], 100_000);
  for (const [ours, sorted] of pairs.filter(([{ p }]) => p >= 0.01 && p <= 0.995)) {
    expect(Math.abs(ours.value - sorted.value)).toBeLessThanOrEqual((sorted.high - sorted.low) / 4);
    const tail = values.subarray(Math.ceil(ours.p * values.length));
    const scale = tail.at(-1) - tail[0];
    const squares = tail.reduce((sum, value) => sum + ((value - sorted.meanAbove) / scale) ** 2, 0);
    const standardError = scale * (Math.sqrt(squares) / tail.length);
    expect(Math.abs(ours.meanAbove - sorted.meanAbove)).toBeLessThanOrEqual(standardError / 2);
  }
});

describe('the same bits come from', async () => {
  /** Its names come in either order. */
  const model = (rng, _, trial) => {
    if (trial < 2 || rng.bool(0.05)) return null;
    const [loss, peak, onset] = [
      rng.cauchy(),
      rng.normal(1e6),
      trial > 50 && rng.bool(0.3) ? rng.poisson(40) : null,
    ];
    return trial % 2 ? { loss, peak, onset } : { onset, peak, loss };
  };
  const JOB = { seed: 42, trials: 40_000, quantiles: [0.995, 0.05, 0.5] };
  const whole = await simulate(model, JOB);
  const text = (result) => JSON.stringify(figuresOf(result));

  test.each([1, 2, 3, 8])('%i threads', async (threads) => {
    expect(text(await simulate(moduleOf(model), { ...JOB, threads }))).toBe(text(whole));
  });

  test('ranges that are merged in any order and grouping, through JSON', async () => {
    const cuts = [0, 2, 3, 4, 4099, 8001, 12_000, 40_000];
    const parts = [];
    for (const [i, first] of cuts.slice(0, -1).entries()) {
      parts.push(viaJson(await simulate(model, { ...JOB, first, trials: cuts[i + 1] - first })));
    }
    const rng = createRng(1);
    for (let cut = 1; cut < parts.length; cut++) {
      const grouped = [merge(rng.toShuffled(parts.slice(cut))), ...parts.slice(0, cut)];
      expect(text(merge(rng.toShuffled(grouped)))).toBe(text(whole));
    }
  });

  test.each(ROUTES)(
    '%s that is resumed from a checkpoint, read long after it was made',
    async (_, route) => {
      const [source, checkpoints] = [route(model), []];
      await simulate(source, {
        ...JOB,
        threads: 2,
        onProgress: ({ result }) => void checkpoints.push(result),
      });
      for (const resume of [
        checkpoints[0],
        checkpoints[checkpoints.length >> 1],
        checkpoints.at(-1),
      ]) {
        expect(text(resume)).toBe(text(await simulate(model, { ...JOB, trials: resume.trials })));
        expect(text(await simulate(source, { trials: JOB.trials, resume: viaJson(resume) }))).toBe(
          text(whole),
        );
      }
    },
  );

  test.each(Object.entries(MODELS))('halves of %s', async (_, each) => {
    const range = (first, trials) => simulate(each, { seed: 5, first, trials, quantiles: LEVELS });
    expect(merge([await range(4000, 12_000), await range(0, 4000)])).toEqual(
      await range(0, 16_000),
    );
  });

  test('merge and resume with another list', async () => {
    const head = await simulate(model, { ...JOB, trials: 9000, quantiles: [] });
    const tail = await simulate(model, { ...JOB, first: 9000, trials: 31_000, quantiles: [0.1] });
    expect(await simulate(model, { ...JOB, resume: head })).toEqual(whole);
    expect(merge([head, tail], { quantiles: JOB.quantiles })).toEqual(whole);
    expect(() => merge([head, tail])).toThrow(failure('RANGE', /list other quantiles/));
  });
});

test('the buffered rows of many outputs are counted once each', async () => {
  const model = (_, __, trial) => Float64Array.from({ length: 4096 }, (_, i) => i + trial);
  const { summary } = await simulate(model, { trials: 1100, quantiles: [0.5] });
  expect(summary.map(({ quantiles }, i) => quantiles[0].value - i)).toEqual(Array(4096).fill(549));
});

test('results with and without bins do not mix', async () => {
  const model = (rng) => rng.float();
  const plain = await simulate(model, { seed: 1, trials: 5 });
  const binned = await simulate(model, { seed: 1, first: 5, trials: 5, quantiles: [0.5] });
  expect(() => merge([plain, binned])).toThrow(failure('RANGE', /only one .* with quantiles/));
  expect(() => merge([plain], { quantiles: [0.5] })).toThrow(failure('OPTION', /no bins/));
  await expect(simulate(model, { trials: 9, resume: plain, quantiles: [0.5] })).rejects.toThrow(
    failure('RANGE', /no bins/),
  );
  const pi = await estimatePi({ draws: 1 });
  expect(() => merge([pi], { quantiles: [0.5] })).toThrow(failure('OPTION', /only .* simulate/));
  expect(() => merge([binned], { quantile: [0.5] })).toThrow(failure('OPTION', /unknown option/));
  expect(() => merge([binned], [0.5])).toThrow(failure('TYPE'));
});

test.each([
  [0.5, 1, 'TYPE', /^quantiles must be an array/],
  [[0.5, 95], 1, 'RANGE', /^quantiles\[1\] must be above 0 and below 1/],
  [[0], 1, 'RANGE', /^quantiles\[0\]/],
  [[1], 1, 'RANGE', /^quantiles\[0\]/],
  [[NaN], 1, 'RANGE', /^quantiles\[0\]/],
  [['5%'], 1, 'TYPE', /^quantiles\[0\]/],
  [[0.5], 4097, 'RANGE', /outputs must be at most 4096/],
  [Array(257).fill(0.5), 4096, 'RANGE', /at most 2\^20/],
])('list %# is refused', (quantiles, width, code, message) =>
  expect(simulate(() => Array(width).fill(0), { trials: 1e15, quantiles })).rejects.toThrow(
    failure(code, message),
  ),
);

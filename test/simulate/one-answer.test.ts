import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { categorical, createRng, truncatedNormal } from 'thundering';
import { estimatePi, merge, simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { viaJson } from '../montecarlo/support.js';
import { CPU_BACKENDS, expectSameBits, failure } from '../support/common.js';
import { figuresOf, fileOf, moduleOf, rejection, ROUTES } from './support.js';

/** It skips trials, rejects draws, and gives its names in either order. */
const model = (rng, { kinds, scale }, trial) => {
  if (trial % 1000 < 3 || rng.bool(0.1)) return null;
  const [loss, isLarge] = [rng.gamma(0.5) * scale[rng.draw(kinds)], rng.bool(0.2)];
  return trial % 2 ? { loss, isLarge } : { isLarge, loss };
};
const input = { kinds: categorical([5, 1]), scale: new Float64Array([1, 1e6]) };
const JOB = { seed: 42, trials: 20_000, input };
const whole = await simulate(model, { ...JOB, keep: true });
const { values, ...plain } = whole;

test('a function gives the outputs of a plain loop over derive', () => {
  const root = createRng(42);
  const names = Object.keys(whole.summary);
  const outputs = Array.from({ length: JOB.trials }, (_, i) => model(root.derive(i), input, i));
  const rows = outputs.flatMap((each) => names.map((name) => (each ? Number(each[name]) : NaN)));
  expect(Array.from(values)).toEqual(rows);
  const losses = outputs.filter(Boolean).map(({ loss }) => loss);
  expect(whole).toMatchObject({ trials: JOB.trials, skipped: JOB.trials - losses.length });
  const mean = losses.reduce((a, b) => a + b) / losses.length;
  expect(whole.summary.loss.mean / mean).toBeCloseTo(1, 12);
  expect(viaJson(plain)).toEqual(plain);
});

describe.each(CPU_BACKENDS)('on %s', (backend) => {
  test.each([1, 2, 3, 8])('a module on %i threads gives the same bits', async (threads) => {
    const result = await simulate(moduleOf(model), { ...JOB, keep: true, threads, backend });
    expectSameBits(result.values, values);
    const { commonTrials, ...rest } = result;
    expect(JSON.stringify(figuresOf(rest))).toBe(JSON.stringify(figuresOf(whole)));
    const root = createRng(42);
    expect(commonTrials).toHaveLength(32);
    for (const [i, outputs] of commonTrials.entries()) {
      expect(outputs?.loss).toBe(model(root.derive(i), input, i)?.loss);
    }
  });
});

test('a module may be a URL, its text, or CommonJS', async () => {
  const url = pathToFileURL(moduleOf(model));
  const compiled = fileOf(`exports.default = ${model}`, 'model.cjs');
  for (const each of [url, url.href, compiled, fileOf(`module.exports = ${model}`, 'a #1%.cjs')]) {
    expect((await simulate(each, JOB)).summary).toEqual(whole.summary);
  }
});

test.each([
  [(rng) => rng.bool(), (summary) => summary],
  [(rng) => [0, rng.bool()], (summary) => summary[1]],
  [(rng) => Uint8Array.of(0, +rng.bool()), (summary) => summary[1]],
  [(rng) => ({ mean: rng.bool(), length: 0 }), (summary) => summary.mean],
  [(rng) => ({ ['__proto__']: rng.bool() }), (summary) => Object.values(summary)[0]],
])('the summary of %s has its shape', async (shaped, pick) => {
  const root = createRng(1);
  const hits = Array.from({ length: 64 }, (_, i) => root.derive(i).bool()).filter(Boolean).length;
  const result = await simulate(shaped, { seed: 1, trials: 64 });
  expect(pick(result.summary)).toMatchObject({ mean: hits / 64, min: 0, max: 1 });
  expect(merge([viaJson(result)])).toEqual(result);
});

test('the widest outputs are summed across many pieces', async () => {
  const wide = (_, __, trial) => new Float64Array(65536).fill(trial);
  const { summary } = await simulate(moduleOf(wide), { trials: 41, threads: 2 });
  expect(summary).toHaveLength(65536);
  expect(summary[65535]).toMatchObject({ mean: 20, min: 0, max: 40 });
});

describe('merge', () => {
  const range = (first, end, more) =>
    simulate(model, { ...JOB, first, trials: end - first, ...more });

  test('joins ranges that are cut anywhere, in any order, and through JSON', async () => {
    const cuts = [0, 2, 3, 4, 1002, 7777, 20_000];
    const parts = await Promise.all(
      cuts.slice(1).map((end, i) => range(cuts[i], end, { keep: true })),
    );
    expect(parts[0]).toMatchObject({ summary: null, sums: null, skipped: 2 });
    expect(merge(parts.toReversed())).toEqual(whole);
    expect(merge([merge(parts.slice(3)), ...parts.slice(0, 3).map(viaJson)])).toEqual(plain);
  });

  test('reaches the last trial', async () => {
    const first = Number.MAX_SAFE_INTEGER - 10;
    const { values } = await simulate((rng) => rng.float(), {
      seed: 1,
      first,
      trials: 10,
      keep: true,
    });
    expect(values[9]).toBe(
      createRng(1)
        .derive(first + 9)
        .float(),
    );
  });

  test.each([
    [() => range(11, 20), /a gap, trials 10 to 10/],
    [() => range(8, 20), /overlap in trials 8 to 9/],
    [() => range(10, 20, { seed: 43 }), /another seed or key/],
    [() => range(10, 20, { input: { ...input, scale: [1, 1e6] } }), /another input/],
    [() => simulate(() => 1, { ...JOB, first: 10 }), /another model/],
  ])('refuses %s', async (other, message) => {
    const parts = [await range(0, 10), await other()];
    expect(() => merge(parts)).toThrow(failure('RANGE', message));
  });

  test('refuses another shape, and another kind of job', async () => {
    const growing = (_, __, trial) => Array(trial + 1).fill(0);
    const parts = await Promise.all(
      [0, 1].map((first) => simulate(growing, { seed: 1, first, trials: 1 })),
    );
    expect(() => merge(parts)).toThrow(failure('RANGE', /an array of 2, and not an array of 1/));
    const pi = await estimatePi({ draws: 1 });
    expect(() => merge([plain, pi])).toThrow(failure('SAVED_STATE', /results\[1\]: format/));
    expect(() => merge([pi, plain])).toThrow(failure('SAVED_STATE', /results\[1\]: format/));
  });

  test.each([
    [(result) => (result.format = 'thundering-simulation/3'), /upgrade thundering/],
    [(result) => (result.format = 'thundering-simulation/2'), /shape must be/],
    [(result) => (result.commonTrials = [{ loss: '1' }]), /commonTrials must be/],
    [(result) => result.trials++, /to agree with its sums/],
    [(result) => (result.skipped = -1), /skipped must be/],
    [(result) => (result.skipped = result.trials), /summary must be null/],
    [(result) => (result.summary = null), /summary must be/],
    [(result) => (result.summary.loss.sd *= 2), /summary\["loss"\]\.sd must be/],
    [(result) => (result.summary.loss.max = 1), /outside its min and max/],
    [(result) => delete result.sums.loss, /sums must be an object with/],
    [(result) => (result.sums.loss.sum[0] = 5), /sum\[0\] must be/],
    [(result) => (result.sums.loss.sum[1] = 1e9), /sum\[1\] must be/],
    [(result) => (result.sums.loss.sumOfSquares = ['1', 0]), /no \d+ trials have the sums/],
    [(result) => delete result.modelDigest, /modelDigest must be/],
    [(result) => (result.values = new Float64Array(3)), /values\.length must be/],
    [(result) => (result.values = values.toSorted()), /values disagree with its sums/],
    [(result) => (result.values = values.with(0, Infinity)), /values disagree with its sums/],
    [
      (result) => {
        const summary = Object.fromEntries(Object.entries(result.summary).reverse());
        Object.assign(result, { summary, values });
      },
      /values disagree with its sums/,
    ],
  ])('refuses the damage of %s, as resume does', async (damage, message) => {
    const result = viaJson(plain);
    damage(result);
    expect(() => merge([result])).toThrow(failure('SAVED_STATE', message));
    const job = simulate(model, { ...JOB, resume: result });
    await expect(job).rejects.toThrow(failure('SAVED_STATE', message));
  });
});

describe('resume', () => {
  test.each(ROUTES)('carries %s on from a checkpoint, with no seed', async (_, route) => {
    const [source, stop] = [route(model), new AbortController()];
    let saved;
    const onProgress = ({ done, total, result }) => {
      expect([done, total]).toEqual([result.trials, JOB.trials]);
      saved = result;
      stop.abort();
    };
    const options = { ...JOB, keep: true, threads: 2 };
    const error = await rejection(
      simulate(source, { ...options, onProgress, signal: stop.signal }),
    );
    expect(error).toEqual(failure('ABORT_ERR'));
    expect(saved.trials).toBeLessThan(JOB.trials);
    const result = await simulate(source, { ...options, seed: undefined, resume: saved });
    expect(figuresOf(result)).toEqual(figuresOf(whole));
  });

  test('extends a range, and runs nothing for a finished one', async () => {
    const resume = viaJson(await simulate(model, { ...JOB, first: 50, trials: 500 }));
    const longer = await simulate(model, { ...JOB, first: 50 });
    expect(await simulate(model, { ...JOB, resume })).toEqual(longer);
    expect(await simulate(model, { ...JOB, trials: 500, resume })).toEqual(resume);
  });

  test.each([
    [{ seed: 1 }, 'RANGE', /another seed or key/],
    [{ input: { scale: input.scale, kinds: input.kinds } }, 'RANGE', /names in another order/],
    [{ first: JOB.trials }, 'RANGE', /starts at trial 0/],
    [{ trials: 10 }, 'RANGE', /holds 20000 trials/],
    [{ keep: true }, 'OPTION', /needs its values/],
    [{ resume: 'job.json' }, 'TYPE', /^resume must be/],
  ])('refuses %o', async (change, code, message) => {
    const job = simulate(model, { ...JOB, resume: plain, ...change });
    await expect(job).rejects.toThrow(failure(code, message));
  });
});

test("a function's digest is that of its text", async () => {
  const text = '(rng) =>\r\n  /* 100% π */ rng.float()';
  const { modelDigest } = await simulate((0, eval)(text), { trials: 1 });
  expect(modelDigest).toBe(createHash('sha256').update(text.replace('\r', '')).digest('hex'));
});

test('a stored result still opens, and is what its job gives', async () => {
  const fixture = (name) => new URL(`../fixtures/${name}`, import.meta.url);
  const stored = JSON.parse(readFileSync(fixture('simulation-1.json'), 'utf8'));
  const source = fixture('simulation-1-model.mjs');
  const input = {
    size: truncatedNormal(1, 2, 0, Infinity),
    weights: new Float32Array([1, 0.5]),
    others: ['é', 7n, null, undefined, true, -0, NaN],
  };
  const options = { seed: 42, first: 5, input };
  const commonTrials = expect.any(Array);
  expect(await simulate(source, { ...options, trials: 1000 })).toEqual({ ...stored, commonTrials });
  expect(await simulate(source, { input, trials: 1000, resume: stored })).toEqual(stored);
  const longer = await simulate(source, { ...options, trials: 1500 });
  expect(await simulate(source, { input, trials: 1500, resume: stored })).toEqual(longer);
  const rest = await simulate(source, { ...options, first: 1005, trials: 500 });
  expect(merge([stored, rest])).toEqual(longer);
});

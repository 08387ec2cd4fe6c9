import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { failure, scratchFolder } from '../support/common.js';
import { runModule } from '../support/processes.js';
import { moduleOf, rejection, ROUTES } from './support.js';

const JOB = { seed: 1, trials: 1e15, threads: 3 };

test.each([
  [5, {}, 'TYPE', /^model must be a function/],
  ['https://example.com/model.mjs', {}, 'RANGE', /^model must be a path or a file: URL/],
  [Math.abs, { trials: undefined }, 'TYPE', /^trials /],
  [Math.abs, { trials: 0 }, 'RANGE', /^trials /],
  [Math.abs, { first: 0.5 }, 'RANGE', /^first /],
  [Math.abs, { first: 2 ** 53 - 5 }, 'RANGE', /^first \+ trials /],
  [Math.abs, { threads: 257 }, 'RANGE', /^threads /],
  [Math.abs, { keep: 1 }, 'TYPE', /^keep /],
  [Math.abs, { keep: true }, 'RANGE', /at most 2\^28/],
  [() => [1, 2, 3], { keep: true, trials: 2 ** 27 }, 'RANGE', /at most 2\^28/],
  [Math.abs, { backend: 'gpu' }, 'RANGE', /^backend /],
  [Math.abs, { onProgress: 1 }, 'TYPE', /^onProgress /],
  [Math.abs, { minTrials: 1 }, 'OPTION', /goes in until/],
  [Math.abs, { streams: 1 }, 'OPTION', /unknown option "streams"/],
  [Math.abs, { signal: AbortSignal.abort() }, 'ABORT_ERR', /aborted/],
])('simulate(%s, %o) is refused', (model, options, code, message) =>
  expect(simulate(model, { ...JOB, ...options })).rejects.toThrow(failure(code, message)),
);

test('an argument too many is refused', () =>
  expect(simulate(() => 0, { trials: 1 }, 8)).rejects.toThrow(failure('TYPE', /also got 8/)));

describe.each(ROUTES)('%s', (_, route) => {
  test.each([
    ['1', 'undefined', /returned undefined, but it must return/],
    ['1', 'NaN', /returned NaN, but an output must be/],
    ['1', '-1.1e150', /returned -1.1e\+150/],
    ['null', "'3'", /returned "3"/],
    ['1', '3n', /returned 3n/],
    ['1', 'Promise.reject(new Error())', /a Promise, but it must not be async/],
    ['1', '[1]', /an array of 1, but earlier trials gave a number/],
    ['[1, 2]', '[1, Infinity]', /Infinity as output 1,/],
    ['[1, 2]', '[1, undefined]', /undefined as output 1,/],
    ['({ a: null })', '({ a: NaN })', /NaN as output "a",/],
    ['[1, 2]', '[1]', /an array of 1, but earlier trials gave an array of 2/],
    ['({ a: 1 })', '({ a: 1, b: 1 })', /with "a", "b", but earlier .* with "a"$/],
    ['({ a: 1, b: 1 })', '({ b: 1, c: 1 })', /with "b", "c", but earlier/],
    ['({ a: 1 })', '({ a: [1] })', /an Array as output "a"/],
    ['({ a: 1 })', '({ get a() { throw 4; } })', /threw 4/],
    ['null', '({})', /from 1 to 65536 outputs/],
    ['null', 'new Array(2 ** 32 - 1)', /from 1 to 65536 outputs/],
  ])('that returns %s, and then %s, fails at the first such trial', async (good, bad, message) => {
    const model = (0, eval)(`(rng, input, trial) => (trial < 5003 ? ${good} : ${bad})`);
    const error = await rejection(simulate(route(model), JOB));
    expect(error).toEqual(failure('MODEL', message));
    expect(error).toMatchObject({ trial: 5003, message: expect.stringMatching(/^in trial 5003,/) });
  });

  const causeOf = async (model) => (await rejection(simulate(route(model), JOB))).cause;

  test("keeps its error's class, code, fields, stack and cause", async () => {
    const cause = await causeOf(function pricer() {
      const error = new RangeError('no price', { cause: new Error('inner') });
      throw Object.assign(error, { code: 'E_PRICE', retry() {}, legs: [1] });
    });
    expect(cause).toBeInstanceOf(RangeError);
    expect(cause).toMatchObject({ message: 'no price', code: 'E_PRICE', legs: [1] });
    expect(cause.stack).toMatch(/at pricer .*(model\.mjs|failures\.test\.ts):\d+/);
    expect(cause.cause.message).toBe('inner');
  });

  test("keeps a DOMException, a string, and an error of the library's", async () => {
    const exception = await causeOf(() => atob('*'));
    expect(exception).toBeInstanceOf(DOMException);
    expect(exception).toMatchObject({ name: 'InvalidCharacterError', code: 5 });
    expect(exception.stack).toMatch(/model\.mjs|failures\.test\.ts/);
    const throwsText = () => {
      throw 'text';
    };
    expect(await causeOf(throwsText)).toBe('text');
    expect(await causeOf((rng) => rng.normal(0, -1))).toEqual(failure('RANGE', /^sd /));
  });

  test("keeps an AggregateError's errors", async () => {
    const cause = await causeOf(() => {
      throw new AggregateError(
        [Object.assign(new TypeError('first'), { code: 'E_ONE' }), 2],
        'both',
      );
    });
    expect(cause).toBeInstanceOf(AggregateError);
    expect(cause).toMatchObject({
      message: 'both',
      errors: [{ message: 'first', code: 'E_ONE' }, 2],
    });
    expect(cause.errors[0]).toBeInstanceOf(TypeError);
  });

  test('ends when onProgress throws or rejects, and awaits each call', async () => {
    const source = route((rng) => rng.float());
    let [calls, open] = [0, 0];
    const onProgress = async () => {
      expect(++open).toBe(1);
      await sleep(30);
      open--;
      if (++calls === 3) throw new Error('not saved');
    };
    await expect(simulate(source, { ...JOB, onProgress })).rejects.toThrow('not saved');
    const atTheEnd = simulate(source, { trials: 1, onProgress: async () => JSON.parse('') });
    await expect(atTheEnd).rejects.toThrow(SyntaxError);
    expect(calls).toBe(3);
  });

  test('lets timers run, and an abort ends it', async () => {
    const signal = AbortSignal.timeout(200);
    const error = await rejection(
      simulate(
        route((rng) => rng.float()),
        { ...JOB, signal },
      ),
    );
    expect(error).toEqual(failure('ABORT_ERR'));
    expect(error.cause).toBe(signal.reason);
  });
});

test('a listener that sorts the values so far changes nothing', async () => {
  const [model, options] = [(rng) => rng.float(), { seed: 1, trials: 300_000, keep: true }];
  const onProgress = ({ done, result }) => {
    expect(result.values).toHaveLength(done);
    result.values.fill(0);
    result.summary.mean = 0;
  };
  const [watched, alone] = [
    await simulate(model, { ...options, onProgress }),
    await simulate(model, options),
  ];
  expect(watched.summary).toEqual(alone.summary);
  expect(Buffer.from(watched.values.buffer).equals(Buffer.from(alone.values.buffer))).toBe(true);
});

test('a listener may replace the values so far, as to save the rest as JSON', async () => {
  const saved = [];
  const onProgress = ({ result }) => {
    result.values = undefined;
    saved.push(JSON.parse(JSON.stringify(result)));
  };
  const { values } = await simulate((rng) => rng.float(), {
    seed: 1,
    trials: 100,
    keep: true,
    onProgress,
  });
  expect(values).toHaveLength(100);
  expect(saved[0].trials).toBeLessThan(100);
  expect(saved[0]).not.toHaveProperty('values');
});

test.each([
  [
    'an endless trial',
    () => {
      for (;;);
    },
    /^ABORT_ERR/,
  ],
  [
    'a throw',
    (_, __, trial) => (trial < 900 ? 0 : JSON.parse('')),
    /^ERR_THUNDERING_MODEL in trial 900/,
  ],
  [
    'an exit',
    (_, __, trial) => (trial === 900 ? process.exit(3) : 0),
    /in trial 900, .* process\.exit\(3\)/,
  ],
  [
    'a stray error',
    () => (setTimeout(() => JSON.parse('')), 0),
    /ended its worker with SyntaxError/,
  ],
])('%s leaves no thread behind', (_, model, message) => {
  const { status, stdout, stderr } = runModule(`import { simulate } from 'thundering/montecarlo';
    const workers = [];
    process.on('worker', (worker) => workers.push(worker));
    const signal = ${/ABORT/.test(message)} ? AbortSignal.timeout(500) : undefined;
    await simulate(${JSON.stringify(moduleOf(model))}, { trials: 1e15, threads: 3, signal })
      .catch((error) => console.log(error.code, error.message));
    // An abort rejects first, and its threads end just after.
    if (signal) await Promise.all(workers.map((each) => new Promise((ended) => each.on('exit', ended))));
    console.log(workers.map(({ threadId }) => threadId).join());`);
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  expect(stdout).toMatch(message);
  expect(stdout).toMatch(/\n-1,-1,-1\n$/);
});

test('an abort does not wait for a model that is blocked in a child process', async () => {
  // The child ends only once the job has rejected.
  const folder = scratchFolder();
  const model = (_, folder) => {
    const wait = `fs.writeFileSync('started', ''); setInterval(() => fs.existsSync('rejected') && process.exit(), 20)`;
    const { execFileSync } = process.getBuiltinModule('node:child_process');
    return execFileSync(process.execPath, ['-e', wait], { cwd: folder, timeout: 100_000 }).length;
  };
  const stop = new AbortController();
  const job = rejection(
    simulate(moduleOf(model), { trials: 1, input: folder, signal: stop.signal }),
  );
  const [worker] = await once(process, 'worker');
  await expect.poll(() => existsSync(join(folder, 'started')), { timeout: 60_000 }).toBe(true);
  stop.abort();
  expect(await job).toEqual(failure('ABORT_ERR'));
  expect(worker.threadId).not.toBe(-1);
  writeFileSync(join(folder, 'rejected'), '');
  await once(worker, 'exit');
});

test('a slow first failure is named before a quick later one', async () => {
  const model = (_, __, trial) => {
    if (trial === 40) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
    return trial < 40 ? 0 : NaN;
  };
  expect((await rejection(simulate(moduleOf(model), JOB))).trial).toBe(40);
});

// Easy mistakes with seeds and saved states, in both entries.
import * as main from 'thundering';
import * as lite from 'thundering/lite';
import { describe, expect, onTestFinished, test } from 'vitest';
import { failure, sha256 } from '../support/common.js';
import { runModule } from '../support/processes.js';

const rng = main.createRng(1);
const bank = rng.streams({ count: 2 });

describe.each([
  ['thundering', main],
  ['thundering/lite', lite],
])('%s', (entry, { createRng, restoreRng }) => {
  /** Runs `call` twice in a new process, since each warning comes only once. */
  function outcomeOf(call) {
    const { stdout, stderr } = runModule(
      `import { createRng, uniform } from '${entry}';
       const text = JSON.stringify(createRng(1), null, 2);
       for (const rng of [createRng(1), createRng(1)]) console.log(${call});`,
    );
    return { printed: stdout.split('\n')[1], warnings: stderr.match(/\[THUNDERING_.*/g) ?? [] };
  }

  const isLite = entry.endsWith('lite');

  test.each(['text', '{ seed: text }', ...(isLite ? [] : ['Buffer.from(text)'])])(
    "a state's JSON is still a seed, with a warning: createRng(%s)",
    (seed) => {
      expect(outcomeOf(`createRng(${seed}).key`)).toEqual({
        printed: sha256(Buffer.from(JSON.stringify(rng, null, 2))),
        warnings: [expect.stringMatching(/STATE_AS_SEED.*restoreRng/)],
      });
    },
  );

  test.each([
    [rng.state, 'OPTION'],
    [bank.state, 'OPTION'],
    ...(isLite ? [] : [[{ seed: rng.state }, 'TYPE']]),
  ])('a state itself is refused: %j', (given, code) => {
    expect(() => createRng(given)).toThrow(failure(code, /restoreRng or restoreBank/));
  });

  test('a structured clone of a generator says what to store', () => {
    const refusal = failure('SAVED_STATE', /structuredClone.*store rng.state/);
    expect(() => restoreRng(structuredClone(createRng(1)))).toThrow(refusal);
    expect(() => (createRng(1).state = structuredClone(rng))).toThrow(refusal);
    expect(restoreRng(structuredClone(rng.state)).key).toBe(rng.key);
  });

  test.each(['rng.uniform(1)', 'rng.draw(uniform(1))'])('%s is 1, with a warning', (call) => {
    const warnings = [expect.stringMatching(/UNIFORM_BOUNDS.*always 1: write uniform\(0, 1\)/)];
    expect(outcomeOf(call)).toEqual({ printed: '1', warnings });
  });

  test('calls that only resemble those get no warning', () => {
    const calls = `rng.uniform(1, 1), rng.uniform(0.5), uniform(1, 1).min, uniform().min,
      createRng('thundering '.repeat(20)).key`;
    expect(outcomeOf(calls)).toEqual({ printed: expect.stringMatching(/^1 0/), warnings: [] });
  });

  test('a sample of too many, and a float with bounds, say what to do', () => {
    expect(() => createRng(1).sample([1, 2], 5)).toThrow(
      failure('RANGE', /at most items.length \(2\) unless replace is true/),
    );
    expect(outcomeOf('rng.float(10, 20)').warnings).toEqual([
      expect.stringMatching(/rng.uniform\(min, max\) has bounds/),
    ]);
  });
});

test("lite's rng.normal() says what to write", () => {
  expect(() => lite.createRng(1).normal()).toThrow(failure('TYPE', /rng.draw\(normal\(\)\)/));
});

// As Chai 4 and 5 call it, to show the values of a failed assertion.
test.each([
  [rng, { streamId: 0n }],
  [bank, { count: 2 }],
  [lite.createRng(1), { stream: '0' }],
  [main.normal(new Float64Array(1e5)), { kind: 'normal' }],
])('the inspect hook needs no third argument: %#', (value, fields) => {
  expect(value[Symbol.for('nodejs.util.inspect.custom')](2, {})).toMatchObject(fields);
});

test.each([
  ['a copy', () => rng.draw({ kind: 'gamma', shape: -1, scale: 1 })],
  ['weights', () => rng.sample([1, 2], 1, { weights: [1, NaN] })],
  ['an array of parameters', () => main.gamma([1, -1])],
])("the stack of a mistake in %s reaches the user's line", (_, mistake) => {
  const limit = Error.stackTraceLimit;
  onTestFinished(() => (Error.stackTraceLimit = limit));
  Error.stackTraceLimit = 10;
  expect(mistake).toThrow(
    expect.objectContaining({ stack: expect.stringContaining('mistakes.test.ts') }),
  );
  expect(Error.stackTraceLimit).toBe(10);
});

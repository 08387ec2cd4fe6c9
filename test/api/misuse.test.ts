// Calls that look right and are not, and the places where people put a generator.
import { inspect } from 'node:util';
import cloneDeep from 'lodash/cloneDeep.js';
import * as thundering from 'thundering';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { reactive, ref } from 'vue';
import { failure, methodsOf } from '../support/common.js';
import { runModule } from '../support/processes.js';

const { createRng, gamma, normal, poisson, restoreRng } = thundering;

afterEach(() => vi.restoreAllMocks());

describe('a surplus argument', () => {
  test.each([
    [
      `rng.derive('tile', 1).key`,
      `rng.derive('tile').key`,
      /rng.derive\(label\).*list the parts.*\['tile', x, y\]/,
    ],
    [`createRng('w', 1).key`, `createRng('w').key`, /createRng\(seed\)/],
    [`rng.float(10, 20)`, `rng.float()`, /rng.uniform\(min, max\)/],
    [`rng.uint32(10)`, `rng.uint32()`, /rng.int\(min, max\)/],
    [`rng.draw(studentT(3, 10, 2))`, `rng.studentT(3)`, /studentT\(df\)/],
    [`rng.draw(studentT(3), 5)`, `rng.studentT(3)`, /rng.fill/],
    [`rng.choice([1, 2, 3], 2)`, `rng.choice([1, 2, 3])`, /rng.choice/],
    [`Array.from({ length: 1 }, rng.normal, rng)[0]`, `rng.normal(0, 0)`, /Array.from's index/],
    [`Array.from('a', rng.float, rng)[0]`, `rng.float()`, /rng.float\(\)/],
  ])('that is a number changes nothing, and gets one warning: %s', (call, plain, advice) => {
    const { stdout, stderr } = runModule(
      `import { createRng, studentT } from 'thundering';
       for (const call of [(rng) => ${call}, (rng) => ${call}, (rng) => ${plain}]) console.log(call(createRng(1)));`,
    );
    expect(new Set(stdout.trim().split('\n')).size).toBe(1);
    expect(stderr.match(/THUNDERING_SURPLUS_ARGUMENT/g)).toHaveLength(1);
    expect(stderr).toMatch(advice);
  });

  test("in map's shape gets none", () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const [rng, twin] = [createRng(1), createRng(1)];
    expect([4, 5].map(createRng)[1].key).toBe(createRng(5).key);
    expect([4, 5].map(poisson)).toEqual([poisson(4), poisson(5)]);
    expect([4, 5].map(normal)).toEqual([normal(4), normal(5)]);
    expect(['a', 'b'].map(rng.derive, rng)[1].key).toBe(rng.derive('b').key);
    expect(['a'].map(rng.float, rng)).toEqual([twin.float()]);
    expect([...Float64Array.of(3).map(rng.poisson, rng)]).toEqual([twin.poisson(3)]);
    expect([[7, 8, 9]].map(rng.choice, rng)).toEqual([twin.choice([7, 8, 9])]);
    expect([gamma(2)].map(rng.draw, rng)).toEqual([twin.gamma(2)]);
    expect(Array.prototype.map.call('ab', rng.derive, rng)[1].key).toBe(rng.derive('b').key);
    expect('x'.replace(/x/, rng.uint32.bind(rng))).toBe(String(twin.uint32()));
    const decks = new Map([['mine', [1, 2, 3]]]);
    decks.forEach(rng.shuffle, rng);
    expect(decks.get('mine')).toEqual(twin.shuffle([1, 2, 3]));
    expect(rng.choice([7, 8], null)).toBe(twin.choice([7, 8]));
    expect(rng.float(undefined)).toBe(twin.float());
    expect(warn).not.toHaveBeenCalled();
  });

  test.each([
    [(rng) => rng.derive('map', 'north'), /rng.derive\(label\), but it also got "north"/],
    [(rng) => rng.derive('tile', 1n), /rng.derive\(label\)/],
    [(rng) => rng.normal(0, 1, [2, 3]), /rng.normal\(mean, sd\)/],
    [(rng) => rng.choice(['a', 'b'], 1, [1, 0]), /rng.choice\(items, { weights }\)/],
    [(rng) => rng.choice(10, 20, 30), /rng.choice\(items, { weights }\)/],
    [(rng) => rng.float.call(rng.streams({ count: 2 })), /called on a Bank/],
    [() => thundering.truncatedNormal(0, 1, [null], 1), /min\[0\] must be a number/],
    [(rng) => rng.int(1, 6, { size: 3 }), /rng.int\(min, max\)/],
    [() => createRng('a', 'b'), /createRng\(seed\)/],
    [() => createRng(42, 'train'), /createRng\(seed\), but it also got "train": list the parts/],
    [(rng) => rng.derive(3, 'q'), /rng.derive\(label\), but it also got "q"/],
    [(rng) => rng.poisson(3, [1000]), /rng.poisson\(mean\).*rng.fill/],
    [(rng) => rng.uint32(0, 10, [5]), /rng.uint32\(\)/],
    [(rng) => rng.normal(undefined, 5, [1]), /rng.normal\(mean, sd\)/],
  ])('of another kind is refused: %s', (call, message) => {
    expect(() => call(createRng(1))).toThrow(failure('TYPE', message));
  });
});

test("a generator and a bank work in Vue's state", () => {
  expect(ref(createRng(1)).value.float()).toBe(createRng(1).float());
  const bank = createRng(1).streams({ count: 2 });
  const expected = bank.clone().fill(new Float64Array(4), normal([0, 5]));
  const state = reactive({ bank, means: [0, 5], noise: normal([0, 5]) });
  expect(state.bank.clone().fill(new Float64Array(4), state.noise)).toEqual(expected);
  expect(state.bank.fill(new Float64Array(4), normal(state.means))).toEqual(expected);
  expect(createRng(1).choice(state.means, { weights: state.means })).toBe(5);
});

describe.each([
  ['generator', createRng(1)],
  ['bank', createRng(1).streams({ count: 1 })],
])('each method of a %s', (_, object) => {
  test.each([
    ['with no this', undefined, /asMathRandom/],
    ['on a deep copy', Object.create(Object.getPrototypeOf(object)), /clone\(\).*toJSON\(\)/],
    ['on a proxy', new Proxy(object, {}), /proxy/],
  ])('says what to do when called %s', async (__, receiver, message) => {
    for (const name of methodsOf(object)) {
      await expect((async () => object[name].call(receiver))(), name).rejects.toThrow(
        failure('TYPE', message),
      );
    }
  });
});

test("lodash's deep copy keeps the generator itself, as it does a WeakMap", () => {
  const state = { rng: createRng(1) };
  expect(cloneDeep(state).rng).toBe(state.rng);
});

test('a generator and a bank show where they are', () => {
  const rng = createRng(42);
  expect(inspect(rng.stream(7).seek(9))).toMatch(
    /^Rng {\s+key: '73475cb4\w+',\s+streamId: 7n,\s+position: 9n,/,
  );
  expect(inspect({ a: { bank: rng.streams({ count: 3 }) } })).toMatch(/Bank {[^]*count: 3,/);
});

test.each([
  [() => createRng(createRng(1)), 'TYPE', /clone and derive.*got a Rng/],
  [
    () => restoreRng('{"format": "thundering/1",}'),
    'SAVED_STATE',
    /not valid JSON \(.*position 26/,
  ],
  [() => createRng(1).fill(new Uint8Array(1), { threads: 2 }), 'TYPE', /options come third/],
  [() => thundering.categorical([1n]), 'TYPE', /must be a number/],
  [
    () =>
      createRng(1).fill(
        Object.defineProperty(new Uint16Array(1), Symbol.toStringTag, { value: 'Float16Array' }),
      ),
    'TYPE',
    /no 16-bit floats/,
  ],
])('%s names the true cause', (call, code, message) => {
  expect(call).toThrow(failure(code, message));
});

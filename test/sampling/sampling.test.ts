import { categorical, createRng } from 'thundering';
import { describe, expect, test } from 'vitest';
import { LEAST_P, pValueOfOutcomes } from '../distributions/fit.js';
import { END, expectSameBits, failure } from '../support/common.js';

const indices = (length) => Array.from({ length }, (_, i) => i);

/** The chance of each sequence of `count` indices, drawn one by one in proportion to weight. */
function chances(weights, count, replace, prefix = [], chance = 1) {
  if (prefix.length === count) return [[String(prefix), chance]];
  const left = weights.map((weight, i) => (replace || !prefix.includes(i) ? weight : 0));
  const sum = left.reduce((a, b) => a + b);
  return left.flatMap((weight, i) =>
    weight > 0 ? chances(weights, count, replace, [...prefix, i], chance * (weight / sum)) : [],
  );
}

const fit = (draw, ...model) => pValueOfOutcomes(draw, new Map(chances(...model)), 30_000);

describe('shuffle', () => {
  test('gives every order alike', () => {
    const rng = createRng(1);
    expect(fit(() => rng.shuffle(indices(4)), [1, 1, 1, 1], 4)).toBeGreaterThan(LEAST_P);
  });

  test('is judged by a test that rejects swapping with any item', () => {
    const rng = createRng(1);
    const naive = () => {
      const items = indices(4);
      for (const i of indices(4)) {
        const j = rng.int(0, 3);
        [items[i], items[j]] = [items[j], items[i]];
      }
      return items;
    };
    expect(fit(naive, [1, 1, 1, 1], 4)).toBeLessThan(LEAST_P);
  });

  test.each([0, 1, 2, 52, 100_000])(
    'of %d swaps item i with int(i, length - 1), in place',
    (length) => {
      const [rng, model, items, expected] = [
        createRng(1),
        createRng(1),
        indices(length),
        indices(length),
      ];
      for (let i = 0; i < length - 1; i++) {
        const j = model.int(i, length - 1);
        [expected[i], expected[j]] = [expected[j], expected[i]];
      }
      expect(rng.shuffle(items)).toBe(items);
      expectSameBits(Int32Array.from(items), Int32Array.from(expected));
      expect(rng.position).toBe(model.position);
    },
  );

  test.each([Uint8ClampedArray, Int16Array, Float32Array, Float64Array, BigUint64Array])(
    'orders part of a %o as it does an array',
    (Type) => {
      const whole = Type.from(indices(102), Type === BigUint64Array ? BigInt : Number);
      createRng(1).shuffle(whole.subarray(1, 101));
      const expected = createRng(1).shuffle(indices(101).slice(1));
      expect(Array.from(whole, Number)).toEqual([0, ...expected, 101]);
    },
  );
});

describe('sample', () => {
  test.each([
    [false, undefined],
    [true, undefined],
    [false, [5, 0, 1, 2.5, 1]],
    [true, [5, 0, 1, 2.5, 1]],
  ])('with replace %s and weights %j has the right chances', (replace, weights) => {
    const rng = createRng(1);
    const draw = () => rng.sample(indices(5), 3, { replace, weights });
    expect(fit(draw, weights ?? [1, 1, 1, 1, 1], 3, replace)).toBeGreaterThan(LEAST_P);
  });

  test.each([
    [[1.5e308, 1.5e308, 7.5e307], 2, [2, 2, 1]],
    [[1e-323, 5e-324, 5e-324], 2, [2, 1, 1]],
  ])('keeps the chances of weights %j', (weights, count, alike) => {
    const rng = createRng(1);
    const draw = () => rng.sample(indices(3), count, { weights });
    expect(fit(draw, alike, count)).toBeGreaterThan(LEAST_P);
  });

  test('keeps the chances of light weights once a heavy one is gone', () => {
    const rng = createRng(1);
    const draw = () => rng.sample(indices(3), 3, { weights: [1, 3, 1e300] }).slice(1);
    expect(fit(draw, [1, 3], 2)).toBeGreaterThan(LEAST_P);
  });

  test.each([0, 1, 62, 63, 1000])('of %d is the start of a shuffle', (count) => {
    const items = Object.freeze(indices(1000));
    const expected = createRng(1).shuffle(indices(1000)).slice(0, count);
    expect(createRng(1).sample(items, count)).toEqual(expected);
  });

  test('touches only the items that it takes', () => {
    let reads = 0;
    const get = (_, name) => (name === 'length' ? 2 ** 50 : (reads++, Number(name)));
    expect(new Set(createRng(1).sample(new Proxy({}, { get }), 1000)).size).toBe(1000);
    expect(reads).toBe(1000);
  });

  test('with replacement repeats choice, or categorical if weighted', () => {
    const [rng, weights] = [createRng(1), [1, 2, 3]];
    const chosen = indices(50).map(() => rng.choice('abc'));
    expect(createRng(1).sample('abc', 50, { replace: true })).toEqual(chosen);
    const drawn = [...createRng(1).fill(new Int32Array(50), categorical(weights))];
    expect(createRng(1).sample(indices(3), 50, { replace: true, weights })).toEqual(drawn);
  });
});

test('choice is the item at int(0, length - 1)', () => {
  const [rng, model] = [createRng(1), createRng(1)];
  for (let i = 0; i < 50; i++) expect(rng.choice(indices(7))).toBe(model.int(0, 6));
});

test('the values are frozen', () => {
  const rng = createRng(42);
  const [letters, weights] = ['abcdefgh', [1, 2, 3, 4, 0, 6, 7, 8]];
  const drawn = [
    rng.shuffle([...letters]),
    rng.sample(letters, 6),
    rng.sample(letters, 6, { weights }),
    rng.sample(letters, 12, { replace: true }),
    rng.sample(letters, 12, { replace: true, weights }),
  ];
  expect(`${drawn.map((some) => some.join('')).join(' ')} ${rng.position}`).toMatchInlineSnapshot(
    `"fdbgheca dhfbga fgchdb fedbbdegahce ggfdghfgghcg 61"`,
  );
});

test.each([
  [(rng) => rng.choice([]), 'RANGE', /items.length must be at least 1/],
  [(rng) => rng.choice({ a: 1 }), 'TYPE', /items must be an array.*an Object/],
  [(rng) => rng.choice(null), 'TYPE', /items/],
  [(rng) => rng.shuffle('abc'), 'TYPE', /an array or a typed array/],
  [(rng) => rng.shuffle(new DataView(new ArrayBuffer(4))), 'TYPE', /DataView/],
  [(rng) => rng.shuffle(Object.freeze([1, 2])), 'TYPE', /frozen/],
  [(rng) => rng.sample([1, 2], 3), 'RANGE', /at most items.length \(2\)/],
  [(rng) => rng.sample([1, 2]), 'TYPE', /count/],
  [(rng) => rng.sample([1, 2], 0.5), 'RANGE', /count/],
  [(rng) => rng.sample([1], 1e12, { replace: true }), 'RANGE', /0 to 16777216/],
  [(rng) => rng.sample([], 1, { replace: true }), 'RANGE', /items.length/],
  [(rng) => rng.sample([1, 2], 1, { replace: 1 }), 'TYPE', /replace/],
  [(rng) => rng.sample([1, 2], 1, { weight: [1, 1] }), 'OPTION', /weight/],
  [(rng) => rng.sample([1, 2], 1, { weights: [1] }), 'RANGE', /weights.length/],
  [(rng) => rng.sample([1, 2], 2, { weights: [5, 0] }), 'RANGE', /above 0/],
  [(rng) => rng.sample([1, 2], 1, { weights: [0, 0] }), 'RANGE', /sum/],
  [(rng) => rng.sample([1, 2], 1, { weights: [1, -1] }), 'RANGE', /weights\[1\]/],
  [(rng) => rng.sample([1, 2], 1, { weights: [1, NaN] }), 'RANGE', /weights\[1\]/],
  [(rng) => rng.sample(indices(9), 9), 'END_OF_STREAM', /ends/],
  [(rng) => rng.shuffle(indices(9)), 'END_OF_STREAM', /ends/],
])('%s is refused, and moves nothing', (call, code, message) => {
  const rng = createRng({ seed: 1, position: END - 4n });
  expect(() => call(rng)).toThrow(failure(code, message));
  expect(rng.position).toBe(END - 4n);
});

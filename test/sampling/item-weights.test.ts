// `weights` as a function of the item.
import * as main from 'thundering';
import * as lite from 'thundering/lite';
import { describe, expect, test } from 'vitest';
import { failure } from '../support/common.js';

const LOOT = Array.from({ length: 40 }, (_, i) => ({ name: `item ${i}`, rarity: i % 7 }));
const CASES = [
  ['an array', () => LOOT, (item) => item.rarity],
  ['a few, by their index', () => LOOT.slice(0, 4), (_, index) => index + 1],
  ['a Map', () => new Map(LOOT.map((item) => [item.name, item.rarity])), ([, weight]) => weight],
  ['an iterator', () => LOOT.values(), (item) => item.rarity],
  ['text', () => 'a😀b😀c', (letter) => letter.length],
  ['a shuffled range', () => main.createRng(3).shuffledRange(30), (value) => value],
];
const PICKS = [
  ['choice', main, (rng, items, weights) => rng.choice(items, { weights })],
  ["lite's choice", lite, (rng, items, weights) => rng.choice(items, { weights })],
  ['sample', main, (rng, items, weights) => rng.sample(items, 3, { weights })],
  [
    'sample with replacement',
    main,
    (rng, items, weights) => rng.sample(items, 3, { weights, replace: true }),
  ],
];

describe.each(PICKS)('%s', (_, { createRng }, pick) => {
  test.each(CASES)('of %s gives the values of Array.from(items, f)', (__, items, weigh) => {
    const [rng, twin] = [createRng(1), createRng(1)];
    for (let i = 0; i < 20; i++) {
      expect(pick(rng, items(), weigh)).toEqual(pick(twin, items(), Array.from(items(), weigh)));
    }
    expect(rng.position).toBe(twin.position);
  });

  test('of a count weighs each number once, in order', () => {
    const calls = [];
    const picked = pick(createRng(1), 4, (...given) => calls.push(given));
    expect(picked).toEqual(pick(createRng(1), 4, [1, 2, 3, 4]));
    expect(calls).toEqual([0, 1, 2, 3].map((i) => [i, i]));
  });

  test('lets the function make picks of its own', () => {
    const [rng, twin] = [createRng(1), createRng(1)];
    const by = (each) => () => 1 + each.choice(20, { weights: (i) => i });
    expect(pick(rng, LOOT, by(rng))).toEqual(pick(twin, LOOT, Array.from(LOOT, by(twin))));
  });

  test.each([
    [(item) => item.rareness, failure('TYPE', /weights\[0\] .*undefined/)],
    [(item) => 1 - item.rarity, failure('RANGE', /weights\[2\] .*-1/)],
    [() => 0, failure('RANGE', /sum of the weights/)],
    [() => JSON.parse('{'), SyntaxError],
  ])('fails for %s, and moves nothing', (weigh, error) => {
    const rng = createRng(1);
    expect(() => pick(rng, LOOT, weigh)).toThrow(error);
    expect(rng.position).toBe(0n);
  });
});

// A callback's index, and the caller's own code running in the middle of a call.
import { createRequire } from 'node:module';
import * as main from 'thundering';
import * as lite from 'thundering/lite';
import { describe, expect, test } from 'vitest';
import { failure } from '../support/common.js';

const SPREADS = ['cauchy', 'gumbel', 'laplace', 'logistic', 'uniform'];
const OPTIONAL_SECOND = [...SPREADS, 'normal', 'logNormal', 'gamma', 'pareto', 'weibull'];
const twins = () => [main.createRng(1), main.createRng(1)];

describe("map's index", () => {
  const items = [0.5, 0.5, 0.5];

  test.each(OPTIONAL_SECOND)('fills no parameter of %s', (kind) => {
    const [rng, twin] = twins();
    expect(items.map(rng[kind], rng)).toEqual(items.map((item) => twin[kind](item)));
    for (const entry of [main, lite]) {
      expect(items.map(entry[kind])).toEqual(items.map((item) => entry[kind](item)));
    }
  });

  test('fills no other optional parameter', async () => {
    const [rng, twin] = twins();
    const small = lite.createRng(1);
    expect(items.map(small.uniform, small)).toEqual(items.map(rng.uniform, rng));
    twin.state = rng.state;
    expect([2].map(rng.sample.bind(rng, 9))).toEqual([twin.sample(9, 2)]);
    expect([3, 4].map(rng.string, rng)).toEqual([twin.string(3), twin.string(4)]);
    for (const [one, other] of [
      [rng, twin],
      [rng.streams({ count: 2 }), twin.streams({ count: 2 })],
    ]) {
      for (const method of ['fill', 'fillAsync']) {
        const [filled] = [new Uint32Array(2)].map(one[method], one);
        expect(await filled).toEqual(other.fill(new Uint32Array(2)));
      }
    }
    const bank = rng.streams({ count: 2 });
    expect([bank.state].map(main.restoreBank)).toEqual([bank]);
  });

  test.each(['beta', 'wald'])('is still refused by %s', (kind) => {
    const [rng] = twins();
    for (const callback of [rng[kind].bind(rng), main[kind], lite[kind]]) {
      expect(() => items.map(callback)).toThrow(failure('RANGE', /map's index/));
    }
  });

  test.each(SPREADS)('from Array.from is no spread of 0 for %s', (kind) => {
    const [rng] = twins();
    for (const callback of [rng[kind].bind(rng), main[kind], lite[kind]]) {
      expect(() => Array.from({ length: 3 }, callback)).toThrow(
        failure('RANGE', /Array.from's index/),
      );
    }
    expect(rng.position).toBe(0n);
  });
});

describe.each([
  ['thundering', main],
  ['thundering/lite', lite],
])('in %s', (name, { createRng }) => {
  test('what has a length and no indices is iterated, or else refused', () => {
    const linked = { length: 3, [Symbol.iterator]: () => ['a', 'b', 'c'].values() };
    expect(createRng(1).sample(linked, 3)).toEqual(createRng(1).sample(['a', 'b', 'c'], 3));
    expect(createRng(1).choice(linked)).toBe(createRng(1).choice('abc'));
    expect(() => createRng(1).choice({ length: 120, width: 80 })).toThrow(failure('TYPE', /items/));
  });

  test('a read-only entry stops a shuffle, from require too, and no item is lost', () => {
    for (const entry of [{ createRng }, createRequire(import.meta.url)(name)]) {
      for (let at = 0; at < 9; at++) {
        const items = Object.defineProperty([...'abcdefghij'], at, { writable: false });
        const rng = entry.createRng(1);
        expect(() => rng.shuffle(items)).toThrow(/read only/);
        expect(items.toSorted().join('')).toBe('abcdefghij');
        expect(rng.position).toBe(0n);
      }
    }
  });
});

test.each([5, 40, 2000])('a getter among %d weights may pick from another generator', (count) => {
  const other = main.createRng(2);
  const ones = Array(count).fill(1);
  function meddle() {
    other.choice(count, { weights: ones });
    other.choice(count, { logits: ones });
    other.sample(count, 2, { weights: ones });
    other.sample(count, 2, { logits: ones, replace: true });
    lite.createRng(2).choice(count, { weights: ones });
  }
  const plain = ones.map((_, i) => i % 3);
  const meddling = Object.defineProperty([...plain], count - 1, {
    get: () => (meddle(), plain.at(-1)),
  });
  const picks = (list, rng = main.createRng(1)) => [
    ...ones.slice(0, 5).map((_, seed) => lite.createRng(seed).choice(count, { weights: list })),
    ...['weights', 'logits'].flatMap((option) => [
      ones.slice(0, 5).map(() => rng.choice(count, { [option]: list })),
      rng.sample(count, 3, { [option]: list }),
      rng.sample(count, 3, { [option]: list, replace: true }),
    ]),
  ];
  expect(picks(meddling)).toEqual(picks(plain));
});

test('generators that draw in the middle of a shuffle take no word from it', () => {
  const shuffled = ({ createRng, normal }) => {
    const drawn = [];
    const meddle = (items, name) => {
      const young = createRng(drawn.length);
      for (let i = 0; i < 40; i++) drawn.push(young.draw(normal()));
      return items[name];
    };
    const rng = createRng('outer');
    const draw = () => Array.from({ length: 40 }, () => rng.draw(normal()));
    const [before, saved, twin] = [draw(), rng.state, rng.clone()];
    const items = [...Array(60).keys()];
    rng.shuffle(
      new Proxy(items, { get: (_, name) => (name === '9' ? meddle(items, name) : items[name]) }),
    );
    const after = draw();
    rng.state = saved;
    return [before, items, drawn, after, draw(), twin.float()];
  };
  // Lite's generators share no memory.
  expect(shuffled(main)).toEqual(shuffled(lite));
});

test('a list that is shorter than it said is refused', () => {
  const buffer = new ArrayBuffer(800, { maxByteLength: 800 });
  const mean = Object.defineProperty(Array(100).fill(0), 0, { get: () => (buffer.resize(8), 0) });
  expect(() => main.normal(mean, new Float64Array(buffer))).toThrow(failure('RANGE', /sd.length/));
  const overstated = Object.defineProperty(new Float64Array(2), 'length', { value: 100 });
  expect(() => main.normal(0, overstated)).toThrow(failure('RANGE', /sd.length/));
  for (const make of [main.categorical, main.dirichlet]) {
    expect(() => make(overstated)).toThrow(failure('TYPE', /\[2\]/));
  }
});

test('a method says where its default and arrays come from', () => {
  const [rng] = twins();
  expect(() => rng.poisson([1, 10])).toThrow(failure('TYPE', /rng\.draw\(poisson\(/));
  expect(() => rng.binomial([1, 10], 0.5)).toThrow(failure('TYPE', /^n .*rng\.draw\(/));
  expect(() => rng.uniform(5)).toThrow(failure('RANGE', /1 is the default/));
});

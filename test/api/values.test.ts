// A generator as a value, in both entries, and a bank.
import assert from 'node:assert';
import { createHash } from 'node:crypto';
import { createRequire } from 'node:module';
import { inspect } from 'node:util';
import * as main from 'thundering';
import * as lite from 'thundering/lite';
import { describe, expect, test } from 'vitest';
import { isReactive, reactive } from 'vue';
import { END, failure } from '../support/common.js';

const floats = (rng, length) => Array.from({ length }, () => rng.float());

describe.each([
  ['thundering', main],
  ['thundering/lite', lite],
])('in %s', (_, { createRng, restoreRng }) => {
  test('state is what toJSON gives, frozen, and lives on the prototype', () => {
    const rng = createRng({ seed: 1, stream: 7, position: END - 9n });
    for (let i = 0; i < 4; i++, rng.uint32()) expect(rng.state).toStrictEqual(rng.toJSON());
    expect(Object.isFrozen(rng.state)).toBe(true);
    expect(Object.assign({ state: 'idle' }, rng).state).toBe('idle');
  });

  test('any of many saved states can be set again, in any order', () => {
    const [rng, script] = [createRng(1), createRng(2)];
    const saved = [];
    for (let step = 0; step < 2000; step++) {
      if (script.bool(0.02)) rng.state = createRng(script.int(1, 2)).stream(script.int(0, 1)).state;
      const { state } = rng;
      const values = floats(rng, script.choice([0, 1, 10, 300]));
      expect(values).toEqual(floats(restoreRng(state), values.length));
      saved.push(state);
      if (script.bool()) continue;
      const chosen = script.choice([state, script.choice(saved)]);
      rng.state = script.choice([chosen, { ...chosen }, JSON.stringify(chosen)]);
      expect(rng.toJSON()).toEqual(chosen);
    }
  });

  test.each([
    [{ position: '-1' }, 'SAVED_STATE'],
    [{ position: 2 ** 53 }, 'SAVED_STATE'],
    [{ stream: 0.5 }, 'SAVED_STATE'],
    [{ format: 'thundering-bank/1' }, 'SAVED_STATE'],
    [{ key: undefined }, 'SAVED_STATE'],
  ])('a state with %o changes nothing', (damage, code) => {
    const rng = createRng(1);
    rng.float();
    const before = rng.state;
    expect(() => (rng.state = { ...createRng(2).state, ...damage })).toThrow(failure(code));
    expect(() => (rng.state = 5)).toThrow(failure('TYPE'));
    expect(rng.state).toEqual(before);
  });

  test('a state opens as people store it', () => {
    const rng = createRng({ seed: 1, stream: 4, position: 123 });
    const { state } = rng;
    for (const stored of [
      { ...state, position: 123, stream: 4n },
      { ...state, position: 123n, stream: 4 },
      { ...state, key: `0x${state.key}` },
      Buffer.from(`\uFEFF${JSON.stringify({ ...state, note: 'é♥' })}\n`),
    ]) {
      expect(restoreRng(stored).state).toEqual(state);
    }
    expect(createRng({ key: `0x${rng.key}` }).key).toBe(rng.key);
    expect([state].map(restoreRng)).toEqual([rng]);
  });

  test('two are equal only at the same key, stream and position', () => {
    const at = (options) => createRng({ seed: 1, position: 2, ...options });
    const drawn = createRng(1);
    drawn.float();
    expect(drawn).toStrictEqual(at());
    assert.deepStrictEqual(drawn, at());
    for (const other of [at({ seed: 2 }), at({ stream: 1 }), at({ position: 3 })]) {
      expect(drawn).not.toEqual(other);
      assert.notDeepStrictEqual(drawn, other);
    }
  });

  test('Vue holds one, and no copy of it has a string key', () => {
    const rng = createRng(1);
    const held = reactive({ rng }).rng;
    expect(isReactive(held)).toBe(false);
    expect(held.float()).toBe(createRng(1).float());
    expect(Object.keys({ ...rng, ...new Proxy(rng, {}) })).toEqual([]);
    expect(Object.assign(createRng(2), rng)).toEqual(createRng(2));
    expect(inspect(rng)).toContain(rng.key);
  });

  test('a list is hashed as docs/streams.md says', () => {
    const bytes = Buffer.concat([
      Buffer.of(0xfe),
      Buffer.from('wörld'),
      Buffer.of(0xfe),
      Buffer.from('-7.5'),
    ]);
    const hash = (...parts) => createHash('sha256').update(Buffer.concat(parts)).digest('hex');
    expect(createRng(['wörld', -7.5]).key).toBe(hash(bytes));
    const parent = createRng(1);
    const prefix = [Buffer.of(0xff), Buffer.from(parent.key, 'hex'), Buffer.alloc(8)];
    expect(parent.derive(['wörld', -7.5]).key).toBe(hash(...prefix, bytes));
  });

  test('lists agree only where their parts do', () => {
    const keysOf = (seeds) => new Set(seeds.map((seed) => createRng(seed).key)).size;
    expect(keysOf([[1], [1n], ['1']])).toBe(1);
    const distinct = [
      1,
      [1],
      '[1]',
      '',
      [''],
      ['', ''],
      [1, 23],
      [12, 3],
      ['1,23'],
      ['1þ23'],
      [1, '', 23],
      'þ1',
    ];
    expect(keysOf(distinct)).toBe(distinct.length);
  });

  test.each([
    [[], 'RANGE'],
    [[[1]], 'TYPE'],
    [Array(2), 'TYPE'],
    [[Uint8Array.of(1)], 'TYPE'],
    [[NaN], 'RANGE'],
    [Array(2 ** 32 - 1), 'RANGE'],
  ])('list %# is no label', (list, code) => {
    expect(() => createRng(1).derive(list)).toThrow(failure(code, /label/));
  });

  test("a part's getter may make a generator", () => {
    const list = Object.defineProperty(['a'], 1, { get: () => createRng('other') && 'b' });
    expect(createRng(list).key).toBe(createRng(['a', 'b']).key);
  });

  test('toShuffled is shuffle on a copy', () => {
    const items = Object.freeze([...'abcdefg😀']);
    const expected = createRng(1).shuffle([...items]);
    for (const given of [items, items.join(''), new Set(items), items.values()]) {
      expect(createRng(1).toShuffled(given)).toEqual(expected);
    }
    const rng = createRng(1);
    expect([items].map(rng.toShuffled, rng)).toEqual([expected]);
    expect(() => rng.toShuffled(5)).toThrow(failure('TYPE', /items/));
    expect(() => rng.toShuffled(items, 2)).toThrow(failure('TYPE', /also got 2/));
    expect(() => rng.toShuffled({ 0: 1, length: 2 ** 40 })).toThrow(failure('RANGE', /length/));
  });
});

test('an alphabet may hold whole strings', () => {
  const [rng, twin] = [main.createRng(1), main.createRng(1)];
  const suits = ['♠️', '♥️', ''];
  expect(rng.string(9, suits)).toBe(twin.sample(suits, 9, { replace: true }).join(''));
});

test('a state keeps the back end, and waits for async work', async () => {
  const rng = main.createRng({ seed: 1, backend: 'wasm' });
  const saved = rng.state;
  const filling = rng.fillAsync(new Uint32Array(4));
  expect(() => (rng.state = saved)).toThrow(failure('BUSY'));
  expect(() => (rng.state = main.createRng(2).state)).toThrow(failure('BUSY'));
  await filling;
  rng.state = main.createRng(2).state;
  expect(rng.backend).toBe('wasm');
});

describe('a bank', () => {
  const bankOf = (seed, count) => main.createRng(seed).streams({ first: 3, count });
  const words = (bank) => bank.fill(new Uint32Array(12));

  test.each([4, 6])('takes the state of one with %d streams', (count) => {
    const [bank, other] = [bankOf(1, 4), bankOf(2, count).seek(5)];
    expect(bank).not.toEqual(other);
    bank.state = { ...other.state, count: String(count) };
    assert.deepStrictEqual(bank, other);
    expect(words(bank)).toEqual(words(other));
    expect(Object.isFrozen(bank.state)).toBe(true);
    expect(() => (bank.state = main.createRng(1).state)).toThrow(failure('SAVED_STATE'));
    expect(bank).toEqual(other);
  });

  test('refuses a reader that was made for another count', async () => {
    const bank = bankOf(1, 4);
    const reader = bank.reader();
    bank.state = bankOf(1, 6).state;
    await expect(reader.next()).rejects.toThrow(failure('RANGE', /another count/));
    expect(words(bank)).toEqual(words(bankOf(1, 6)));
  });
});

describe('a copy of a distribution', () => {
  const { categorical, createRng, fixedWidth, poisson, restoreDistribution } = main;

  test('is restored once and for all', () => {
    const made = fixedWidth(poisson([1, 20]));
    const copy = JSON.parse(JSON.stringify(made));
    const restored = restoreDistribution(copy);
    copy.mean[0] = -1;
    expect(createRng(1).draw(restored)).toEqual(createRng(1).draw(made));
    expect(restoreDistribution(restored)).toBe(restored);
    expect(() => restoreDistribution(copy)).toThrow(failure('RANGE', /mean\[0\]/));
    expect(() => restoreDistribution(made, 1)).toThrow(failure('TYPE', /also got 1/));
  });

  test('from another bundle is checked once', () => {
    const other = createRequire(import.meta.url)('../../dist/browser/index.cjs');
    expect(other.categorical).not.toBe(categorical);
    for (const stranger of [
      other.categorical([1, 2]),
      other.poisson([1, 2]),
      other.fixedWidth(other.gamma([1, 2])),
      lite.categorical([1, 2]),
    ]) {
      expect(restoreDistribution(stranger)).not.toBe(stranger);
      expect(restoreDistribution(stranger)).toBe(restoreDistribution(stranger));
    }
  });

  test('is checked each time if any of it can change', () => {
    let rate = 1;
    const weights = [1, 0];
    const inherited = { rate: 1 };
    const copies = [
      { kind: 'categorical', weights },
      Object.defineProperty({ kind: 'exponential' }, 'rate', { enumerable: true, get: () => rate }),
      Object.assign(Object.create(inherited), { kind: 'exponential' }),
    ].map(Object.freeze);
    const rng = createRng(1);
    for (const copy of copies) rng.draw(copy);
    rate = weights[0] = inherited.rate = -1;
    for (const copy of copies) expect(() => rng.draw(copy)).toThrow(failure('RANGE'));
  });
});

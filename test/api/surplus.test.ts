// The table "Extra arguments" of docs/api.md, for every public function.
import fc from 'fast-check';
import { createRng } from 'thundering';
import * as lite from 'thundering/lite';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { CALLS } from './public-calls.js';

afterEach(() => vi.restoreAllMocks());

const SETTINGS = { seed: 34, numRuns: 8 };

/** Strings and lists may have the first argument as an index, as `createRng(2, 'train')` has. */
const notNumbers = fc.oneof(
  fc.constantFrom(null, true, 1n, Symbol.iterator, Math.abs, { size: 3 }, new Set([7])),
  fc.constantFrom(new Map([[7, 1]]), new Float64Array(2000), [], [1000]),
  fc.string({ maxLength: 9 }),
);
const numbers = fc.oneof(fc.nat(9), fc.double());

async function shown(result) {
  if (typeof result === 'function') return result();
  if (result?.[Symbol.toStringTag] === 'ShuffledRange') return [...result];
  if (result instanceof ReadableStream) return result.getReader().read();
  return result?.next ? result.next() : result;
}

/** What a call gives or throws, and where it leaves its receiver. `use` makes the call. */
async function outcomeOf({ open, name, fresh }, use) {
  const receiver = open();
  let outcome;
  try {
    outcome = { value: await shown(await use(receiver[name].bind(receiver), fresh())) };
  } catch (error) {
    outcome = { code: error.code, message: error.message };
  }
  return { ...outcome, position: receiver.position };
}

/** Each calls `f(item, key, collection)`, and gives the result. */
const forEachOf = (make) => (f, item) => {
  let result;
  make(item).forEach((...given) => (result = f(...given)));
  return result;
};
const MAPPERS = [
  (f, item) => [item].map(f)[0],
  (f, item) => Object.assign([], { 3: item }).map(f)[3],
  forEachOf((item) => [item]),
  forEachOf((item) => new Map([['key', item]])),
  forEachOf((item) => new Set([item])),
];

describe.each(CALLS)('$title', (call) => {
  const { name, optional, isStrict } = call;
  const taken = call.fresh().length;
  const plain = (count = taken) => outcomeOf(call, (f, given) => f(...given.slice(0, count)));
  const withMore = (surplus) => outcomeOf(call, (f, given) => f(...given, ...surplus));
  const refusal = (code, message) => ({
    code: `ERR_THUNDERING_${code}`,
    message: expect.stringMatching(message),
    position: call.open().position,
  });
  const ALSO_GOT = refusal('TYPE', /also got/);

  // One test, since a function warns only once, and so the calls that must be silent come first.
  test('follows the table', async () => {
    const warn = vi.spyOn(process, 'emitWarning').mockImplementation(() => {});
    const expected = await plain();
    if (!/^webgpu|openFpga|throw/.test(call.title)) expect(expected).toHaveProperty('value');
    expect(await withMore([undefined, undefined])).toEqual(expected);

    // The item is argument number `count`, and those before it are bound.
    for (let count = Math.min(taken, 1); count <= taken; count++) {
      // Three parameters or more cannot tell map's three arguments from their own.
      if (count + 2 <= taken && !/^fill(Async)?$/.test(name)) continue;
      const due = count < taken - optional ? refusal('RANGE', /map's index/) : await plain(count);
      for (const map of MAPPERS) {
        const use = (f, given) =>
          map(f.bind(null, ...given.slice(0, Math.max(count - 1, 0))), given[count - 1]);
        expect(await outcomeOf(call, use), `${count} arguments, by ${map}`).toEqual(due);
      }
    }

    const anyOthers = fc.array(fc.oneof(notNumbers, numbers), { maxLength: 2 });
    const isRefused = fc.asyncProperty(anyOthers, notNumbers, async (others, last) => {
      // These are what `replace` passes, and the options of `createRng` and `merge`.
      fc.pre(!(taken === 0 && others.length === 2 && typeof last === 'string'));
      fc.pre(!(/createRng|merge/.test(name) && [...others, last][0]?.size === 3));
      expect(await withMore([...others, last])).toEqual(ALSO_GOT);
    });
    await fc.assert(isRefused, SETTINGS);
    expect(warn).not.toHaveBeenCalled();

    const someNumbers = fc.array(numbers, { minLength: 1, maxLength: 3 });
    const due = isStrict ? ALSO_GOT : expected;
    const isIgnored = fc.asyncProperty(someNumbers, async (surplus) => {
      expect(await withMore(surplus)).toEqual(due);
    });
    await fc.assert(isIgnored, SETTINGS);
    const fromArrayFrom = (f, given) =>
      Array.from([taken > 0 ? given.at(-1) : 'item'], f.bind(null, ...given.slice(0, -1)))[0];
    expect(await outcomeOf(call, fromArrayFrom)).toEqual(due);
    const warning = [
      expect.stringMatching(/is ignored/),
      { type: 'ThunderingWarning', code: 'THUNDERING_SURPLUS_ARGUMENT' },
    ];
    expect(warn.mock.calls).toEqual(isStrict ? [] : [warning]);
  });
});

test.each(CALLS.filter(({ name, optional }) => optional === 2 && !/fill|slice/.test(name)))(
  '$title notices Array.from({ length }, f)',
  async (call) => {
    const outcome = await outcomeOf(call, (f) => Array.from({ length: 1 }, f)[0]);
    if (/^(normal|logNormal)$/.test(call.name)) {
      expect(outcome).toEqual(await outcomeOf(call, (f) => f(0, 0)));
    } else {
      expect(outcome).toMatchObject({
        code: 'ERR_THUNDERING_RANGE',
        message: expect.stringMatching(/Array.from's index/),
      });
    }
  },
);

test("a draw with no parameters takes d3's datum, index and elements, but not a size", () => {
  expect(createRng(1).float(17, 1, [{}, {}])).toBe(createRng(1).float());
  expect(() => createRng(1).float(0, 1, [3, 4])).toThrow(/also got/);
});

test.each([
  ['thundering', createRng],
  ['lite', lite.createRng],
])("a bound choice of %s ignores map's item, but not its own options", (_, create) => {
  const letters = ['a', 'b', 'c'];
  const twice = (items, options) => {
    const rng = create(1);
    return [rng.choice(items, options), rng.choice(items, options)];
  };
  const bound = (...given) => {
    const rng = create(1);
    return rng.choice.bind(rng, ...given);
  };
  expect([{ id: 1 }, { id: 2 }].map(bound(letters))).toEqual(twice(letters));
  expect([0, 0].map(bound(10))).toEqual(twice(10));
  const last = { weights: [0, 0, 1] };
  expect([last, last].map(bound(letters))).toEqual(['c', 'c']);
  expect([{ id: 1 }, { id: 2 }].map(bound(letters, last))).toEqual(['c', 'c']);
  expect(Array.from({ length: 2 }, bound(letters, last))).toEqual(['c', 'c']);
  expect(Array.from({ length: 2 }, bound(letters, {}))).toEqual(twice(letters));
});

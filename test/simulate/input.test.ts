import { runInNewContext } from 'node:vm';
import {
  categorical,
  createRng,
  fixedWidth,
  gamma,
  multivariateNormal,
  poisson,
  truncatedNormal,
} from 'thundering';
import { simulate } from 'thundering/montecarlo';
import { describe, expect, test } from 'vitest';
import { viaJson } from '../montecarlo/support.js';
import { failure } from '../support/common.js';
import { ROUTES } from './support.js';

const JOB = { seed: 1, trials: 100 };
const digestOf = async (input) => (await simulate(() => 0, { trials: 1, input })).inputDigest;

describe.each(ROUTES)('%s', (_, route) => {
  test('gets a deeply frozen copy, with nothing lost', async () => {
    const input = {
      list: [{ top: Infinity, zero: -0, none: NaN }],
      big: 2n ** 70n,
      bytes: Buffer.from('abc').subarray(1),
      pet: runInNewContext(`({ kind: 'normal', legs: [4] })`),
      ...JSON.parse('{ "__proto__": { "x": 1 } }'),
    };
    const model = (_, given) => [
      [given, given.list, given.list[0], given.pet.legs].every(Object.isFrozen),
      given.list[0].top === Infinity && Object.is(given.list[0].zero, -0),
      Number.isNaN(given.list[0].none) && given.big === 2n ** 70n,
      given.bytes.buffer.byteLength === 2 && given.bytes[0] === 98,
      given.pet.kind === 'normal' && given.x === undefined && Object.hasOwn(given, '__proto__'),
    ];
    const { summary } = await simulate(route(model), { ...JOB, input });
    expect(summary.map(({ min }) => min)).toEqual([1, 1, 1, 1, 1]);
    expect(Object.isFrozen(input.list)).toBe(false);
  });

  test('finds a part that the input holds twice to be one part, as a plain loop does', async () => {
    const parts = [{ cost: 9 }, [1], Uint8Array.of(1), gamma(2), viaJson(gamma(2))];
    const input = { parts, again: parts.toReversed(), alike: structuredClone(parts) };
    const model = (_, { parts, again, alike }) =>
      [...again, ...alike].map((part) => parts.indexOf(part));
    const { summary } = await simulate(route(model), { ...JOB, input });
    expect(summary.map(({ mean }) => mean)).toEqual(model(undefined, input));
  });

  test('gives the answers of a direct call for a Buffer, a bare object and shared weights', async () => {
    const [die, weights, typed] = [categorical([1, 2]), [3, 1], Float32Array.of(1, 1)];
    const input = {
      genome: Buffer.from('CGATT'),
      counts: Object.assign(Object.create(null), { a: 1 }),
      dice: [die, { kind: 'categorical', weights }, { kind: 'categorical', weights: typed }],
      alone: [die.weights, weights, typed],
    };
    const model = (rng, { genome, counts, dice, alone }) => [
      genome.includes('GAT'),
      genome.toString() === 'CGATT',
      'constructor' in counts,
      ...dice.flatMap((each, i) => [each.weights === alone[i], rng.draw(each)]),
    ];
    const { values } = await simulate(route(model), { seed: 1, trials: 1, input, keep: true });
    expect([...values]).toEqual(model(createRng(1).derive(0), input).map(Number));
  });

  test('draws from its distributions, and from their copies', async () => {
    const input = [
      truncatedNormal(0, 1, 2, Infinity),
      fixedWidth(gamma(2)),
      categorical([1, 2, 3]),
      poisson([1, 50]),
      multivariateNormal(
        [0, 1],
        [
          [2, 1],
          [1, 2],
        ],
      ),
    ];
    const model = (rng, all) =>
      all.flatMap((each) => [rng.draw(each)].flatMap((x) => (x.length ? [...x] : x)));
    const result = await simulate(route(model), { ...JOB, input, keep: true });
    expect([...result.values.slice(0, 7)]).toEqual(model(createRng(1).derive(0), input));
    expect(await simulate(route(model), { ...JOB, input: viaJson(input), keep: true })).toEqual(
      result,
    );
  });

  test.each([
    [(rng, { deck }) => rng.shuffle(deck)[0], /in trial 0, the model threw TypeError/],
    [(_, input) => (input.count = 1), /input is frozen/],
    [(rng, { typed }) => rng.shuffle(typed)[0], /in trial 0, the model changed input\.typed,/],
    [(_, { odd }, trial) => (trial === 70 ? ++odd[0][2] : 0), /changed input\.odd\[0\],/],
    [(_, { typed }) => structuredClone(1, { transfer: [typed.buffer] }), /changed input\.typed/],
  ])('is stopped from changing it by %s', async (model, message) => {
    const deck = Array.from({ length: 52 }, (_, i) => i);
    const input = { deck, typed: Float64Array.from(deck), odd: [new Uint8Array(3)] };
    await expect(simulate(route(model), { ...JOB, input })).rejects.toThrow(
      failure('MODEL', message),
    );
    expect([...input.typed]).toEqual(deck);
  });
});

test('a change after the call does not reach the model', async () => {
  const input = { list: [1], typed: new Float64Array([1]) };
  const job = simulate((_, { list, typed }) => list[0] + typed[0], { ...JOB, input });
  input.list[0] = input.typed[0] = 5;
  expect((await job).summary.max).toBe(2);
});

const loop = { inner: {} };
loop.inner.back = loop;
const nested = (depth, wrap) => (depth === 0 ? 0 : wrap(nested(depth - 1, wrap)));

test.each([
  [{ payoff: Math.max }, 'TYPE', /^input\.payoff must be plain data.* a function$/],
  [{ legs: [{ 'due on': new Date() }] }, 'TYPE', /^input\.legs\[0\]\["due on"\] .* a Date$/],
  [new Map(), 'TYPE', /^input must be .* a Map$/],
  [[new (class Point {})()], 'TYPE', /^input\[0\] .* that a class made$/],
  [{ rng: createRng(1) }, 'TYPE', /^input\.rng .* Rng$/],
  [{ s: Symbol() }, 'TYPE', /^input\.s /],
  [{ view: new DataView(new ArrayBuffer(1)) }, 'TYPE', /^input\.view /],
  [loop, 'TYPE', /input\.inner\.back leads back/],
  [nested(101, (inner) => [inner]), 'RANGE', /100 levels/],
  [{ sparse: new Array(2 ** 32 - 1) }, 'RANGE', /input\.sparse: it may hold 1 GiB/],
  [{ huge: new Uint8Array(2 ** 30 + 1) }, 'RANGE', /input\.huge: it may hold 1 GiB/],
])('input %# is refused by its path', (input, code, message) =>
  expect(simulate(() => 0, { ...JOB, input })).rejects.toThrow(failure(code, message)),
);

test('those inputs keep the digests that stored results hold', async () => {
  const die = categorical([1, 2]);
  const bare = Object.assign(Object.create(null), {
    die,
    weights: die.weights,
    bytes: Buffer.from('a'),
  });
  expect(await digestOf(bare)).toBe(
    await digestOf({ die, weights: [1, 2], bytes: Uint8Array.of(97) }),
  );
});

test('a shared part is copied, counted and digested once', async () => {
  const input = nested(90, (inner) => [inner, inner]);
  await expect(digestOf(input)).resolves.toMatch(/^[\da-f]{64}$/);
});

test('inputs that a model can tell apart have different digests', async () => {
  const inputs = [
    undefined,
    null,
    'null',
    0,
    -0,
    1,
    1n,
    '1',
    true,
    NaN,
    Infinity,
    [],
    {},
    [[]],
    [[], []],
  ];
  inputs.push([[[]]], ['a', 'b'], ['ab'], { a: 'b' }, '\ud800', '\ud801', [1], Uint8Array.of(1));
  inputs.push(
    Int8Array.of(1),
    { a: 1, b: 1 },
    { b: 1, a: 1 },
    gamma(2),
    gamma(3),
    fixedWidth(gamma(2)),
  );
  const [a, b] = [[], []];
  inputs.push([a, a], [a, b, a], [a, b, b], [a, b, 1]);
  expect(new Set(await Promise.all(inputs.map(digestOf))).size).toBe(inputs.length);
});

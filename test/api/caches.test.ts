// No cache may change a value: the package against a build of it with every cache taken out.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { compileFunction } from 'node:vm';
import fc from 'fast-check';
import * as cached from 'thundering';
import { beforeAll, expect, test } from 'vitest';
import { compile } from '../../scripts/build/compile.mjs';
import { CPU_BACKENDS, END, sha256 } from '../support/common.js';

let uncached;

beforeAll(async () => {
  const standIn = join(import.meta.dirname, '../support/no-caches.ts');
  const setup = ({ onResolve }) => onResolve({ filter: /\/caches\// }, () => ({ path: standIn }));
  const { outputFiles, metafile } = await compile('node', {
    entryPoints: ['lib/index.ts'],
    format: 'cjs',
    plugins: [{ name: 'no-caches', setup }],
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes('caches'))).toEqual([
    'test/support/no-caches.ts',
  ]);
  const module = {};
  compileFunction(outputFiles[0].text, ['module', 'require'])(module, createRequire(standIn));
  uncached = module.exports;
});

const DRAWS = [
  (rng) => rng.normal(),
  (rng) => rng.normal(3, 2),
  (rng) => rng.exponential(0.3),
  (rng) => rng.logNormal(),
  (rng) => rng.gamma(2.5),
  (rng) => rng.float(),
  (rng) => rng.int(1, 6),
  (rng) => (rng.bool(0.05) ? rng.normal() : 0),
];

const nat = (max) => fc.integer({ min: 0, max });
const action = (name, ...given) => fc.tuple(fc.constant(name), nat(2), ...given);
const body = fc.array(nat(DRAWS.length - 1), { minLength: 1, maxLength: 4 });
const loop = action('loop', body, fc.oneof(nat(30), nat(1500)));
const TYPES = [Uint32Array, Int32Array, Float32Array, Float64Array];
const actions = fc.array(
  fc.oneof(
    { arbitrary: loop, weight: 6 },
    action('inTurn', body, nat(300)),
    action('fill', fc.constantFrom(...TYPES), fc.oneof(nat(60), nat(1100))),
    action('seek', fc.integer({ min: -1100, max: 1100 })),
    action('derive', nat(9)),
    action('stream', nat(9)),
    action('clone', nat(2)),
    action('save'),
    action('undo', nat(2)),
  ),
  { minLength: 30, maxLength: 50 },
);

/** Runs the actions on three generators, and gives each one's values or error, and every position. */
function play({ createRng }, options, script) {
  const rngs = [0, 1, 2].map((seed) => createRng({ ...options, seed }));
  const saved = rngs.map((rng) => rng.state);
  const repeat = (draws, times, rngAt) =>
    Array.from({ length: times }, (_, i) => draws.map((draw) => DRAWS[draw](rngAt(i)))).flat();
  const act = {
    loop: (i, draws, times) => repeat(draws, times, () => rngs[i]),
    inTurn: (_, draws, times) => repeat(draws, times, (turn) => rngs[turn % 3]),
    fill: (i, Type, length) => rngs[i].fill(new Type(length)),
    seek: (i, step) => [rngs[i].seek(rngs[i].position + BigInt(step)).uint32()],
    derive: (i, label) => void (rngs[i] = rngs[i].derive(label)),
    stream: (i, id) => void (rngs[i] = rngs[i].stream(id)),
    clone: (i, to) => void (rngs[to] = rngs[i].clone()),
    save: (i) => void (saved[i] = rngs[i].state),
    undo: (i, from) => void (rngs[i].state = saved[from]),
  };
  return script.map(([name, ...given]) => {
    let result;
    try {
      result = sha256(Float64Array.from(act[name](...given) ?? []));
    } catch (error) {
      expect(error.code).toMatch(/^ERR_THUNDERING_(END_OF_STREAM|NESTED_STREAM|RANGE)$/);
      result = error.code;
    }
    return [result, rngs.map((rng) => rng.position), saved.map((state) => ({ ...state }))];
  });
}

test.each(CPU_BACKENDS)('any program gives the same values with no caches, on %s', (backend) => {
  const property = fc.property(
    fc.constantFrom(0n, 0n, END - 9000n),
    actions,
    (position, script) => {
      expect(play(cached, { backend, position }, script)).toEqual(
        play(uncached, { backend: 'wasm', position }, script),
      );
    },
  );
  fc.assert(property, { seed: 31, numRuns: 40 });
});

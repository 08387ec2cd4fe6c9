// What the recipes promise in their prose, checked on the very code of their pages.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { createRng, normal } from 'thundering';
import { expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { folderWith } from './check.js';
import { readPage } from './page.js';
import { programsOf } from './samples.js';

/** The script that a page saves under this name. */
function sample(page, name) {
  const programs = programsOf(readPage(join(projectRoot, 'docs', page)));
  return programs.find(({ scriptName }) => scriptName === name).script;
}

function importSample(page, name) {
  const script = `const __shows = () => {};${sample(page, name)}`;
  return import(join(folderWith([[name, script]]), name));
}

function node(files, args, variables) {
  const env = { PATH: process.env.PATH, NO_COLOR: '1', ...variables };
  const options = { cwd: folderWith(files), env, encoding: 'utf8' };
  const { status, stdout, stderr } = spawnSync(process.execPath, args, options);
  return { status, stdout, output: stdout + stderr };
}

function hydrate(component) {
  const driver = readFileSync(new URL('drivers/hydrate.mjs', import.meta.url), 'utf8');
  const files = Object.entries({ 'die.js': component, 'hydrate.mjs': driver });
  const { status, stdout, output } = node(files, ['hydrate.mjs']);
  expect(status, output).toBe(0);
  return JSON.parse(stdout);
}

test('the React recipe hydrates in StrictMode, and each click rolls once', () => {
  const faces = [0, 1, 2, 3, 4].map((roll) => createRng('react').derive(roll).int(1, 6));
  expect(hydrate(sample('apps.md', 'die.js'))).toEqual({ faces, errors: [] });
});

test('a generator in React state breaks hydration, as the page warns', () => {
  const { errors } = hydrate(`
    import { createElement, useState } from 'react';
    import { createRng } from 'thundering/lite';
    export function Die({ seed }) {
      const [rng] = useState(() => createRng(seed));
      return createElement('button', null, rng.uint32());
    }`);
  expect(errors).toEqual([expect.stringMatching(/^Hydration failed/)]);
});

/** Tests to follow a recipe's own: one passes if Math.random is restored, and one shows a draw. */
const laterTests = (parameter, rng) => `
  test('restored', () => expect(String(Math.random)).toContain('[native code]'));
  test('fails', (${parameter}) => { throw new Error('drew ' + ${rng}.uint32()); });`;

/** The first run must fail in one test, and show a seed that repeats its draw. */
function expectRepeatable(run, shownSeed) {
  const first = run();
  expect(first.output).toMatch(/Tests:? +1 failed(,| \|) 2 passed/);
  const [, seed] = shownSeed.exec(first.output);
  const drew = `drew ${createRng(seed).derive('fails').uint32()}`;
  expect(first.output).toContain(drew);
  expect(run(seed).output).toContain(drew);
}

test('a failure in vitest shows the seed that repeats it', () => {
  const files = Object.entries({
    'a.test.js': sample('testing.md', 'vitest.test.js') + laterTests('{ rng }', 'rng'),
    // An installed package is external without this.
    'vitest.config.js': `export default { test: { server: { deps: { external: [/dist/] } } } };`,
  });
  const args = [join(projectRoot, 'node_modules/vitest/vitest.mjs'), 'run'];
  expectRepeatable((seed) => node(files, args, seed && { SEED: seed }), /SEED=(\w{64})/);
});

test('a failure in Jest shows the seed that repeats it', () => {
  const files = [
    ['a.test.cjs', sample('testing.md', 'jest.test.cjs') + laterTests('', 'testRng()')],
  ];
  // Jest would transform dist/, since it is not under node_modules here.
  const config = JSON.stringify({ transform: {}, cache: false });
  const args = ['node_modules/jest/bin/jest.js', `--config=${config}`];
  const run = (seed) => node(files, [...args, seed ? `--seed=${seed}` : '--showSeed']);
  expectRepeatable(run, /Seed: +(-?\d+)/);
});

test('toMatchObject cannot tell generators apart, as the page warns', () => {
  expect({ rng: createRng(1) }).toMatchObject({ rng: createRng(2) });
  expect({ rng: createRng(1) }).not.toEqual({ rng: createRng(2) });
});

test('a ramp adds users to both arms, and moves nobody', async () => {
  const { armOf } = await importSample('servers.md', 'buckets.js');
  const arms = (share) => Array.from({ length: 10_000 }, (_, user) => armOf('new', user, share));
  const [before, after] = [arms(0.1), arms(0.5)];
  expect(before.filter((arm, user) => arm && arm !== after[user])).toEqual([]);
  const shareOf = (all, name) => all.filter((arm) => arm === name).length / all.length;
  for (const name of ['control', 'treatment']) {
    expect(Math.abs(shareOf(before, name) - 0.05)).toBeLessThan(0.01);
    expect(Math.abs(shareOf(after, name) - 0.25)).toBeLessThan(0.02);
  }
});

test('the token recipe keeps the best k, never gives a banned one, and refuses NaN', async () => {
  const { nextToken } = await importSample('recipes.md', 'tokens.js');
  const rng = createRng('tokens');
  const scores = rng.fill(new Float32Array(2000), normal());
  const ranked = [...scores.keys()].sort((a, b) => scores[b] - scores[a]);
  const seen = (...job) => new Set(Array.from({ length: 300 }, () => nextToken(rng, ...job)));
  expect(seen(scores, { k: 5, temperature: 10 })).toEqual(new Set(ranked.slice(0, 5)));
  expect(seen(scores, { k: 1 })).toEqual(new Set([ranked[0]]));
  expect(seen([0.1, 0.5, 0.1, 0.3].map(Math.log), { p: 0.7 })).toEqual(new Set([1, 3]));
  expect(seen([-Infinity, 0, -Infinity, 0])).toEqual(new Set([1, 3]));
  expect(() => nextToken(rng, scores.with(1999, NaN))).toThrow(/1999 is NaN/);
});

test('rot.js draws from a generator, whose state replaces its own', () => {
  const { RNG } = createRequire(new URL('libraries/', import.meta.url))('rot-js');
  const rng = createRng(42);
  RNG.getUniform = () => rng.float();
  const [theirs, ours] = [RNG.getState(), rng.state];
  const first = RNG.getUniformInt(0, 1e9);
  RNG.setState(theirs);
  expect(RNG.getUniformInt(0, 1e9)).not.toBe(first);
  rng.state = ours;
  expect(RNG.getUniformInt(0, 1e9)).toBe(first);
});

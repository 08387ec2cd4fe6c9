import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import * as main from 'thundering';
import { describe, expect, test } from 'vitest';
import { launch } from '../../scripts/hosts/browsers.mjs';
import { serve } from '../../scripts/hosts/serve.mjs';
import * as draws from '../support/changing-draws.mjs';
import { esbuild, vite, webpack } from './support/bundlers.js';
import { run, runForJson, tool } from './support/commands.js';
import { packageFolder, project } from './support/projects.js';

const TOOLS = join(import.meta.dirname, 'lite/node_modules');
const requireTool = createRequire(join(TOOLS, 'any'));
const read = (...path) => readFileSync(join(...path), 'utf8');

/** Each result is the words of some float64s, as text, since not every engine can hash. */
function probe(entry, { PARAMETERS, changingDraws }) {
  const { createRng, restoreRng } = entry;
  const wordsOf = (values) => new Uint32Array(Float64Array.from(values).buffer).join();
  const results = {};
  for (const kind of Object.keys(PARAMETERS)) {
    const rng = createRng(42);
    rng.normal = () => rng.draw(entry.normal());
    const draw = (parameters) => rng.draw(entry[kind](...parameters));
    results[kind] = wordsOf(changingDraws(rng, createRng('script'), PARAMETERS[kind], draw));
  }
  const last = (1n << 64n) - 1n;
  const far = createRng(['wörld', 7, last])
    .stream(last)
    .seek(last - 5000n);
  const rng = restoreRng(JSON.stringify(far));
  results.others = wordsOf([
    ...rng.draw(entry.sphere(300)),
    ...rng.draw(entry.ball(300)),
    ...rng.shuffle(Float64Array.of(1, 2, 3, 4, 5)),
    ...rng.toShuffled(new Set([1, 2, 3, 4, 5])),
    ...rng.sample(1e15, 5),
    rng.choice(3, { weights: [1, 2, 3] }),
    rng.int(-9e15, 9e15),
    rng.derive(['tile', -1, 0.5]).float(),
    createRng(1)
      .seek(1n << 63n)
      .clone()
      .float(),
  ]);
  return results;
}

const digestOf = (words) =>
  createHash('sha256')
    .update(Uint32Array.from(words.split(',')))
    .digest('hex');

function expectDigests(text) {
  const digests = Object.entries(JSON.parse(text)).map(([name, words]) => [name, digestOf(words)]);
  const others = digestOf(probe(main, { PARAMETERS: {} }).others);
  expect(Object.fromEntries(digests)).toEqual({ ...draws.CHANGING_DIGESTS, others });
}

/** A project whose main.js gives `report` the probe's results. */
const probing = (report) =>
  project({
    'package.json': '{ "type": "module" }',
    'draws.js': read(import.meta.dirname, '../support/changing-draws.mjs'),
    'main.js': `import * as lite from 'thundering/lite';
      import * as draws from './draws.js';
      ${report}(JSON.stringify((${probe})(lite, draws)));`,
  });

async function bundled(folder) {
  await esbuild(folder, { entryPoints: ['main.js'], minify: true, outfile: 'out.js' });
  return read(folder, 'out.js');
}

async function inChromium(url, expression) {
  const browser = await launch('chromium');
  try {
    const page = await browser.newPage();
    await page.goto(url, { timeout: 0 });
    return await page.evaluate(expression);
  } finally {
    await browser.close();
  }
}

describe.concurrent("lite gives the main entry's values", () => {
  test("in Hermes, through Metro's default profile", async () => {
    const folder = probing('print');
    const config = {
      watchFolders: [TOOLS],
      cacheStores: [],
      maxWorkers: 1,
      resolver: { nodeModulesPaths: [TOOLS], useWatchman: false },
      transformer: {
        babelTransformerPath: requireTool.resolve('@react-native/metro-babel-transformer'),
      },
    };
    writeFileSync(join(folder, 'metro.config.cjs'), `module.exports = ${JSON.stringify(config)};`);
    await run(folder, [
      process.execPath,
      join(TOOLS, '.bin/metro'),
      'build',
      'main.js',
      '--out=out.js',
      '--platform=android',
    ]);
    const hermes = join(TOOLS, 'hermes-engine-cli/linux64-bin/hermes');
    expectDigests((await run(folder, [hermes, '-w', '-O', 'out.js'])).stdout);
  });

  test('in QuickJS', async () => {
    const folder = probing('globalThis.results = ');
    await bundled(folder);
    const script = `require(${JSON.stringify(requireTool.resolve('quickjs-emscripten'))}).getQuickJS()
      .then((engine) => console.log(engine.evalCode(fs.readFileSync('out.js') + ';results')))`;
    expectDigests((await run(folder, [process.execPath, '--eval', script])).stdout);
  });

  test('under node --jitless', async () => {
    const command = [process.execPath, '--jitless', 'main.js'];
    expectDigests((await run(probing('console.log'), command)).stdout);
  });

  test("in Chromium, with script-src 'self' alone", async () => {
    const headers = { 'content-security-policy': "script-src 'self'" };
    const site = await serve({
      '/': { body: '<!doctype html><script src="out.js"></script>', headers },
      '/out.js': await bundled(probing('globalThis.results = ')),
    });
    expectDigests(await inChromium(site.url, 'results').finally(site.close));
  });

  test('from a plain script in a file', async () => {
    const script = pathToFileURL(join(packageFolder, 'dist/browser/thundering-lite.min.js'));
    const folder = project({ 'index.html': `<!doctype html><script src="${script}"></script>` });
    const url = pathToFileURL(join(folder, 'index.html')).href;
    const value = await inChromium(url, 'thundering.createRng(42).draw(thundering.gamma(2))');
    expect(value).toBe(main.createRng(42).gamma(2));
  });
});

test('with no WebAssembly and no addon, the main entry names lite', async () => {
  const command = [
    process.execPath,
    '--jitless',
    '--conditions=browser',
    '--eval',
    "require('thundering').createRng(1)",
  ];
  await expect(run(project(), command)).rejects.toThrow(/'thundering\/lite' needs no WebAssembly/);
});

describe.each([
  [
    'esbuild',
    (folder) => esbuild(folder, { entryPoints: ['main.js'], minify: true, outdir: 'dist' }),
  ],
  ['webpack', (folder) => webpack(folder, { entry: './main.js' })],
  ['vite', (folder) => vite(folder, ['--config=vite.config.mjs'])],
])('%s', (_, bundle) => {
  async function bundleOf(names, entry) {
    const folder = project({
      'main.js': `import { ${names} } from '${entry}'; console.log(${names});`,
      'vite.config.mjs': `export default { build: { rollupOptions: { input: 'main.js', output: { entryFileNames: 'main.js' } } } };`,
    });
    await bundle(folder);
    return read(folder, 'dist/main.js');
  }
  const kindsIn = (code) =>
    [...Object.keys(draws.PARAMETERS), 'sphere', 'ball'].filter((kind) =>
      new RegExp(`kind: ?["'\`]${kind}\\b|\\(["'\`]${kind}["'\`]\\)`).test(code),
    );
  /** A law's coefficients have this many digits, and little else does. */
  const coefficientsIn = (code) => new Set(code.match(/\.\d{13,}/g)).size;

  test('drops the distributions that are not imported, and their laws', async () => {
    const [none, one, two] = await Promise.all(
      ['createRng', 'createRng, normal', 'createRng, normal, cauchy'].map((names) =>
        bundleOf(names, 'thundering/lite'),
      ),
    );
    expect([none, one, two].map(kindsIn)).toEqual([[], ['normal'], ['normal', 'cauchy']]);
    expect(coefficientsIn(none)).toBeLessThan(3);
    expect(coefficientsIn(one)).toBeGreaterThan(20);
    expect(coefficientsIn(two)).toBeGreaterThan(coefficientsIn(one));
  });

  test('brings no generator with asMathRandom, and no engine with any adapter', async () => {
    expect(await bundleOf('asMathRandom', 'thundering/adapters')).not.toContain('toShuffled');
    const all = await bundleOf('asFakerRandomizer, fastCheckRandomType', 'thundering/adapters');
    expect(all).toContain('toShuffled');
    expect(all).not.toContain('WebAssembly');
  });
});

test('Jest compares generators by state, and Redux Toolkit holds one', async () => {
  const source = `const { configureStore } = require(${JSON.stringify(join(TOOLS, '@reduxjs/toolkit/dist/cjs/index.js'))});
    describe.each(['thundering', 'thundering/lite'])('%s', (entry) => {
      const { createRng } = require(entry);
      test('equality', () => {
        expect(createRng(1).seek(2)).toStrictEqual(createRng({ seed: 1, position: 2 }));
        for (const other of [createRng(2), createRng(1).stream(1), createRng(1).seek(1)]) {
          expect(createRng(1)).not.toEqual(other);
        }
      });
      test('a store', () => {
        const store = configureStore({
          reducer: (state = { rng: createRng(1), rolls: [] }, { type }) =>
            type === 'roll' ? { ...state, rolls: [...state.rolls, state.rng.int(1, 6)] } : state,
          middleware: (usual) => usual({ serializableCheck: false }),
        });
        for (let i = 0; i < 3; i++) store.dispatch({ type: 'roll' });
        const twin = createRng(1);
        expect(store.getState().rolls).toEqual([0, 1, 2].map(() => twin.int(1, 6)));
      });
    });`;
  const jest = [process.execPath, tool('jest/bin/jest.js'), '--runInBand', '--json'];
  expect((await runForJson(project({ 'a.test.js': source }), jest)).numPassedTests).toBe(4);
});

import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { pageScript } from '../../scripts/hosts/page-script.mjs';
import { projectRoot } from '../../scripts/support/run.mjs';
import { isWanted, LENGTH, race } from '../support/race.mjs';

const [MAIN, LITE] = ['../../dist/browser/index.js', '../../dist/browser/lite/index.js'];
const folder = join(projectRoot, 'out/bench-bundles');
let files = 0;

/** @param {string} source @returns The path of a new file that holds it. */
function save(source) {
  const path = join(folder, `${files++}.mjs`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(path, source);
  return path;
}

/** As for production. @param {string} source */
const bundle = (source) => pageScript(save(source), { minify: true });

/** @param {string} start It makes `rng`. @param {string} draw */
const program = (start, draw) => `${start}
  const out = new Float64Array(${LENGTH});
  export default () => { for (let i = 0; i < out.length; i++) out[i] = ${draw}; return out; };`;

const LOCAL_FLOATS = `import { createRng } from '${MAIN}';
  function run(rng, out) { for (let i = 0; i < out.length; i++) out[i] = rng.float(); return out; }
  export default run.bind(null, createRng(42), new Float64Array(${LENGTH}));`;

const ourStart = (/** @type {string} */ entry) =>
  `import { createRng } from '${entry}'; const rng = createRng(42);`;

const PURE_START = `import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
  import { uniformInt } from 'pure-rand/distribution/uniformInt';
  import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
  const rng = xoroshiro128plus(42);`;

/** @param {string} source @returns {Promise<import('../support/types.js').Work>} */
const load = async (source) => (await import(pathToFileURL(save(source)).href)).default;

async function* speeds() {
  for (const [kind, floats] of [
    ['', program(ourStart(MAIN), 'rng.float()')],
    [' of a local generator', LOCAL_FLOATS],
  ]) {
    const peers = { 'the browser entry, not bundled': await load(floats) };
    const ours = await load(await bundle(floats));
    yield* race({ work: `float()${kind}, bundled`, values: LENGTH, ours, peers });
  }
  for (const [call, theirs] of [
    ['float()', 'uniformFloat64(rng)'],
    ['int(1, 6)', 'uniformInt(rng, 1, 6)'],
  ]) {
    yield* race({
      work: `lite's ${call}, bundled`,
      values: LENGTH,
      ours: await load(await bundle(program(ourStart(LITE), `rng.${call}`))),
      peers: {
        'pure-rand, bundled': await load(await bundle(program(PURE_START, theirs))),
      },
    });
  }
}

/** @param {string} names @param {string} entry */
const kilobytes = async (names, entry) =>
  gzipSync(await bundle(`export ${names} from '${entry}';`)).length / 1000;

/** @type {import('../support/types.js').Group} */
export default {
  about: "In a user's bundle: speed in Node, and size once esbuild has minified it, gzipped",
  async *run() {
    yield* speeds();
    const bare = await kilobytes('{ createRng }', LITE);
    for (const [work, value] of Object.entries({
      'the main browser entry': await kilobytes('*', MAIN),
      "lite's createRng": bare,
      "what normal adds to lite's createRng":
        (await kilobytes('{ createRng, normal }', LITE)) - bare,
      'all of lite': await kilobytes('*', LITE),
    })) {
      if (isWanted(work)) yield { work, value, measured: `${value.toFixed(2)} kB` };
    }
  },
};

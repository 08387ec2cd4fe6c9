import { spawn } from 'node:child_process';
import { chownSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { BROWSERS, launchAny } from '../../scripts/hosts/browsers.mjs';
import { filesOf, serve } from '../../scripts/hosts/serve.mjs';
import { esbuild, vite, VITE, webpack } from './support/bundlers.js';
import { userEnvironment } from './support/commands.js';
import { casesText, expectReport, longPrograms, program } from './support/programs.js';
import { emptyProject, project } from './support/projects.js';

const page = (script) => `<!doctype html><script type="module" src="${script}"></script>`;
const FAILURE = '(error) => ({ error: `${error.code}: ${error.message}` })';

const sourcesOf = (program) => ({
  'index.html': page('/main.js'),
  'worker.js': program(
    'import',
    `check().catch(${FAILURE}).then((report) => postMessage(report));`,
  ),
  'main.js': program(
    'import',
    `const inWorker = new Promise((resolve) => {
      const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => resolve({ error: message });
    });
    Promise.all([check().catch(${FAILURE}), inWorker]).then(([main, worker]) => {
      globalThis.reports = JSON.stringify({ main, worker });
    });`,
  ),
});
const SOURCES = sourcesOf(program);
const long = await longPrograms();

const builtFiles = (folder) => ({ '/': page('/main.js'), ...filesOf(join(folder, 'dist')) });

async function esbuildFiles(folder) {
  const entryPoints = ['main.js', 'worker.js'];
  await esbuild(folder, { entryPoints, format: 'esm', minify: true, outdir: 'dist' });
  return builtFiles(folder);
}

async function servedWithPolicy(folder, policy) {
  const headers = { 'content-security-policy': policy };
  const files = Object.entries(await esbuildFiles(folder));
  return serve(Object.fromEntries(files.map(([path, body]) => [path, { body, headers }])));
}

/** Each gives a site: `{ url, close }`. */
const SITES = {
  async webpack(folder) {
    // It warns of a file over 244 KiB. That is to judge the package, and not the test's 24 kB of cases.
    writeFileSync(join(folder, 'cases.js'), `export default ${casesText};`);
    for (const name of ['main.js', 'worker.js']) {
      const source = SOURCES[name].replace(casesText, "(await import('./cases.js')).default");
      writeFileSync(join(folder, name), source);
    }
    await webpack(folder, { entry: './main.js' });
    return serve(builtFiles(folder));
  },
  async 'vite build'(folder) {
    await vite(folder);
    return serve(filesOf(join(folder, 'dist')));
  },
  async 'vite dev'(cwd) {
    const [node, ...args] = [...VITE, '--host=127.0.0.1'];
    const server = spawn(node, args, { cwd, env: userEnvironment(), stdio: ['pipe', 'pipe', 2] });
    for await (const line of createInterface({ input: server.stdout })) {
      const url = /http:\/\/127\.0\.0\.1:\d+\//.exec(line)?.[0];
      if (url) return { url, close: () => server.kill() };
    }
    throw new Error('vite ended before it served');
  },
  'no bundler'(folder) {
    const byPath = (source) =>
      source.replace(/from 'thundering(.*)'/g, `from '/thundering/dist/browser$1/index.js'`);
    return serve({
      '/': page('/main.js'),
      '/main.js': byPath(SOURCES['main.js']),
      '/worker.js': byPath(SOURCES['worker.js']),
      ...filesOf(join(folder, 'node_modules/thundering'), '/thundering/'),
    });
  },
  "a CSP that allows 'wasm-unsafe-eval'": (folder) =>
    servedWithPolicy(folder, "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'"),
};

const browsers = {};
beforeAll(async () => {
  // As in the release workflow's container, root has a HOME that another user owns.
  if (process.getuid() === 0) {
    const home = emptyProject();
    chownSync(home, 1001, 1001);
    vi.stubEnv('HOME', home);
  }
  for (const name of BROWSERS) browsers[name] = await launchAny(name);
  vi.unstubAllEnvs();
});
afterAll(() => Promise.all(Object.values(browsers).map((browser) => browser.close())));

/** Declares a test for each browser, of the reports that a site's page makes. */
function inEachBrowser(openSite, judge, sources = SOURCES) {
  let site;
  beforeAll(async () => {
    site = await openSite(project(sources));
  });
  afterAll(() => site?.close());

  test.each(BROWSERS)('in %s, on the main thread and in a worker', async (name) => {
    const tab = await browsers[name].newPage();
    await tab.goto(site.url, { timeout: 120_000 });
    const read = () => tab.evaluate('globalThis.reports');
    await expect.poll(read, { timeout: 120_000, interval: 200 }).toBeDefined();
    const { main, worker } = JSON.parse(await read());
    await tab.close();
    for (const report of [main, worker]) judge(report);
  });
}

describe('esbuild gives the pinned digests', () => {
  inEachBrowser(
    async (folder) => serve(await esbuildFiles(folder)),
    (report) => long.expectReport(report, 'wasm'),
    sourcesOf(long.program),
  );
});

describe.each(Object.keys(SITES))('%s gives the digests', (name) => {
  inEachBrowser(SITES[name], (report) => expectReport(report, 'wasm'));
});

describe('a CSP that blocks WASM gives an error that names the cure', () => {
  inEachBrowser(
    (folder) => servedWithPolicy(folder, "script-src 'self'"),
    ({ error }) => expect(error).toMatch(/^ERR_THUNDERING_BACKEND: [^]*'wasm-unsafe-eval'/),
  );
});

test('the browser entry is one file under 90 kB gzipped, with no Node built-ins', async () => {
  const folder = project({ 'all.js': `export * from 'thundering';` });
  const options = { entryPoints: ['all.js'], format: 'esm', minify: true, outfile: 'out.js' };
  const { metafile } = await esbuild(folder, options);
  expect(Object.keys(metafile.outputs)).toEqual(['out.js']);
  expect(metafile.outputs['out.js'].imports).toEqual([]);

  const code = readFileSync(join(folder, 'out.js'), 'utf8');
  expect(code).not.toMatch(/node:|\b(process|Buffer)\.|\brequire\(|setImmediate|import\.meta/);
  const { length } = gzipSync(code);
  console.log(`The browser entry is ${length} bytes, minified and gzipped.`);
  expect(length).toBeLessThan(90_000);
});

import { spawn } from 'node:child_process';
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { launch } from '../../scripts/hosts/browsers.mjs';
import { projectRoot } from '../../scripts/support/run.mjs';
import { freePort } from '../../scripts/hosts/serve.mjs';
import { run, runForJson, userEnvironment } from './support/commands.js';
import { expectReport, program } from './support/programs.js';
import { emptyProject, packed, project } from './support/projects.js';

const MODULES = join(projectRoot, 'test/package/frameworks/node_modules');

describe.concurrent('an install by', () => {
  const FILES = { 'main.mjs': program('import'), 'main.cjs': program('require') };

  async function expectNative(folder, node, env) {
    for (const file of Object.keys(FILES)) {
      expectReport(await runForJson(folder, [...node, file], env), 'native');
    }
  }

  /** The one dependency comes from a tarball too, so that neither needs a registry's settings. */
  async function offlineProject(manifestWith) {
    const folder = emptyProject(FILES);
    const dependency = join(packed.installed, 'node_modules/node-addon-api');
    await run(folder, [
      'tar',
      'czf',
      'dependency.tgz',
      '-C',
      dependency,
      '--transform=s,^\\.,package,',
      '.',
    ]);
    const manifest = {
      dependencies: { thundering: `file:${packed.tarball}` },
      ...manifestWith({ 'node-addon-api': `file:${folder}/dependency.tgz` }),
    };
    writeFileSync(join(folder, 'package.json'), JSON.stringify(manifest));
    return folder;
  }

  test('pnpm 10 is native', async () => {
    const folder = await offlineProject((overrides) => ({ pnpm: { overrides } }));
    const pnpm = [process.execPath, join(MODULES, '.bin/pnpm')];
    await run(folder, [
      ...pnpm,
      'install',
      '--offline',
      '--no-frozen-lockfile',
      '--store-dir=store',
    ]);
    await expectNative(folder, [process.execPath]);
  });

  test("Yarn, with Plug'n'Play, is native", async () => {
    const folder = await offlineProject((resolutions) => ({ resolutions }));
    const yarn = [process.execPath, join(MODULES, '.bin/yarn')];
    const env = {
      YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
      // As older versions have it. Yarn would then fail to build any binding.gyp at the root.
      YARN_ENABLE_SCRIPTS: 'true',
      YARN_ENABLE_NETWORK: 'false',
      YARN_ENABLE_TELEMETRY: 'false',
      YARN_GLOBAL_FOLDER: join(folder, 'store'),
    };
    await run(folder, [...yarn, 'install'], env);
    expect(existsSync(join(folder, 'node_modules'))).toBe(false);
    await expectNative(folder, [...yarn, 'node'], env);
  });
});

describe('Next.js', () => {
  const ENV = { NEXT_TELEMETRY_DISABLED: '1' };
  const NEXT = [process.execPath, 'node_modules/next/dist/bin/next'];
  const GET = `export const GET = async () =>
    Response.json({ report: await check(), reason: api.backends()[1].reason });`;
  const APP = {
    'app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.js': `'use client';
      import { useEffect, useState } from 'react';
      ${program('import', '')}
      export default function Page() {
        const [report, setReport] = useState();
        useEffect(() => void check().then(setReport), []);
        return report ? <pre>{JSON.stringify(report)}</pre> : null;
      }`,
    'app/import/route.js': program('import', GET),
    'app/require/route.js': program('require', GET),
  };

  async function build(config) {
    const folder = project({ ...APP, 'next.config.mjs': config });
    // Turbopack follows no link out of the project.
    cpSync(MODULES, join(folder, 'node_modules'), { recursive: true, verbatimSymlinks: true });
    await run(folder, [...NEXT, 'build'], ENV);
    return folder;
  }

  /** Gives the address of a server that lasts for the present test. */
  async function serve(cwd, [command, ...args]) {
    const address = { HOSTNAME: '127.0.0.1', PORT: await freePort() };
    const env = { ...userEnvironment(), ...ENV, ...address };
    const server = spawn(command, args, { cwd, env, stdio: ['ignore', 'pipe', 'ignore'] });
    onTestFinished(() => void server.kill('SIGKILL'));
    await new Promise((resolve, reject) => {
      server.stdout.on('data', (text) => /Ready/.test(text) && resolve());
      server.on('exit', () => reject(new Error('the server did not start')));
    });
    return `http://127.0.0.1:${address.PORT}`;
  }

  const start = (folder) => serve(folder, [...NEXT, 'start', '--hostname', '127.0.0.1']);
  const ask = async (address, route = 'import') => (await fetch(`${address}/${route}`)).json();

  /** The standalone output, as on a machine that has nothing else. */
  async function askStandalone(folder) {
    const deployed = emptyProject();
    cpSync(join(folder, '.next/standalone'), deployed, { recursive: true, verbatimSymlinks: true });
    rmSync(folder, { recursive: true });
    return ask(await serve(deployed, [process.execPath, 'server.js']));
  }

  describe('with no setting for the package', () => {
    let folder;
    beforeAll(async () => void (folder = await build("export default { output: 'standalone' };")));

    test('a route is native', async () => {
      const address = await start(folder);
      for (const route of ['import', 'require']) {
        expectReport((await ask(address, route)).report, 'native');
      }
    });

    test('a client component runs on WASM', async () => {
      const browser = await launch('chromium');
      onTestFinished(() => browser.close());
      const page = await browser.newPage();
      await page.goto(await start(folder), { timeout: 0 });
      const shown = await page.waitForSelector('pre', { timeout: 300_000 });
      expectReport(JSON.parse(await shown.evaluate((pre) => pre.textContent)), 'wasm');
    });

    test('the standalone output runs on WASM, and says why', async () => {
      const { report, reason } = await askStandalone(folder);
      expectReport(report, 'wasm');
      expect(reason).toMatch(/bundler.*docs\/install\.md/);
    });
  });

  test("with the docs' settings, the standalone output is native", async () => {
    const page = readFileSync(join(projectRoot, 'docs/install.md'), 'utf8');
    const [config] = /\/\/ next\.config\.mjs\n[^`]*/.exec(page);
    expectReport((await askStandalone(await build(config))).report, 'native');
  });
});

// A model's module on workers. The other files run a function, in support/probe.js.
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { gamma, normal } from 'thundering';
import { simulate } from 'thundering/montecarlo';
import { expect, test } from 'vitest';
import { vite, webpack } from './support/bundlers.js';
import { run, runForJson } from './support/commands.js';
import { emptyProject, project } from './support/projects.js';
import { RUNTIMES } from './support/runtimes.js';

const JOB = { seed: 42, trials: 20_000, threads: 2, input: gamma(2) };
const { summary } = await simulate((rng, input) => rng.draw(input) + rng.draw(normal()), JOB);

const gaps = (rng) => ({ x: rng.normal(), zero: 0, some: rng.bool() ? null : 1, none: null });
const QUANTILES = [0.05, 0.995];
const withGaps = await simulate(gaps, { ...JOB, quantiles: QUANTILES });

const FILES = {
  'gaps.mjs': `export default ${gaps}`,
  'model.mjs': `import { normal } from 'thundering';
    export default (rng, input) => rng.draw(input) + rng.draw(normal());`,
  'alone.mjs': 'export default (rng, input) => rng.draw(input) + rng.normal();',
  'typed.mts': 'export default (): number => 2;',
  'fails.mjs': `export default (rng, input, trial) => {
    console.log('trial', trial);
    if (trial === 1) throw Object.assign(new Error('no price'), { code: 'E_PRICE' });
    return 0;
  };`,
  'endless.mjs': 'export default () => { for (;;); };',
  'main.mjs': `import { simulate } from 'thundering/montecarlo';
    const [model] = process.argv.slice(2);
    const signal = model === 'endless.mjs' ? AbortSignal.timeout(1000) : undefined;
    const threads = model === 'fails.mjs' ? 1 : 2;
    const quantiles = model === 'gaps.mjs' ? [${QUANTILES}] : undefined;
    simulate(model, { ...${JSON.stringify(JOB)}, signal, threads, quantiles }).then(
      ({ summary }) => console.log(JSON.stringify(summary)),
      ({ code, cause }) => console.log(code, cause.code),
    );`,
};

test.concurrent.each(Object.entries(RUNTIMES))('%s runs a module', async (name, runtime) => {
  const folder = project(FILES);
  const printed = async (model) => (await run(folder, [...runtime, 'main.mjs', model])).stdout;
  expect(JSON.parse(await printed('model.mjs'))).toEqual(summary);
  expect(JSON.parse(await printed('gaps.mjs'))).toEqual(withGaps.summary);
  expect(await printed('fails.mjs')).toBe('trial 0\ntrial 1\nERR_THUNDERING_MODEL E_PRICE\n');
  expect(await printed('endless.mjs')).toMatch(/^ABORT_ERR/);
  if (!/oldest Node|this Node/.test(name))
    expect(JSON.parse(await printed('typed.mts')).mean).toBe(2);
});

test.concurrent.each([
  [
    'webpack',
    'dist/main.cjs',
    (folder) => webpack(folder, { entry: './main.mjs', target: 'node', filename: 'main.cjs' }),
  ],
  ['vite', 'dist/main.mjs', (folder) => vite(folder, ['--ssr', 'main.mjs'])],
])(
  'workers start in a bundle by %s, beside the package and away from it',
  async (_, output, bundle) => {
    const folder = project({
      ...FILES,
      'vite.config.mjs': 'export default { ssr: { noExternal: true } };',
    });
    await bundle(folder);
    expect(await runForJson(folder, [process.execPath, output, 'model.mjs'])).toEqual(summary);

    const elsewhere = emptyProject(FILES);
    cpSync(join(folder, 'dist'), join(elsewhere, 'dist'), { recursive: true });
    rmSync(folder, { recursive: true });
    expect(await runForJson(elsewhere, [process.execPath, output, 'alone.mjs'])).toEqual(summary);
  },
);

import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectRoot } from '../../scripts/support/run.mjs';
import { runModule, runProgram } from '../support/processes.js';

const dist = join(projectRoot, 'dist');
const read = (...path) => readFileSync(resolve(...path), 'utf8');

describe('in Node', () => {
  test.each(['thundering', 'thundering/montecarlo'])('import and require give one %s', (entry) => {
    const { stdout, stderr } = runModule(`import * as imported from '${entry}';
      import { createRequire } from 'node:module';
      const required = createRequire(import.meta.url)('${entry}');
      const names = Object.keys({ ...imported, ...required });
      console.log(names.length > 1, names.filter((name) => imported[name] !== required[name]));`);
    expect(stdout + stderr).toBe('true []\n');
  });

  test('a generator from require is of the same class as one from import', () => {
    const { stdout, stderr } = runModule(`import { createRng } from 'thundering';
      import { createRequire } from 'node:module';
      const required = createRequire(import.meta.url)('thundering');
      console.log(required.createRng(1).constructor === createRng(1).constructor);`);
    expect(stdout + stderr).toBe('true\n');
  });

  test("the command and simulate's workers hold no engine of their own", () => {
    const holders = (source) =>
      readdirSync(join(dist, 'node')).filter(
        (name) => /js$/.test(name) && source.test(read(dist, 'node', name)),
      );
    expect(holders(/function createRng\(/)).toEqual(['thundering.cjs']);
    expect(holders(/function estimatePi\(/)).toEqual(['montecarlo.cjs']);
  });
});

describe('source maps', () => {
  test.each([
    ['node/index.js', 'createRng(1).int(6, 1)'],
    ['node/index.cjs', 'createRng(1).int(6, 1)'],
    ['node/montecarlo/index.js', 'estimatePi({ draws: -1 })'],
    ['node-module/index.js', 'createRng(1).int(6, 1)'],
    ['browser/index.js', 'createRng(1).int(6, 1)'],
    ['browser/index.cjs', 'createRng(1).int(6, 1)'],
    ['browser/lite/index.js', 'createRng(1).int(6, 1)'],
  ])('lead a stack trace from %s to the lines that threw', (file, call) => {
    const script = `import('./dist/${file}').then((entry) => entry.${call}).catch((error) => console.log(error.stack))`;
    const { stdout } = runProgram(process.execPath, ['--enable-source-maps', '-e', script]);
    expect(stdout).not.toMatch(/dist[/\\]/);
    const frames = [...stdout.matchAll(/(lib[/\\][\w/\\-]+\.ts):(\d+):\d+/g)];
    const lines = frames.map(([, path, line]) => read(projectRoot, path).split('\n')[line - 1]);
    expect(lines[0]).toMatch(/\bnew [A-Z]\w*\(/);
    expect(lines.slice(1).join('\n')).toMatch(/throw /);
  });

  test('name only sources that are there', () => {
    const maps = readdirSync(dist, { recursive: true }).filter((name) => name.endsWith('.map'));
    expect(maps).toContain(join('node', 'cli.js.map'));
    for (const name of maps) {
      const { sources, sourcesContent } = JSON.parse(read(dist, name));
      const isLost = (path, i) =>
        sourcesContent[i] === null && !existsSync(resolve(dist, name, '..', path));
      expect(sources.filter(isLost)).toEqual([]);
    }
  });
});

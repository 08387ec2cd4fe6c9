import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runProgram } from '../support/processes.js';

test('the published types say what every test/*/*.test-d.ts expects', () => {
  const folders = readdirSync('test', { withFileTypes: true }).filter((each) => each.isDirectory());
  const files = folders
    .flatMap(({ name }) => readdirSync(join('test', name)).map((file) => join('test', name, file)))
    .filter((file) => file.endsWith('.test-d.ts'));
  expect(files).toContain(join('test', 'api', 'types.test-d.ts'));
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node';
  const args = ['node_modules/typescript/bin/tsc', ...flags.split(' '), ...files];
  expect(runProgram(process.execPath, args)).toMatchObject({ stdout: '', status: 0 });
});

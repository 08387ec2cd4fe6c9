import { expect, test } from 'vitest';
import { runProgram } from '../support/processes.js';

test('the published types say what rows-types.test-d.ts expects', () => {
  const flags = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext';
  const file = 'test/distributions/rows-types.test-d.ts';
  const args = ['node_modules/typescript/bin/tsc', ...flags.split(' '), file];
  expect(runProgram(process.execPath, args)).toMatchObject({ stdout: '', status: 0 });
});

import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { testFileHandling } from '../cli/file-cases.js';
import { long, PORT_FILES, testPort } from './support/ports.js';
import { project } from './support/projects.js';
import { NODE_EXE, startWine, wine } from './support/wine.js';

const folder = project({
  ...PORT_FILES,
  'close-pipe.cjs': `const args = [process.argv[2], 'generate', '--seed', '1', '--format', 'raw'];
    const child = require('node:child_process').spawn(process.execPath, args);
    child.stdout.once('data', () => child.stdout.destroy());
    child.stderr.on('data', (text) => console.log(String(text)));
    child.on('close', (status) => console.log(status));`,
});
const CLI = `${folder}/node_modules/thundering/dist/node/cli.js`;

function output(args, env, host = NODE_EXE) {
  const { status, stdout, stderr } = wine([host, ...args], { cwd: folder, env });
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

beforeAll(startWine);

describe('under Wine', () => {
  testPort('win32-x64', output);

  test('a host that is not named node.exe loads the addon', () => {
    const host = join(folder, 'electron.exe');
    copyFileSync(NODE_EXE, host);
    long.expectReport(JSON.parse(output(['main.cjs'], {}, host)).report, 'native');
  });

  test('`doctor` finds that nothing needs compiling', () => {
    expect(output([CLI, 'doctor'])).toMatch(/win32-x64[^]*default back end is native/);
  });

  describe('the command', () => {
    const runCli = (line, options) => wine([NODE_EXE, CLI, ...line.split(' ')], options);
    testFileHandling(runCli, 'win32');

    test('ends well when its pipe closes', () => {
      expect(output(['close-pipe.cjs', CLI])).toBe('0\n');
    });
  });
});

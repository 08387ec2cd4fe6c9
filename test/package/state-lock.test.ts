// The lock of `--state`, between runtimes.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { statSync } from 'node:fs';
import { createServer } from 'node:net';
import { createRng } from 'thundering';
import { expect, onTestFinished, test } from 'vitest';
import { run, userEnvironment } from './support/commands.js';
import { project } from './support/projects.js';
import { RUNTIMES } from './support/runtimes.js';

const GENERATE = 'node_modules/thundering/dist/node/cli.js generate --seed 1 --state s.json';
const FIRST = `${createRng(1).float()}\n`;
const DENO = [...RUNTIMES.Deno, '--allow-write'];
const generate = (runtime, count) => [...runtime, ...GENERATE.split(' '), '-n', count];

function start(cwd, [command, ...args]) {
  const child = spawn(command, args, { cwd, env: userEnvironment() });
  onTestFinished(() => child.kill('SIGKILL'));
  return child;
}

/** Takes the lock as version 0.1.0 does, with which later versions must take turns. */
async function lockAsReleased(folder) {
  const { dev, ino } = statSync(folder, { bigint: true });
  const hash = createHash('sha256').update(`${dev}:${ino}/s.json`).digest('hex');
  const server = createServer().listen(`\0thundering-${hash}`.padEnd(108, '-'));
  await once(server, 'listening');
  return server;
}

test.each(Object.entries({ ...RUNTIMES, Deno: [...DENO, '--allow-net'] }))(
  '%s waits for a released version, and makes one wait',
  async (_, runtime) => {
    const folder = project();
    const lock = await lockAsReleased(folder);
    const child = start(folder, generate(runtime, '1e12'));
    expect(String(await once(child.stderr, 'data'))).toMatch(/^Waiting for another run/);
    lock.close();
    expect(String(await once(child.stdout, 'data')).slice(0, FIRST.length)).toBe(FIRST);
    await expect(lockAsReleased(folder)).rejects.toMatchObject({ code: 'EADDRINUSE' });
    child.kill('SIGKILL');
    await once(child, 'exit');
    (await lockAsReleased(folder)).close();
  },
);

test('Deno without --allow-net warns that it has no lock', async () => {
  expect(await run(project(), generate(DENO, '1'))).toEqual({
    stdout: FIRST,
    stderr: expect.stringMatching(/warning: cannot lock s.json \(Deno needs --allow-net/),
  });
});

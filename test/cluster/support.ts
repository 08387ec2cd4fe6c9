import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { freePort } from '../../scripts/hosts/serve.mjs';
import { projectRoot } from '../../scripts/support/run.mjs';
import { scratchFolder } from '../support/common.js';

/** A process that lasts no longer than the present test. */
function start(command, args, env = process.env) {
  const child = spawn(command, args, { cwd: projectRoot, env });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].on('data', (text) => (printed[name] += text));
  const ended = once(child, 'close').then(([status]) => ({ status, ...printed }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const prints = (pattern) =>
    expect
      .poll(() => printed.stdout + printed.stderr, { timeout: 60_000, interval: 5 })
      .toMatch(pattern);
  return { child, printed, ended, prints };
}

/** A Redis server of the test's own, and the example's two programs aimed at it. */
export async function startCluster(...redisSettings) {
  const port = await freePort();
  const settings = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', scratchFolder()];
  async function startRedis() {
    const server = start('redis-server', [...settings, ...redisSettings]);
    await server.prints(/Ready to accept connections/);
    return server;
  }
  const redis = await startRedis();
  const url = `redis://127.0.0.1:${port}`;
  const run = (name, args, env) =>
    start(process.execPath, [`examples/cluster/${name}.mjs`, '--redis', url, ...args], env);
  return {
    port,
    redis,
    command: (...args) => start('redis-cli', ['-u', url, ...args]).ended,
    startRedis,
    /** How many ranges Redis holds, in any state. */
    async rangesHeld() {
      const keys = start('redis-cli', ['-u', url, 'keys', 'bull:thundering:pi-*']);
      return (await keys.ended).stdout.match(/pi-\w+$/gm)?.length ?? 0;
    },
    run,
    submit: (name, options, ...args) => run('submit', [name, JSON.stringify(options), ...args]),
    async startWorker(args = [], env = undefined) {
      const worker = run('worker', args, env);
      await worker.prints(/waiting for ranges/);
      return worker;
    },
  };
}

export async function answerOf(submitter) {
  const { status, stdout, stderr } = await submitter.ended;
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

export const rangesStartedBy = (worker) =>
  worker.printed.stderr.match(/(?<=started range )\S+/g) ?? [];

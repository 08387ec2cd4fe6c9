// The submitter and Redis are paused, killed and started again, and both programs are told to stop.
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { BLOCK_SIZE, estimatePi } from 'thundering/montecarlo';
import { expect, onTestFinished, test } from 'vitest';
import { answerOf, rangesStartedBy, startCluster } from './support.js';

/** It would take weeks. */
const ENDLESS = { seed: 1, draws: 1e15 };

const jobOf = (ranges) => [{ seed: 1, draws: ranges * BLOCK_SIZE }, '--ranges', String(ranges)];

const hasStarted = (worker, ranges) =>
  expect
    .poll(() => rangesStartedBy(worker).length, { timeout: 300_000, interval: 50 })
    .toBeGreaterThanOrEqual(ranges);

async function end(program, signal) {
  program.child.kill(signal);
  return program.ended;
}

test('a submitter that is paused while more ranges end than BullMQ keeps events of', async () => {
  const { startWorker, submit, rangesHeld } = await startCluster();
  const job = jobOf(7000);
  const submitter = submit('pi', ...job);
  await submitter.prints(/queued 7000 ranges/);
  submitter.child.kill('SIGSTOP');
  await hasStarted(await startWorker(), 7000);
  submitter.child.kill('SIGCONT');
  expect(await answerOf(submitter)).toEqual(await estimatePi(job[0]));
  expect(await rangesHeld()).toBe(0);
});

test.each(['SIGKILL', 'SIGTERM'])('a submitter ended by %s carries on later', async (signal) => {
  const { startWorker, submit } = await startCluster();
  const job = jobOf(300);
  const first = submit('pi', ...job);
  await first.prints(/queued/);
  // So that it cannot finish before it is ended.
  first.child.kill('SIGSTOP');
  const early = await startWorker();
  await hasStarted(early, 20);
  await end(early, 'SIGTERM');
  first.child.kill(signal);
  await end(first, 'SIGCONT');

  const late = await startWorker();
  expect(await answerOf(submit('pi', ...job))).toEqual(await estimatePi(job[0]));
  expect([early, late].flatMap(rangesStartedBy)).toHaveLength(300);
});

test('a submitter gets its result though another of the same job withdraws', async () => {
  const { startWorker, submit } = await startCluster();
  const job = jobOf(5);
  const [stays, leaves] = [submit('pi', ...job), submit('pi', ...job)];
  await Promise.all([stays.prints(/queued/), leaves.prints(/queued/)]);
  await end(leaves, 'SIGINT');
  await startWorker();
  expect(await answerOf(stays)).toEqual(await estimatePi(job[0]));
});

test.each([
  ['with persistence', 'yes'],
  ['and loses everything', 'no'],
])('Redis is killed in mid-job and started again, %s', async (_, appendOnly) => {
  const { redis, startRedis, startWorker, submit, rangesHeld } = await startCluster(
    ...['--appendonly', appendOnly],
  );
  const options = { seed: 1, draws: 1e8 };
  const submitter = submit('pi', options, '--ranges', '200');
  await submitter.prints(/queued/);
  // So that the job is unfinished, however slow this test is.
  submitter.child.kill('SIGSTOP');
  const worker = await startWorker(['--lease', '1000', '--backend', 'wasm']);
  await hasStarted(worker, 10);
  await end(redis, 'SIGKILL');
  await worker.prints(/will try again after: .*ECONNREFUSED/);
  submitter.child.kill('SIGCONT');
  await submitter.prints(/will try again/);
  submitter.child.kill('SIGSTOP');
  await startRedis();
  expect((await rangesHeld()) > 0).toBe(appendOnly === 'yes');
  submitter.child.kill('SIGCONT');
  expect(await answerOf(submitter)).toEqual(await estimatePi(options));
});

test('Redis fails over, and leaves both programs connected to a replica', async () => {
  const [old, promoted] = [
    await startCluster(),
    await startCluster('--repl-diskless-sync-delay', '0'),
  ];
  // As a name in DNS does, this sends new connections to the primary and leaves old ones be.
  let primary = old;
  const proxy = createServer((client) => {
    const server = connect(primary.port, '127.0.0.1');
    for (const [from, to] of [
      [client, server],
      [server, client],
    ])
      from.on('error', () => to.destroy()).pipe(to);
  }).listen(0, '127.0.0.1');
  onTestFinished(() => void proxy.close());
  await once(proxy, 'listening');
  const viaProxy = ['--redis', `redis://127.0.0.1:${proxy.address().port}`];

  const [options, ...ranges] = jobOf(50);
  const worker = await old.startWorker(viaProxy);
  worker.child.kill('SIGSTOP');
  const submitter = old.submit('pi', options, ...ranges, ...viaProxy);
  await submitter.prints(/queued/);
  primary = promoted;
  await old.command('replicaof', '127.0.0.1', promoted.port);
  worker.child.kill('SIGCONT');
  expect(await answerOf(submitter)).toEqual(await estimatePi(options));
  expect(submitter.printed.stderr).toMatch(/will try again after: .*READONLY/);
});

test.each(['SIGINT', 'SIGTERM'])('%s withdraws the ranges', async (signal) => {
  const { submit, rangesHeld } = await startCluster();
  const submitter = submit('pi', ENDLESS, '--ranges', '600');
  await submitter.prints(/queued 600 ranges for 0 workers/);
  expect(await rangesHeld()).toBe(600);
  const stderr = expect.stringContaining(
    `interrupted by ${signal}. The waiting ranges are withdrawn`,
  );
  expect(await end(submitter, signal)).toEqual({ status: 1, stdout: '', stderr });
  expect(await rangesHeld()).toBe(0);
});

test.each([
  ['down', 'SIGKILL'],
  ['frozen', 'SIGSTOP'],
])('both programs stop while Redis is %s', async (_, fault) => {
  const { redis, startWorker, submit } = await startCluster();
  const [worker, submitter] = [await startWorker(['--backend', 'wasm']), submit('pi', ENDLESS)];
  await Promise.all([worker.prints(/started range/), submitter.prints(/queued/)]);
  redis.child.kill(fault);
  const stderr = expect.stringContaining('Redis did not answer');
  for (const ended of await Promise.all([end(submitter, 'SIGINT'), end(worker, 'SIGTERM')])) {
    expect(ended).toEqual({ status: 1, stdout: '', stderr });
  }
});

test('a second signal stops a worker in mid-range', async () => {
  const { startWorker, submit } = await startCluster();
  const worker = await startWorker();
  submit('pi', ENDLESS);
  await worker.prints(/started range/);
  worker.child.kill('SIGTERM');
  await worker.prints(/stopping after/);
  expect((await end(worker, 'SIGINT')).stderr).toContain('stopped at once');
});

test('a Redis that is full is an error, not an outage', async () => {
  const { submit } = await startCluster('--maxmemory', '2mb');
  const { status, stderr } = await submit('pi', ENDLESS, '--ranges', '20000').ended;
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringContaining('OOM') });
});

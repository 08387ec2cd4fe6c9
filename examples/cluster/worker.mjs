// Runs ranges from the queue until it is stopped. Start any number, on any machines.
import { once } from 'node:events';
import { unwatchFile, watchFile } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { Worker } from 'bullmq';
import { checkLoads, queueOf, runModel } from './model.mjs';
import {
  ANY_WORKER,
  CARD_WORKERS,
  connect,
  fail,
  messageOf,
  reportOutage,
  stopSignal,
  studyNamed,
  unless,
} from './shared.mjs';

const PING_MILLISECONDS = 3000;
const EDIT_CHECK_MILLISECONDS = 250;
/** All workers share one check for lost leases, so the longest interval of any would delay them all. */
const STALLED_CHECK_MILLISECONDS = 500;

/** Rejects once Redis stops answering, and never resolves. @param {import('ioredis').Redis} connection */
async function lossOf(connection) {
  try {
    for (;;) {
      await unless(AbortSignal.timeout(PING_MILLISECONDS), connection.ping());
      await sleep(PING_MILLISECONDS / 10);
    }
  } catch (cause) {
    throw new Error('Redis did not answer, so any range under way will be run again', { cause });
  }
}

/**
 * Moves to the queue of the model's new version whenever its file changes.
 * @param {string} file
 * @param {Worker[]} workers Its one entry is replaced.
 * @param {(queue: string) => Worker} listen
 */
function followEdits(file, workers, listen) {
  let moved = Promise.resolve();
  watchFile(file, { interval: EDIT_CHECK_MILLISECONDS }, () => {
    moved = moved
      .then(async () => {
        const queue = queueOf(file);
        if (queue === workers[0].name) return;
        await workers[0].close();
        workers[0] = listen(queue);
        console.error(`${file} has changed: waiting for ranges of its new version`);
      })
      .catch((error) => console.error(messageOf(error)));
  });
}

async function main() {
  const { values } = parseArgs({
    options: {
      redis: { type: 'string' },
      // With a model's file, it runs that and nothing else.
      model: { type: 'string' },
      backend: { type: 'string', default: 'auto' },
      threads: { type: 'string', default: '1' },
      // The milliseconds of silence after which a worker counts as dead, and loses its range.
      lease: { type: 'string', default: '10000' },
    },
  });
  const { backend, model } = values;
  const threads = Number(values.threads);
  const lease = Number(values.lease);
  if (!Number.isInteger(lease) || lease < 100 || lease >= 2 ** 31) {
    throw new Error(`--lease must be a whole number from 100 to 2^31 - 1, but got ${values.lease}`);
  }
  // A worker that cannot work must not take ranges from those that can.
  await studyNamed('pi').run({ draws: 1, backend, threads });
  if (model !== undefined) await checkLoads(model);

  /** @param {import('bullmq').Job} job */
  async function runRange({ name, data, id, queueName }) {
    const needsCpu = backend === 'fpga' && name === 'option' && queueName === ANY_WORKER;
    console.error(`started range ${id}`);
    // The work is off this thread, or in short slices, so BullMQ can renew the lease meanwhile.
    if (model !== undefined) return runModel(model, data, { threads, backend });
    return studyNamed(name).run({ ...data, threads, backend: needsCpu ? 'native' : backend });
  }

  // A worker's calls wait for Redis for as long as it takes.
  const connection = await connect(values.redis, { maxRetriesPerRequest: null });
  const options = {
    connection,
    lockDuration: lease,
    stalledInterval: STALLED_CHECK_MILLISECONDS,
    maxStalledCount: 10,
  };
  const ofStudies = backend === 'fpga' ? [ANY_WORKER, CARD_WORKERS] : [ANY_WORKER];
  const listen = (/** @type {string} */ queue) =>
    new Worker(queue, runRange, options).on('error', reportOutage);
  const workers = (model === undefined ? ofStudies : [queueOf(model)]).map(listen);
  if (model !== undefined) followEdits(model, workers, listen);
  const signal = stopSignal();
  const stopped = once(signal, 'abort');
  await unless(signal, Promise.all(workers.map((worker) => worker.waitUntilReady())));
  console.error('waiting for ranges');

  await stopped;
  if (model !== undefined) unwatchFile(model);
  console.error('stopping after any range under way; signal again to stop at once');
  await Promise.race([Promise.all(workers.map((worker) => worker.close())), lossOf(connection)]);
  process.exit(0);
}

main().catch(fail);

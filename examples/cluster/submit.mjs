// Cuts a job into ranges, queues them, and prints the merged result as JSON.
import { parseArgs } from 'node:util';
import { Queue } from 'bullmq';
import { BLOCK_SIZE, merge } from 'thundering/montecarlo';
import { checkSameModel, describeJob, queueOf } from './model.mjs';
import { QueuedJob } from './queued-job.mjs';
import {
  ANY_WORKER,
  CARD_WORKERS,
  connect,
  fail,
  messageOf,
  reportOutage,
  stopSignal,
  STUDIES,
  studyNamed,
  unless,
} from './shared.mjs';

/** @import { SimulationResult } from 'thundering/montecarlo' */

const USAGE = `usage: submit.mjs pi|option|MODEL '{"draws":1e11}' [--ranges N] [--card] [--redis URL]`;
const MAX_RANGES = 100_000;

/** @param {string} text @returns {Record<string, unknown>} */
function parseOptions(text) {
  try {
    const options = JSON.parse(text);
    if (options?.constructor === Object) return options;
  } catch (cause) {
    throw new Error(`the options must be JSON, but got ${text}: ${messageOf(cause)}`, { cause });
  }
  throw new Error(`the options must be a JSON object, but got ${text}`);
}

/**
 * What all the ranges hold. One draw here finds bad options early, and picks the key if there is no seed.
 * @param {string} name
 * @param {Record<string, unknown>} options
 */
async function describeStudy(name, options) {
  const { run, count } = studyNamed(name);
  const { key, first } = await run({ ...options, [count]: 1, backend: 'wasm' });
  return { ...options, seed: undefined, key, first };
}

/**
 * @param {string} name A study's, or a model's file.
 * @param {string} text The options of estimatePi, priceEuropeanOption or simulate.
 * @param {number} mostRanges
 */
async function rangesOf(name, text, mostRanges) {
  const options = parseOptions(text);
  const study = STUDIES.get(name);
  const [count, grain] = study ? [study.count, BLOCK_SIZE] : ['trials', 1];
  const total = options[count];
  if (typeof total !== 'number' || !Number.isSafeInteger(total) || total < 1) {
    throw new Error(`${count} must be a whole number from 1 to 2^53 - 1, but got ${total}`);
  }
  if (!Number.isInteger(mostRanges) || mostRanges < 1 || mostRanges > MAX_RANGES) {
    throw new Error(`--ranges must be a whole number from 1 to ${MAX_RANGES}`);
  }
  const common = await (study ? describeStudy(name, options) : describeJob(name, text));
  const { first } = common;
  if (!Number.isSafeInteger(first + total)) {
    throw new Error(`first + ${count} must be at most 2^53 - 1`);
  }
  const size = Math.ceil(total / mostRanges / grain) * grain;
  return Array.from({ length: Math.ceil(total / size) }, (_, index) => ({
    ...common,
    first: first + index * size,
    [count]: Math.min(size, total - index * size),
  }));
}

/** @param {string} text @returns {Promise<void>} */
function print(text) {
  return new Promise((resolve, reject) => {
    process.stdout.on('error', reject).write(text, (error) => (error ? reject(error) : resolve()));
  });
}

async function main() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      redis: { type: 'string' },
      ranges: { type: 'string', default: '64' },
      card: { type: 'boolean' },
    },
  });
  if (positionals.length !== 2) throw new Error(USAGE);
  const [name, text] = positionals;
  const options = parseOptions(text);
  const isModel = !STUDIES.has(name);
  if (isModel && values.card) throw new Error('--card is only for pi and option');
  const ranges = await rangesOf(name, text, Number(values.ranges));

  // While Redis is away calls fail at once, so that stopping does not wait for it.
  const connection = await connect(values.redis, { enableOfflineQueue: false });
  const queue = new Queue(isModel ? queueOf(name) : values.card ? CARD_WORKERS : ANY_WORKER, {
    connection,
  });
  await queue.on('error', reportOutage).waitUntilReady();
  if (options.seed === undefined && options.key === undefined) {
    console.error(`to resume or repeat this job, add "key":"${ranges[0].key}" to its options`);
  }
  /** @type {QueuedJob<SimulationResult>} Or a study's result, which `merge` takes alike. */
  const job = new QueuedJob(queue, isModel ? 'model' : name, ranges);
  const signal = stopSignal();
  let isMerging = false;
  try {
    await job.add(signal);
    // Some hosts of Redis do not list their clients.
    const workers = await unless(signal, queue.getWorkersCount()).catch(() => 'any');
    console.error(`queued ${ranges.length} ranges for ${workers} workers`);
    if (isModel && workers === 0) console.error(`they wait for a worker with this very ${name}`);
    // Merged as they come, so that memory stays small and a worker with another model shows early.
    let [merged, done] = [/** @type {SimulationResult[]} */ ([]), 0];
    for await (const results of job.results(signal)) {
      isMerging = true;
      if (isModel && done === 0) await unless(signal, checkSameModel(name, text, results[0]));
      merged = [merge([...merged, ...results])];
      isMerging = false;
      console.error(`${(done += results.length)} of ${ranges.length} ranges done`);
    }
    // The results stay in Redis until this is out, in case this process is killed.
    await print(`${JSON.stringify(merged[0])}\n`);
  } catch (error) {
    // Results that disagree would fail the next attempt too.
    const discards = isMerging && !signal.aborted;
    const outcome = await (discards ? job.remove() : job.withdraw()).then(
      () => (discards ? 'The job and its results are removed' : 'The waiting ranges are withdrawn'),
      (why) => `Ranges may stay queued, since ${messageOf(why)}`,
    );
    throw new Error(`${messageOf(error)}. ${outcome}`, { cause: error });
  }
  await job.remove().catch((why) => console.error(`results stay stored, since ${messageOf(why)}`));
  // A Redis that has stopped answering would keep its connection, and so this process, alive.
  process.exit(0);
}

main().catch(fail);

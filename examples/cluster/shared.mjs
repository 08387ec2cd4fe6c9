// What the workers and the submitter agree on.
import { Redis } from 'ioredis';
import { estimatePi, priceEuropeanOption } from 'thundering/montecarlo';

/** @import { OptionResult, PiResult } from 'thundering/montecarlo' */

/** Ranges whose results have the same bits on every worker. */
export const ANY_WORKER = 'thundering';
/** Ranges for workers with a card, whose option prices do not merge with the CPU's. */
export const CARD_WORKERS = 'thundering-card';

/**
 * @typedef {object} Study
 * @property {(options: never) => Promise<PiResult | OptionResult>} run It checks its options.
 * @property {string} count The option that says how many draws.
 */

/** @type {Map<string, Study>} */
export const STUDIES = new Map([
  ['pi', { run: estimatePi, count: 'draws' }],
  ['option', { run: priceEuropeanOption, count: 'paths' }],
]);

/** @param {string} name */
export function studyNamed(name) {
  const study = STUDIES.get(name);
  if (!study) throw new Error(`the job must be pi or option, but got ${name}`);
  /** @param {object} options */
  const run = (options) => study.run(/** @type {never} */ (options));
  return { run, count: study.count };
}

const CONNECT_MILLISECONDS = 10_000;
const REPEAT_MILLISECONDS = 30_000;

/** After a failover, the old primary is a replica, and refuses writes. @param {Error} error */
export function isFailover(error) {
  return /\bREADONLY\b|^UNBLOCKED /.test(error.message);
}

/**
 * Fails at once if Redis is not there. A connection that is lost later is retried for ever.
 * @param {string | undefined} url
 * @param {{ enableOfflineQueue?: boolean, maxRetriesPerRequest?: null }} options
 */
export async function connect(url = process.env.REDIS_URL, options = {}) {
  if (!url) throw new Error('name a Redis server with --redis URL or REDIS_URL');
  const retryStrategy = (/** @type {number} */ times) => Math.min(100 * times, 2000);
  const connection = new Redis(url, {
    lazyConnect: true,
    retryStrategy,
    // A new connection finds the new primary.
    reconnectOnError: isFailover,
    ...options,
  });
  // The event has the cause, where the rejection says only that the connection closed.
  const failed = new AbortController();
  const onError = (/** @type {unknown} */ error) => failed.abort(error);
  connection.on('error', onError);
  const timer = setTimeout(onError, CONNECT_MILLISECONDS, new Error('it did not answer'));
  try {
    await unless(failed.signal, connection.connect());
  } catch (cause) {
    connection.disconnect();
    throw new Error(`could not connect to Redis: ${messageOf(cause)}`, { cause });
  } finally {
    clearTimeout(timer);
  }
  return connection.off('error', onError).on('error', reportOutage);
}

/**
 * Awaits `promise`, but rejects with the reason of `signal` as soon as that aborts.
 * @template Value
 * @param {AbortSignal} signal
 * @param {Promise<Value>} promise
 * @returns {Promise<Value>}
 */
export function unless(signal, promise) {
  return new Promise((resolve, reject) => {
    const giveUp = () => reject(signal.reason);
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    promise.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
  });
}

/** Aborts at the first SIGINT or SIGTERM. A second ends the process at once. */
export function stopSignal() {
  const stop = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.on(name, () => {
      if (stop.signal.aborted) fail(`stopped at once by ${name}`);
      stop.abort(new Error(`interrupted by ${name}`));
    });
  }
  return stop.signal;
}

/** @param {unknown} error @returns {string} */
export function messageOf(error) {
  // A host name with several addresses fails with one error for each, and no message.
  if (error instanceof AggregateError) return error.errors.map(messageOf).join('; ');
  return error instanceof Error ? error.message : String(error);
}

/** @type {Map<string, number>} */
const lastReported = new Map();

/** Every connection reports every retry, so repeats are left out. @param {unknown} error */
export function reportOutage(error) {
  const message = messageOf(error);
  if (Date.now() - (lastReported.get(message) ?? 0) < REPEAT_MILLISECONDS) return;
  lastReported.set(message, Date.now());
  console.error(`will try again after: ${message}`);
}

/** @param {unknown} error */
export function fail(error) {
  console.error(messageOf(error));
  process.exit(1);
}

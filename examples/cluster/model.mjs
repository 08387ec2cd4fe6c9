// Ranges of your own model. The queue holds the digest of its file, and never code or a path.
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { simulate } from 'thundering/montecarlo';

/** @import { SimulationResult } from 'thundering/montecarlo' */

/** @typedef {{ modelDigest: string, options: string, key: string, first: number, trials: number }} Range */

const OPTIONS = ['trials', 'seed', 'key', 'first', 'input', 'quantiles'];

/** A result's `modelDigest`, without running a trial. @param {string} file */
function digestOf(file) {
  const text = readFileSync(file, 'latin1').replaceAll('\r\n', '\n');
  return createHash('sha256').update(text, 'latin1').digest('hex');
}

/** Each version of a file has its own queue, so no worker takes a range that it cannot run. @param {string} file */
export function queueOf(file) {
  return `thundering-model-${digestOf(file).slice(0, 32)}`;
}

/**
 * What all of a job's ranges hold. One trial here finds mistakes early, and picks the key.
 * @param {string} file
 * @param {string} options As text, since JSON.stringify would lose an infinity such as 1e999.
 */
export async function describeJob(file, options) {
  const given = JSON.parse(options);
  const stray = Object.keys(given).find((name) => !OPTIONS.includes(name));
  if (stray)
    throw new Error(`on a cluster the options are ${OPTIONS.join(', ')}, and not ${stray}`);
  const sample = await simulate(file, { ...given, trials: 1 });
  const { modelDigest, inputDigest, quantiles, key, first } = sample;
  return { modelDigest, inputDigest, quantiles, key, first, options };
}

/**
 * @param {string} file
 * @param {Range} range
 * @param {object} settings This worker's `threads` and `backend`.
 */
export async function runModel(file, { modelDigest, options, key, first, trials }, settings) {
  const check = (/** @type {string} */ digest) => {
    if (digest !== modelDigest) throw new Error(`the job is for another model than ${file}`);
  };
  check(digestOf(file));
  const { input, quantiles } = JSON.parse(options);
  const result = await simulate(file, { key, first, trials, input, quantiles, ...settings });
  check(result.modelDigest);
  return result;
}

/**
 * Throws unless this machine's copy of the model, with all that it imports, gives the same trials.
 * @param {string} file
 * @param {string} options
 * @param {SimulationResult} resume A worker's result. Resuming it runs a few trials again.
 */
export async function checkSameModel(file, options, resume) {
  const { input } = JSON.parse(options);
  await simulate(file, { resume, trials: resume.trials, input }).catch((cause) => {
    throw new Error(`a worker's model is not ${file}: ${cause.message}`, { cause });
  });
}

/** @param {string} file */
export async function checkLoads(file) {
  const { default: model } = await import(pathToFileURL(file).href);
  if (!model) throw new Error(`${file} has no default export`);
}

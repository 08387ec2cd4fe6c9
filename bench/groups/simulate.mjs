import { createRng } from 'thundering';
import { simulate } from 'thundering/montecarlo';
import { callInNewProcess } from '../support/processes.mjs';
import {
  formatRate,
  formatRatio,
  isWanted,
  privateCopy,
  race,
  settings,
} from '../support/race.mjs';
import costly, { twentyFloats, yearsWalk } from '../support/simulated-models.mjs';

/** @import { Model } from 'thundering/montecarlo' */

const MODELS = new URL('../support/simulated-models.mjs', import.meta.url);
const QUANTILES = [0.05, 0.5, 0.95];
const LOOP = 'a plain loop over derive';

/**
 * The loop only keeps each trial's outputs, and sums nothing.
 * @template Input
 * @param {Model<unknown, Input>} model
 * @param {number} trials
 * @param {Input} input
 */
function plainLoop(model, trials, input) {
  const loop = privateCopy(
    (/** @type {(trial: number) => unknown} */ run, /** @type {number} */ count) => {
      const kept = [];
      for (let trial = 0; trial < count; trial++) kept[0] = run(trial);
      return kept;
    },
  );
  const root = createRng(42);
  return () => loop((trial) => model(root.derive(trial), input, trial), trials);
}

function costlyRaces() {
  // Starting the workers counts, so the job is as long as one that is worth it.
  const job = { seed: 42, trials: settings.isQuick ? 5000 : 20_000, input: 5000 };
  const onThreads = (/** @type {number} */ threads) => () => simulate(MODELS, { ...job, threads });
  const oneThread = onThreads(1);
  const common = {
    values: job.trials,
    peers: { [LOOP]: plainLoop(costly, job.trials, job.input) },
  };
  return race(
    { ...common, work: 'simulate of a path of 5,000 steps, on one worker', ours: oneThread },
    {
      ...common,
      work: 'simulate of a path of 5,000 steps, on two workers',
      ours: onThreads(2),
      peers: { 'one worker': oneThread },
    },
  );
}

/**
 * @param {string} work
 * @param {Model<number | Float64Array, unknown>} model
 * @param {number} trials
 */
function cheapRace(work, model, trials) {
  const ours = () => simulate(model, { seed: 42, trials });
  return race({
    work,
    values: trials,
    ours,
    peers: { [LOOP]: plainLoop(model, trials, undefined) },
  });
}

function cheapQuantiles() {
  const job = { seed: 42, trials: 300_000 };
  return race({
    work: 'quantiles of 20 floats',
    values: job.trials,
    ours: () => simulate(twentyFloats, { ...job, quantiles: QUANTILES }),
    peers: { 'without quantiles': () => simulate(twentyFloats, job) },
  });
}

/**
 * Trials a second of a job that is watched as the command's are. It reads each estimate, and makes a
 * checkpoint each second, or after ten times as long as the last one took.
 * @param {number[] | undefined} quantiles
 */
async function watchedRate(quantiles) {
  const [trials, start] = [200_000, performance.now()];
  let due = 0;
  /** @param {import('thundering/montecarlo').SimulationProgress<Float64Array<ArrayBuffer>>} progress */
  function onProgress({ done, result }) {
    const before = performance.now();
    if (done === trials || before < due) return result.summary[0].mean;
    const checkpoint = JSON.stringify(result);
    due = performance.now() + Math.max(1000, 10 * (performance.now() - before));
    return checkpoint;
  }
  JSON.stringify(await simulate(yearsWalk, { seed: 42, trials, quantiles, onProgress }));
  return (1000 * trials) / (performance.now() - start);
}

/** A job of several checkpoints takes seconds, so each side runs once. */
async function* wideQuantiles() {
  const work = 'quantiles of 365 outputs, with progress and checkpoints';
  if (!isWanted(work)) return;
  const [without, rate] = [await watchedRate(undefined), await watchedRate(QUANTILES)];
  const [peer, value] = [`without quantiles, ${formatRate(without)}`, rate / without];
  yield { work, ours: formatRate(rate), peer, measured: formatRatio(value), value };
}

/** @param {string} route */
async function* memory(route) {
  const work = `simulate's peak memory for ten times the trials, ${route}`;
  if (!isWanted(work)) return;
  const [few] = await callInNewProcess(MODELS, 'peakMemory', route, 1e6);
  const [many] = await callInNewProcess(MODELS, 'peakMemory', route, 1e7);
  yield {
    work,
    ours: `${many.toFixed(0)} MB`,
    peer: `a million trials, ${few.toFixed(0)} MB`,
    measured: `${(many / few).toFixed(2)}×`,
    value: many / few,
  };
}

/** @type {import('../support/types.js').Group} */
export default {
  about: "Trials a second of a user's model, and the memory that they take",
  async *run() {
    yield* costlyRaces();
    yield* cheapRace('simulate of one float', (rng) => rng.float(), 200_000);
    yield* cheapRace('simulate of 20 floats', twentyFloats, 100_000);
    yield* cheapRace('simulate of a walk with 365 outputs', yearsWalk, 10_000);
    yield* memory('as a function');
    yield* memory('on two workers');
    // An older release has no quantiles.
    if (settings.isComparing) return;
    yield* cheapQuantiles();
    yield* wideQuantiles();
    yield* memory('with quantiles');
  },
};

import { throwIfAborted, unlessAborted } from '../../common/errors.js';
import type { Simulation } from './arguments.js';
import { MAX_COMMON_TRIALS } from './common-trials.js';
import type { BatchResult, Executor, Print } from './executor.js';
import { otherShape } from './model-errors.js';
import { ProgressReporter } from './progress.js';
import { resultOf, type AnyResult, type ResultParts } from './result.js';
import { Scheduler } from './scheduler.js';
import { areCompatible, type Shape } from './shape.js';
import { endOf, joinTallies, type Tally, type TrialValues } from './tally.js';

/** A worker runs at least one common trial (common-trials.ts) per this many of its own, however slow. */
const TRIALS_PER_COMMON_TRIAL = 16;
/** How long the result of a finished simulation waits for a trial to be run again. */
const RECHECK_MILLISECONDS = 3000;

/** What lib/cli/simulate adds to a simulation. */
export interface Hooks {
  /** `rows` are those that `tally` has gained. A trial that none of them holds was skipped. */
  readonly onRows?: ((tally: Tally, rows: readonly TrialValues[]) => Promise<void>) | undefined;
  readonly print?: Print;
}

export function isOver({ stoppingRule, total }: Simulation, tally: Tally): boolean {
  return stoppingRule?.isMet(tally, total) || tally.trials === total;
}

function withBatch(tally: Tally, batch: BatchResult): Tally {
  if (!areCompatible(tally.shape, batch.tally.shape)) {
    throw otherShape(batch.firstCounted, batch.tally.shape as Shape, tally.shape as Shape);
  }
  if (batch.failure) throw batch.failure;
  return joinTallies(tally, batch.tally);
}

function partsOf(simulation: Simulation, tally: Tally, targetMet: boolean): ResultParts {
  const { identity, stoppingRule, kept, histograms, modelCheck } = simulation;
  return {
    identity,
    tally,
    commonTrials: modelCheck.trials,
    bins: histograms && {
      probabilities: histograms.probabilities,
      histogramOf: histograms.snapshot(),
    },
    targetMet: stoppingRule && targetMet,
    values: kept && (() => kept.copy(tally)),
  };
}

function openExecutors(
  simulation: Simulation,
  hooks: Hooks,
  threads: number,
  minCommonTrials: number,
): Executor[] {
  const { source, context, initial, total, kept, histograms, modelCheck } = simulation;
  // A lone worker that starts at trial 0 runs the common trials anyway.
  const isAlone = threads === 1 && endOf(initial) === 0;
  return source.open({
    ...context,
    threads,
    print: hooks.print,
    keepsRows: Boolean(kept ?? histograms ?? hooks.onRows),
    commonTrials: {
      min: minCommonTrials,
      max: isAlone ? 0 : Math.min(MAX_COMMON_TRIALS, initial.first + total),
      onRun: (trials) => {
        modelCheck.add(trials);
      },
    },
  });
}

/** With nothing left to run, an empty batch shows whether the model is still the result's. */
async function recheck(simulation: Simulation, hooks: Hooks): Promise<void> {
  const [executor] = openExecutors(simulation, hooks, 1, 1);
  const checked = new Promise<BatchResult | undefined>((resolve, reject) => {
    const giveUp = (): void => {
      resolve(undefined);
    };
    executor.run({ first: 0, trials: 0 }, RECHECK_MILLISECONDS, giveUp).then(resolve, reject);
  });
  try {
    const failure = (await unlessAborted(checked, simulation.context.signal))?.failure;
    if (failure) throw failure;
  } finally {
    void executor.close();
  }
}

async function runTrials(
  simulation: Simulation,
  hooks: Hooks,
  progress: ProgressReporter,
): Promise<Tally> {
  const { initial, total, stoppingRule, kept, histograms } = simulation;
  const { signal } = simulation.context;
  const left = total - initial.trials;
  const threads = Math.min(simulation.context.threads, left);
  // `until` may stop the simulation at its first test.
  const fewestTrials = Math.min(left, stoppingRule?.minTrials ?? left);
  const minCommonTrials = Math.floor(fewestTrials / threads / TRIALS_PER_COMMON_TRIAL);
  const executors = openExecutors(simulation, hooks, threads, minCommonTrials);
  const scheduler = new Scheduler(executors, { first: endOf(initial), trials: left }, (trial) =>
    stoppingRule ? initial.first + stoppingRule.nextTest(trial - initial.first) : Infinity,
  );
  try {
    for (let tally = initial; ;) {
      const batch = await unlessAborted(scheduler.next(), signal);
      tally = withBatch(tally, batch);
      kept?.add(tally, batch.rows);
      await histograms?.add(tally, batch.rows, signal);
      await hooks.onRows?.(tally, batch.rows);
      if (isOver(simulation, tally)) return tally;
      if (progress.isDue) await progress.report(partsOf(simulation, tally, false));
    }
  } finally {
    scheduler.stop();
    // A worker that is blocked in a system call ends only after it, and an abort does not wait.
    await unlessAborted(Promise.all(executors.map((executor) => executor.close())), signal);
  }
}

export async function runSimulation(simulation: Simulation, hooks: Hooks = {}): Promise<AnyResult> {
  const { total, stoppingRule, kept, histograms, modelCheck, context } = simulation;
  throwIfAborted(context.signal);
  const progress = new ProgressReporter(simulation);
  let tally = simulation.initial;
  if (!isOver(simulation, tally)) tally = await runTrials(simulation, hooks, progress);
  else if (modelCheck.isUnchecked) await recheck(simulation, hooks);
  modelCheck.warnIfUnchecked();
  await histograms?.flush(context.signal);

  const parts = partsOf(simulation, tally, stoppingRule?.isMet(tally, total) ?? false);
  await progress.report(parts);
  return resultOf({ ...parts, values: kept && (() => kept.take(tally)) });
}

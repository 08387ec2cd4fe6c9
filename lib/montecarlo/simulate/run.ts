import { now } from '#platform';
import { throwIfAborted, unlessAborted } from '../../common/errors.js';
import type { Simulation } from './arguments.js';
import type { BatchResult, Print } from './executor.js';
import { otherShape } from './model-errors.js';
import { resultOf, type AnyResult } from './result.js';
import { Scheduler } from './scheduler.js';
import { areCompatible, type Shape } from './shape.js';
import { endOf, joinTallies, type TrialValues, type Tally } from './tally.js';

const PROGRESS_MILLISECONDS = 20;

/** What the command adds to a simulation. */
export interface Hooks {
  /** `rows` are those that `tally` has gained. A trial that none of them holds was skipped. */
  readonly onRows?: ((tally: Tally, rows: readonly TrialValues[]) => Promise<void>) | undefined;
  readonly print?: Print;
}

function withBatch(tally: Tally, batch: BatchResult): Tally {
  if (!areCompatible(tally.shape, batch.tally.shape)) {
    throw otherShape(batch.firstCounted, batch.tally.shape as Shape, tally.shape as Shape);
  }
  if (batch.failure) throw batch.failure;
  return joinTallies(tally, batch.tally);
}

/** Gives a throttled caller of `onProgress`. */
function reporter(simulation: Simulation): (tally: Tally) => Promise<void> {
  const { identity, total, target, kept, onProgress, context } = simulation;
  let due = -Infinity;
  return async (tally) => {
    const start = now();
    if (!onProgress || start < due) return;
    const result = resultOf(identity, tally, target && false);
    // A result with thousands of outputs is slow to make.
    const pause = Math.max(PROGRESS_MILLISECONDS, 20 * (now() - start));
    if (kept) {
      // A copy, since a listener may sort it, and lazy, since most never read it.
      let made: { values: unknown } | undefined;
      Object.defineProperty(result, 'values', {
        enumerable: true,
        configurable: true,
        get: () => (made ??= { values: kept.copy(tally) }).values,
        set: (values: unknown) => (made = { values }),
      });
    }
    const call = onProgress({ done: tally.trials, total, result });
    await unlessAborted(Promise.resolve(call), context.signal);
    due = now() + pause;
  };
}

async function runTrials(simulation: Simulation, { onRows, print }: Hooks): Promise<Tally> {
  const { start, total, target, kept, context } = simulation;
  const isOver = (tally: Tally): boolean => target?.isMet(tally, total) || tally.trials === total;
  if (isOver(start)) return start;

  const executors = simulation.source.open({
    ...context,
    print,
    keepsRows: Boolean(kept ?? onRows),
  });
  const scheduler = new Scheduler(
    executors,
    { first: endOf(start), trials: total - start.trials },
    (trial) => (target ? start.first + target.nextTest(trial - start.first) : Infinity),
  );
  const report = reporter(simulation);
  try {
    for (let tally = start; ;) {
      const batch = await unlessAborted(scheduler.next(), context.signal);
      tally = withBatch(tally, batch);
      kept?.add(tally, batch.rows);
      await onRows?.(tally, batch.rows);
      if (isOver(tally)) return tally;
      await report(tally);
    }
  } finally {
    scheduler.stop();
    await Promise.all(executors.map((executor) => executor.close()));
  }
}

export async function runSimulation(simulation: Simulation, hooks: Hooks = {}): Promise<AnyResult> {
  const { identity, total, target, kept, onProgress, context } = simulation;
  throwIfAborted(context.signal);
  const tally = await runTrials(simulation, hooks);
  const result = resultOf(identity, tally, target?.isMet(tally, total));
  if (kept) result.values = kept.take(tally);
  const call = onProgress?.({ done: tally.trials, total, result });
  await unlessAborted(Promise.resolve(call), context.signal);
  return result;
}

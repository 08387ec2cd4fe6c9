// Runs a function's trials on the calling thread, in time slices.
import { now } from '#platform';
import { inTimeSlice } from '../../backends/engine/time-slices.js';
import type { Context, Executor } from './executor.js';
import { TrialRunner } from './trial-runner.js';
import type { Model } from './types.js';

const SLICE_MILLISECONDS = 0.5;
/** Summing this many takes about as long as a slice. */
const MAX_VALUES = 2 ** 17;
/** Reading the clock after each trial would slow the quickest by a sixth, so they run in groups. */
const QUICK_GROUP_MILLISECONDS = 0.02;
const MAX_GROUP = 16;

export function callingThread(model: Model<unknown, unknown>, context: Context): Executor {
  const runner = new TrialRunner(model, context, MAX_VALUES);
  let elapsed = 0;
  let group = 1;

  /** False once the batch is over. */
  function runSlice(): boolean {
    const start = now();
    let hasMore = true;
    let time = start;
    while (hasMore && Math.abs(time - start) < SLICE_MILLISECONDS) {
      for (let i = 0; hasMore && i < group; i++) hasMore = runner.runNext();
      const before = time;
      time = now();
      group = time - before < QUICK_GROUP_MILLISECONDS ? Math.min(2 * group, MAX_GROUP) : 1;
    }
    elapsed += Math.abs(time - start);
    return hasMore;
  }

  return {
    // The next batch reuses the memory of the rows, so it must wait until they have been read.
    runsAhead: false,
    async run(batch, timeout) {
      runner.start(batch);
      elapsed = 0;
      while ((await inTimeSlice(runSlice, context.signal)) && elapsed < timeout);
      return inTimeSlice(() => runner.finish(elapsed), context.signal);
    },
    close: () => Promise.resolve(),
  };
}

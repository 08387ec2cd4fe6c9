// The program of each worker. It is built as a file of its own.
import { now } from '#platform';
import { createRng } from '../../../generator/create.js';
import { areEnough, MAX_COMMON_TRIALS, type CommonTrials } from '../common-trials.js';
import type { BatchResult } from '../executor.js';
import { Input } from '../input.js';
import type { OutputSums } from '../sums.js';
import type { TrialRange } from '../tally.js';
import { changedInput, TrialRunner } from '../trial-runner.js';
import { loadModel } from './load-model.js';
import { ANCESTORS, type WorkerData, type WorkerMessage } from './messages.js';
import { forwardPrinting } from './printing.js';
import { allowMarkingTasks } from './safe-end.js';
import { serializeError } from './serialize-error.js';

const MAX_VALUES = 2 ** 20;
/** Running trials again may take this long at the start, and this share of the time thereafter. */
const FIRST_ALLOWANCE_MILLISECONDS = 100;
const ALLOWANCE_SHARE = 0.01;
/** Past its minimum of common trials, a worker stops once it has run trials for this long. */
const MAX_COMMON_MILLISECONDS = 1000;
/** It also stops at this, counted at its quickest trial's pace, which a busy machine hardly changes. */
const PLANNED_COMMON_MILLISECONDS = 200;

const threads = process.getBuiltinModule('node:worker_threads');
const port = threads.parentPort as NonNullable<typeof threads.parentPort>;
const workerData = threads.workerData as WorkerData;
let isMuted = false;

function send(message: WorkerMessage, transfer: ArrayBuffer[] = []): void {
  port.postMessage(message, transfer);
}

function sendBroken(error: unknown): void {
  send({ type: 'broken', error: serializeError(error) });
}

function muted<Result>(work: () => Result): Result {
  isMuted = true;
  try {
    return work();
  } finally {
    isMuted = false;
  }
}

/**
 * Gives their outputs, from trial 0 on. A failure is left to the worker whose batch has that trial,
 * if any. `ownTook` is the milliseconds that this worker's first batch took.
 */
function runCommonTrials(runner: TrialRunner, input: Input, ownTook: number): CommonTrials {
  const {
    commonTrials: { min, max },
    commonTrial,
  } = workerData;
  let [elapsed, quickest] = [ownTook, Infinity];
  const hasTime = (done: number): boolean =>
    elapsed < MAX_COMMON_MILLISECONDS &&
    (done === 0 || done * quickest < PLANNED_COMMON_MILLISECONDS);
  const trials: CommonTrials[number][] = [];
  for (let i = 0; i < max && (i < min || hasTime(i)) && !areEnough(trials); i++) {
    Atomics.store(commonTrial, 0, i);
    const start = now();
    trials.push(runner.runAlone(i));
    const took = now() - start;
    elapsed += took;
    quickest = Math.min(quickest, took);
    if (trials[i] === 'failed') break;
  }
  Atomics.store(commonTrial, 0, -1);
  // A changed input cannot be left to another worker, since it would spoil every later trial here.
  const failure = trials.length > 0 && changedInput(input, 0, trials.length - 1);
  if (failure) throw failure;
  return trials;
}

/** A copy that shares nothing with the runner. */
function toMessage(result: BatchResult): BatchResult {
  const rows = result.rows.map((each) => ({ ...each, values: each.values.slice() }));
  // Bun 1.3 garbles an object that a message holds twice after a bigint, as it would a shared sum of 0.
  const sums = result.tally.sums.map((each): OutputSums => ({
    ...each,
    sum: [...each.sum],
    sumOfSquares: [...each.sumOfSquares],
  }));
  return { ...result, rows, tally: { ...result.tally, sums } };
}

function serve(runner: TrialRunner, input: Input): void {
  let allowance = FIRST_ALLOWANCE_MILLISECONDS;
  let isFirst = true;

  function runBatch(batch: TrialRange): BatchResult {
    const start = now();
    runner.start(batch);
    if (batch.trials === 0) return runner.finish(0);
    let hasMore = runner.runNext();
    const firstTook = now() - start;
    while (hasMore && Atomics.sub(workerData.unstarted, 0, 1) > 0) hasMore = runner.runNext();
    const elapsed = now() - start;

    allowance += ALLOWANCE_SHARE * elapsed;
    if (firstTook <= allowance) {
      allowance -= firstTook;
      muted(() => {
        runner.checkDeterministic();
      });
    }
    return runner.finish(elapsed);
  }

  function answer(batch: TrialRange): void {
    const { failure, ...result } = toMessage(runBatch(batch));
    const recorded = runner.recorded.splice(0);
    if (!failure && recorded.length > 0) send({ type: 'common', trials: recorded });
    if (!failure && isFirst) {
      send({ type: 'common', trials: muted(() => runCommonTrials(runner, input, result.elapsed)) });
    }
    isFirst = false;
    const buffers = result.rows.map(({ values }) => values.buffer as ArrayBuffer);
    send({ type: 'result', result, ...(failure && { failure: serializeError(failure) }) }, buffers);
  }

  runner.recordBelow = MAX_COMMON_TRIALS;
  port.on('message', (batch: TrialRange) => {
    try {
      answer(batch);
    } catch (error) {
      sendBroken(error);
    }
  });
}

async function main(): Promise<void> {
  const { url, file, ancestors, rngOptions, keepsRows, unwritten } = workerData;
  Reflect.set(globalThis, ANCESTORS, ancestors);
  forwardPrinting(unwritten, (stream, text) => {
    if (!isMuted) send({ type: 'print', stream, text });
    return !isMuted;
  });
  // In case the model ends this thread. The calling thread allows them again.
  process.on('exit', () => {
    allowMarkingTasks(false);
  });
  // Nothing listens to the port yet, so a module that waits for nothing lets this thread end.
  const model = await loadModel(url, file);
  const root = createRng(rngOptions);
  const input = Input.fromMessage(workerData.input);
  serve(new TrialRunner(model, { root, input, keepsRows }, MAX_VALUES), input);
  send({ type: 'loaded' });
}

main().catch(sendBroken);

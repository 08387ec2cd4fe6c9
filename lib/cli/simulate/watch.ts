// Runs a simulation with the command's progress bar, checkpoints and printing.
import type { Simulation } from '../../montecarlo/simulate/arguments.js';
import type { Print } from '../../montecarlo/simulate/executor.js';
import type { AnyResult } from '../../montecarlo/simulate/result.js';
import { runSimulation } from '../../montecarlo/simulate/run.js';
import { columnsNamed } from '../../montecarlo/simulate/shape.js';
import { printToProcess } from '../../montecarlo/simulate/threads/printing.js';
import { grouped } from '../case-study.js';
import { warn } from '../command.js';
import { fileError, isClosedPipe } from '../files/file-errors.js';
import type { StateFile } from '../files/state-file.js';
import { Progress } from '../progress.js';
import { OutputClosed, type RowFile } from './row-file.js';
import { outputsOf, runningEstimate } from './table.js';

/** A run with no limit, and no end in sight, warns after this many trials. */
const TRIALS_BEFORE_WARNING = 1e6;
const CHECKPOINT_MILLISECONDS = 1000;
/** A checkpoint with the bins of many outputs is slow to make, so the next waits this many times as long. */
const CHECKPOINT_PAUSE_FACTOR = 10;

/** Where a run's results go. With `isStdoutTaken`, what the model prints goes to stderr. */
interface Destinations {
  readonly state: StateFile | undefined;
  readonly rows: RowFile | undefined;
  readonly isStdoutTaken: boolean;
  /** The outputs that `--histogram` is to draw, if they are named. */
  readonly drawn: readonly string[] | undefined;
}

function printer(progress: Progress, { state, rows, isStdoutTaken }: Destinations): Print {
  let failure: unknown;
  process.stdout.once('error', (error: unknown) => (failure = error));
  return async (stream, text) => {
    progress.clear();
    if (isStdoutTaken || stream === 'stderr') return printToProcess('stderr', text);
    if (!failure) return printToProcess('stdout', text);
    // A file is still worth finishing.
    if (state ?? rows) return;
    throw isClosedPipe(failure) ? new OutputClosed() : fileError('write', 'the output', failure);
  };
}

/** The caller saves the last checkpoint. */
export async function watch(
  simulation: Simulation,
  destinations: Destinations,
): Promise<AnyResult> {
  const { initial, total, stoppingRule } = simulation;
  const { state, rows, drawn } = destinations;
  const progress = new Progress(total, 'trials', initial.trials);
  let nextCheckpoint = 0;
  let mayNeverEnd = initial.first + total === Number.MAX_SAFE_INTEGER;

  const onProgress: Simulation['onProgress'] = async ({ done, result }) => {
    if (done === total || result.targetMet) return;
    // So that a misspelt name fails now, and not after the whole run.
    if (drawn && result.shape) columnsNamed(result.shape, drawn, '--outputs');
    const likely = stoppingRule?.likelyTrials(
      done,
      outputsOf(result).map(([, summary]) => summary),
    );
    if (mayNeverEnd && likely === Infinity && done >= TRIALS_BEFORE_WARNING) {
      mayNeverEnd = false;
      progress.clear();
      warn(
        `the target is not in sight after ${grouped(done)} trials, as when no output varies. ` +
          'Only --trials would limit the run',
      );
    }
    progress.total = Math.min(total, likely ?? Infinity);
    if (!rows?.output.isTerminal)
      progress.update(done, runningEstimate(result, stoppingRule?.columns));

    const before = performance.now();
    if (!state || before < nextCheckpoint) return;
    const json = JSON.stringify(result);
    const pause = CHECKPOINT_PAUSE_FACTOR * (performance.now() - before);
    await state.save(json);
    nextCheckpoint = performance.now() + Math.max(CHECKPOINT_MILLISECONDS, pause);
  };

  let last = initial;
  try {
    const result = await runSimulation(
      { ...simulation, onProgress },
      {
        print: printer(progress, destinations),
        onRows: rows && ((tally, gained) => rows.add((last = tally), gained)),
      },
    );
    await rows?.finish(last);
    return result;
  } finally {
    progress.clear();
  }
}

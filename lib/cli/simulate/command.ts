import { fileURLToPath } from 'node:url';
import { codeOf } from '../../common/errors.js';
import { MAX_THREADS } from '../../common/checks.js';
import {
  CANNOT_RESUME,
  checkSimulation,
  type Simulation,
} from '../../montecarlo/simulate/arguments.js';
import type { Print } from '../../montecarlo/simulate/executor.js';
import { isError } from '../../montecarlo/simulate/model-errors.js';
import type { AnyResult } from '../../montecarlo/simulate/result.js';
import { runSimulation } from '../../montecarlo/simulate/run.js';
import { openSimulation } from '../../montecarlo/simulate/saved-result.js';
import { DEFAULT_MIN_TRIALS } from '../../montecarlo/simulate/stopping-rule.js';
import type { SimulationTarget } from '../../montecarlo/simulate/types.js';
import { grouped } from '../case-study.js';
import { defineCommand, UsageError, warn, type Given } from '../command.js';
import {
  ENGINE_FLAGS,
  engineOptions,
  KEY_FLAGS,
  keyOptions,
  showRandomKey,
} from '../common-flags.js';
import { allowedCores } from '../cores.js';
import { openOutput } from '../files/output.js';
import { isSameFile } from '../files/paths.js';
import { StateFile } from '../files/state-file.js';
import { Progress } from '../progress.js';
import { ifGiven, parseCount, parseNumber, parseRate } from '../values.js';
import { INPUT_FLAGS, readInput } from './input.js';
import { OutputClosed, RowFile } from './row-file.js';
import { outputsOf, runningEstimate, tableOf } from './table.js';

const DEFAULT_TRIALS = 10_000;
const MAX_TRIALS_IN_SILENCE = 1e6;
const CHECKPOINT_MILLISECONDS = 1000;
/** Room for the longest sums of the most outputs. */
const MAX_STATE_BYTES = 2 ** 28;
const STDIN = 0;
const STDOUT = 1;

const FLAGS = {
  trials: {
    value: 'N',
    short: 'n',
    about: `How many, ${DEFAULT_TRIALS} by default. With a target: the most, by default no limit`,
  },
  ...KEY_FLAGS,
  ...INPUT_FLAGS,
  first: { value: 'N', about: 'The trial to start at, for part of a job' },
  'standard-error': { value: 'X', about: 'A target: stop once each standard error is this small' },
  'relative-error': { value: 'X', about: 'The same, as a share of each mean: 0.001 or 0.1%' },
  outputs: {
    value: 'NAMES',
    about: 'Those that must meet the target, with commas. By default all',
  },
  'min-trials': {
    value: 'N',
    about: `When the target is first tested, ${DEFAULT_MIN_TRIALS} by default`,
  },
  json: { about: 'Print the result as JSON, which merge() accepts' },
  output: {
    value: 'FILE',
    short: 'o',
    about: 'Write a row for each trial. It appears whole or not at all',
  },
  format: { value: 'NAME', about: 'csv, tsv or npy. By default, as --output ends' },
  state: { value: 'FILE', about: 'Save a checkpoint each second, and go on from it if it exists' },
  backend: ENGINE_FLAGS.backend,
  threads: {
    value: 'N',
    about: `1 to ${MAX_THREADS}, by default every core. The result stays the same`,
  },
} as const;

type Flags = Given<typeof FLAGS>;

function targetOf(given: Flags): SimulationTarget | undefined {
  const { 'standard-error': absolute, 'relative-error': relative, outputs } = given;
  if (absolute !== undefined && relative !== undefined) {
    throw new UsageError('give --standard-error or --relative-error, not both');
  }
  if (absolute === undefined && relative === undefined) {
    const stray = (['outputs', 'min-trials'] as const).find((name) => name in given);
    if (stray) throw new UsageError(`--${stray} needs --standard-error or --relative-error`);
    return undefined;
  }
  return {
    standardError: ifGiven(absolute, (text) => parseNumber('--standard-error', text)),
    relativeError: ifGiven(relative, (text) => parseRate('--relative-error', text)),
    outputs: outputs?.split(',').map((name) => name.trim()),
    minTrials: ifGiven(given['min-trials'], (text) => parseCount('--min-trials', text, 1)),
  };
}

function checkFiles({ output, state, format }: Flags): void {
  if (output !== undefined && state !== undefined) {
    throw new UsageError(
      '--output cannot go with --state, since a checkpoint does not hold the rows. For parts of a ' +
        'long table, use --first and --trials',
    );
  }
  if (format !== undefined && output === undefined) throw new UsageError('--format needs --output');
}

/** The job has read its files by now, so they exist. */
function checkSparesSources(target: string, model: string, inputFile: string | undefined): void {
  for (const source of [/^file:/i.test(model) ? fileURLToPath(model) : model, inputFile]) {
    if (source === undefined || !isSameFile(target, source === '-' ? STDIN : source)) continue;
    throw new UsageError(`--output would replace ${source}, which the job reads`);
  }
}

async function jobOf(
  given: Flags,
  model: string,
  state: StateFile | undefined,
): Promise<Simulation> {
  const resume = state?.restore((json) => {
    const saved = JSON.parse(json) as AnyResult;
    openSimulation('restore', 'the saved state', saved);
    return saved;
  });
  const { backend, threads = allowedCores() } = engineOptions(given);
  const until = targetOf(given);
  const first = ifGiven(given.first, (text) => parseCount('--first', text)) ?? resume?.first ?? 0;
  const trials =
    ifGiven(given.trials, (text) => parseCount('--trials', text, 1)) ??
    (until ? Number.MAX_SAFE_INTEGER - first : DEFAULT_TRIALS);
  const input = await readInput(given);
  const options = { ...keyOptions(given), trials, first, input, until, resume, backend, threads };
  try {
    return checkSimulation(model, options);
  } catch (error) {
    if (!state || !isError(error) || !error.message.startsWith(CANNOT_RESUME)) throw error;
    throw new UsageError(
      `${state.name}: ${error.message}. Repeat the command that made it, or delete that file to start again`,
    );
  }
}

async function watch(
  job: Simulation,
  state: StateFile | undefined,
  rows: RowFile | undefined,
  isStdoutTaken: boolean,
): Promise<AnyResult> {
  const progress = new Progress(job.total, 'trials', job.start.trials);
  let nextCheckpoint = 0;
  const print: Print = (stream, text) => {
    progress.clear();
    process[isStdoutTaken ? 'stderr' : stream].write(text);
  };
  let mayNeverEnd = job.start.first + job.total === Number.MAX_SAFE_INTEGER;
  const onProgress: Simulation['onProgress'] = async ({ done, result }) => {
    const summaries = outputsOf(result).map(([, summary]) => summary);
    const likely = job.target?.likelyTrials(done, summaries);
    if (mayNeverEnd && likely === Infinity && done >= MAX_TRIALS_IN_SILENCE) {
      mayNeverEnd = false;
      progress.clear();
      warn(
        `the target is not in sight after ${grouped(done)} trials, as when no output varies. ` +
          'Only --trials would limit the run',
      );
    }
    progress.total = Math.min(job.total, likely ?? Infinity);
    if (!rows?.output.isTerminal) {
      progress.update(done, runningEstimate(result, job.target?.columns));
    }
    if (!state || performance.now() < nextCheckpoint) return;
    await state.save(JSON.stringify(result));
    nextCheckpoint = performance.now() + CHECKPOINT_MILLISECONDS;
  };
  let last = job.start;
  try {
    const result = await runSimulation(
      { ...job, onProgress },
      { print, onRows: rows && ((tally, gained) => rows.add((last = tally), gained)) },
    );
    await rows?.finish(last);
    await state?.save(JSON.stringify(result));
    return result;
  } finally {
    progress.clear();
  }
}

/** With the lines of its cause's stack that are not in this package or in Node. */
function withStack(error: unknown): unknown {
  if (codeOf(error) !== 'ERR_THUNDERING_MODEL' || !isError(error) || !isError(error.cause))
    return error;
  const frames = error.cause.stack?.match(/^ +at .*:\d+:\d+\)?$/gm) ?? [];
  const own = frames.filter((frame) => !/node:|dist[/\\]node[/\\]/.test(frame));
  return new Error([error.message, ...own].join('\n'), { cause: error });
}

async function simulate(given: Flags, model: string): Promise<number> {
  checkFiles(given);
  const stdout = openOutput();
  const state =
    given.state === undefined ? undefined : await StateFile.open(given.state, MAX_STATE_BYTES);
  let rows: RowFile | undefined;
  try {
    state?.checkCanSave(stdout);
    const job = await jobOf(given, model, state);
    rows = ifGiven(
      given.output,
      (path) => new RowFile(path, given.format, job.total, job.target !== undefined),
    );
    if (rows?.output.file) checkSparesSources(rows.output.file.target, model, given['input-file']);
    const hasRowsOnStdout = rows?.output.descriptor === STDOUT;
    if (hasRowsOnStdout && given.json)
      throw new UsageError('--json and the rows cannot share stdout');
    // Now, so that a trial which fails can be run again.
    if (job.start.trials === 0) showRandomKey(given, job.identity.key);

    const result = await watch(job, state, rows, hasRowsOnStdout || given.json === true);
    if (hasRowsOnStdout) process.stderr.write(tableOf(result));
    else await stdout.write(given.json ? `${JSON.stringify(result)}\n` : tableOf(result));
    if (given.json && result.targetMet === false) warn('the target was not met');
  } catch (error) {
    if (!(error instanceof OutputClosed)) throw withStack(error);
  } finally {
    rows?.output.file?.discard();
    state?.close();
  }
  return 0;
}

export const command = defineCommand({
  about:
    'Runs a model many times, and gives the mean of each output. MODEL is a module such as\n\n' +
    '  export default (rng, input, trial) => ({ wait: rng.exponential(2), isLate: rng.bool(0.1) });\n\n' +
    'One seed gives the same result on any number of cores.',
  operand: 'MODEL',
  flags: FLAGS,
  examples: [
    'model.mjs --seed 42 --trials 1e6',
    'model.mjs --seed 42 --input-file terms.json --relative-error 0.1% --state job.json',
    'model.mjs --seed 42 --trials 1000 --output trials.csv',
  ],
  run: simulate,
});

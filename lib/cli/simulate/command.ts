import { fileURLToPath } from 'node:url';
import { codeOf } from '../../common/errors.js';
import { MAX_THREADS } from '../../common/checks.js';
import { checkSimulation, type Simulation } from '../../montecarlo/simulate/arguments.js';
import { CANNOT_RESUME } from '../../montecarlo/simulate/model-check.js';
import { isError } from '../../montecarlo/simulate/model-errors.js';
import type { AnyResult } from '../../montecarlo/simulate/result.js';
import { isOver } from '../../montecarlo/simulate/run.js';
import { openSimulation } from '../../montecarlo/simulate/saved-result.js';
import { columnsNamed } from '../../montecarlo/simulate/shape.js';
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
import { openOutput, STDOUT } from '../files/output.js';
import { isSameFile } from '../files/paths.js';
import { StateFile } from '../files/state-file.js';
import { ifGiven, parseCount, parseNumber, parseRate, splitNumbers } from '../values.js';
import { drawHistograms } from './histogram.js';
import { INPUT_FLAGS, readInput } from './input.js';
import { OutputClosed, RowFile } from './row-file.js';
import { tableOf, untestedNote } from './table.js';
import { watch } from './watch.js';

const DEFAULT_TRIALS = 10_000;
/** Room for the largest result, and about the longest string. */
const MAX_STATE_BYTES = 500e6;
const STDIN = 0;

const FLAGS = {
  trials: {
    value: 'N',
    short: 'n',
    about: `How many, ${DEFAULT_TRIALS} by default. With a target: the most, by default no limit`,
  },
  ...KEY_FLAGS,
  ...INPUT_FLAGS,
  quantiles: {
    value: 'LIST',
    about: 'Give these too, with intervals and tail means: 5%,50%,99.5%',
  },
  histogram: { about: "Draw each output's distribution" },
  first: { value: 'N', about: 'The trial to start at, for part of a job' },
  'standard-error': { value: 'X', about: 'A target: stop once each standard error is this small' },
  'relative-error': { value: 'X', about: 'The same, as a share of each mean: 0.001 or 0.1%' },
  outputs: {
    value: 'NAMES',
    about: 'Those to draw, or that must meet the target, with commas',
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
  state: { value: 'FILE', about: 'Save checkpoints, and go on from it if it exists' },
  backend: ENGINE_FLAGS.backend,
  threads: {
    value: 'N',
    about: `1 to ${MAX_THREADS}, by default every core. The result stays the same`,
  },
} as const;

type GivenFlags = Given<typeof FLAGS>;

const outputNames = ({ outputs }: GivenFlags): string[] | undefined =>
  outputs?.split(',').map((name) => name.trim());

function parseQuantiles(text: string): number[] {
  const items = splitNumbers('--quantiles', text);
  const probabilities = items.map((item) => parseRate('--quantiles', item));
  const bad = items.find((_, i) => !(probabilities[i] > 0 && probabilities[i] < 1));
  if (bad === undefined && items.length > 0) return probabilities;
  throw new UsageError(
    `--quantiles must be above 0 and below 1, as in 0.05,0.995 or 5%,99.5%, but has "${bad ?? ''}"`,
  );
}

function targetOf(given: GivenFlags): SimulationTarget | undefined {
  const { 'standard-error': absolute, 'relative-error': relative } = given;
  if (absolute !== undefined && relative !== undefined) {
    throw new UsageError('give --standard-error or --relative-error, not both');
  }
  if (absolute === undefined && relative === undefined) {
    const needs = '--standard-error or --relative-error';
    if ('min-trials' in given) throw new UsageError(`--min-trials needs ${needs}`);
    if ('outputs' in given && !given.histogram)
      throw new UsageError(`--outputs needs --histogram, ${needs}`);
    return undefined;
  }
  return {
    standardError: ifGiven(absolute, (text) => parseNumber('--standard-error', text)),
    relativeError: ifGiven(relative, (text) => parseRate('--relative-error', text)),
    outputs: outputNames(given),
    minTrials: ifGiven(given['min-trials'], (text) => parseCount('--min-trials', text, 1)),
  };
}

function checkFiles({ output, state, format }: GivenFlags): void {
  if (output !== undefined && state !== undefined) {
    throw new UsageError(
      '--output cannot go with --state, since a checkpoint does not hold the rows. For parts of a ' +
        'long table, use --first and --trials',
    );
  }
  if (format !== undefined && output === undefined) throw new UsageError('--format needs --output');
}

/** Refuses an `--output` that is the model or the input's file. Both have been read, so they exist. */
function checkNotASource(target: string, model: string, inputFile: string | undefined): void {
  for (const source of [/^file:/i.test(model) ? fileURLToPath(model) : model, inputFile]) {
    if (source === undefined || !isSameFile(target, source === '-' ? STDIN : source)) continue;
    throw new UsageError(`--output would replace ${source}, which the job reads`);
  }
}

async function simulationOf(
  given: GivenFlags,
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
  // An empty list keeps the bins, which a histogram needs.
  const quantiles =
    ifGiven(given.quantiles, parseQuantiles) ?? (given.histogram && (resume?.quantiles ?? []));
  const range = { ...keyOptions(given), trials, first, resume };
  return checkSimulation(model, { ...range, input, until, quantiles, backend, threads });
}

/** Prints the result. The table and any histograms go to stderr if stdout has data. */
async function report(
  given: GivenFlags,
  result: AnyResult,
  watched: readonly number[] | undefined,
  hasRowsOnStdout: boolean,
) {
  const stdout = openOutput();
  const show = async (text: string) =>
    hasRowsOnStdout || given.json ? process.stderr.write(text) : await stdout.write(text);
  if (given.json) {
    await stdout.write(`${JSON.stringify(result)}\n`);
    const untested = untestedNote(result, watched);
    if (untested ?? result.targetMet === false) warn(`the target was ${untested ?? 'not met'}`);
  } else {
    await show(tableOf(result, watched));
  }
  if (!given.histogram || !result.shape) return;
  const names = outputNames(given);
  await show(drawHistograms(result, names && columnsNamed(result.shape, names, '--outputs')));
}

/** A model's error, with the lines of its cause's stack that are not in this package or in Node. */
function withStack(error: unknown): unknown {
  if (codeOf(error) !== 'ERR_THUNDERING_MODEL' || !isError(error) || !isError(error.cause))
    return error;
  const frames = error.cause.stack?.match(/^ +at .*:\d+:\d+\)?$/gm) ?? [];
  const own = frames.filter((frame) => !/node:|dist[/\\]node[/\\]/.test(frame));
  return new Error([error.message, ...own].join('\n'), { cause: error });
}

async function simulate(given: GivenFlags, model: string): Promise<number> {
  checkFiles(given);
  const state =
    given.state === undefined ? undefined : await StateFile.open(given.state, MAX_STATE_BYTES);
  let rows: RowFile | undefined;
  try {
    const simulation = await simulationOf(given, model, state);
    const { initial, total, stoppingRule } = simulation;
    // A finished run is only printed, which a full disk must not prevent.
    const stateToSave = isOver(simulation, initial) ? undefined : state;
    stateToSave?.checkCanSave(openOutput());
    rows = ifGiven(
      given.output,
      (path) => new RowFile(path, given.format, total, stoppingRule !== undefined),
    );
    if (rows?.output.file) checkNotASource(rows.output.file.target, model, given['input-file']);
    const hasRowsOnStdout = rows?.output.descriptor === STDOUT;
    if (hasRowsOnStdout && given.json)
      throw new UsageError('--json and the rows cannot share stdout');
    // Now, so that a trial which fails can be run again.
    if (initial.trials === 0) showRandomKey(given, simulation.identity.key);
    if (state && initial.trials > 0) {
      const verb = stateToSave ? 'Resuming from' : 'Nothing is left to run after';
      process.stderr.write(
        `${verb} the ${grouped(initial.trials)} ${initial.trials === 1 ? 'trial' : 'trials'} in ${state.name}.\n`,
      );
    }

    const isStdoutTaken = hasRowsOnStdout || given.json === true;
    const drawn = given.histogram && outputNames(given);
    const result = await watch(simulation, { state: stateToSave, rows, isStdoutTaken, drawn });
    try {
      await stateToSave?.save(JSON.stringify(result));
    } finally {
      await report(given, result, stoppingRule?.columns, hasRowsOnStdout);
    }
  } catch (error) {
    if (state && isError(error) && error.message.startsWith(CANNOT_RESUME)) {
      const advice = 'Repeat the command that made it, or delete that file to start again';
      throw new UsageError(`${state.name}: ${error.message}. ${advice}`);
    }
    if (!(error instanceof OutputClosed)) throw withStack(error);
  } finally {
    rows?.output.file?.discard();
    state?.close();
  }
  return 0;
}

export const command = defineCommand({
  about:
    "Runs a model many times, and gives each output's mean and quantiles. MODEL is a module such as\n\n" +
    '  export default (rng, input, trial) => ({ wait: rng.exponential(2), isLate: rng.bool(0.1) });\n\n' +
    'One seed gives the same result on any number of cores.',
  operand: 'MODEL',
  flags: FLAGS,
  examples: [
    'model.mjs --seed 42 --trials 1e6 --quantiles 5%,50%,99.5% --histogram',
    'model.mjs --seed 42 --input-file terms.json --relative-error 0.1% --state job.json',
    'model.mjs --seed 42 --trials 1000 --output trials.csv',
  ],
  run: simulate,
});

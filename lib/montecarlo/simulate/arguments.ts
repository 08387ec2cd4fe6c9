// Checks the arguments of `simulate`, before any work starts.
import { openModule } from '#threads';
import { BACKEND_OPTIONS, type BackendOptions } from '../../backends/select.js';
import {
  checkBoolean,
  checkOptions,
  checkSignal,
  checkThreads,
  checkWhole,
  isRecord,
} from '../../common/checks.js';
import { badOption, tagOf, wrongType } from '../../common/errors.js';
import { chooseKey, formatKey } from '../../common/key.js';
import { createRng } from '../../generator/create.js';
import { checkListener, type Listener } from '../progress.js';
import { checkEnd } from '../study.js';
import { callingThread } from './calling-thread.js';
import { digestOfFunction, digestOfInput } from './digests.js';
import type { Context, ModelSource } from './executor.js';
import { Input } from './input.js';
import { KeptValues } from './kept-values.js';
import { cannotResume, ModelCheck, warnIfNoSource } from './model-check.js';
import { Histograms } from './quantiles/histograms.js';
import { checkProbabilities, checkQuantileCount } from './quantiles/option.js';
import type { AnyResult, Identity } from './result.js';
import { differenceOf, openSimulation, type ParsedResult } from './saved-result.js';
import { emptyTally, type Tally } from './tally.js';
import { StoppingRule } from './stopping-rule.js';
import type { Model } from './types.js';

const OPTIONS = [
  ...(['trials', 'seed', 'key', 'input', 'first', 'until', 'quantiles', 'keep', 'resume'] as const),
  ...(['threads', 'signal', 'onProgress', ...BACKEND_OPTIONS] as const),
];

/** A call of `simulate`, with its arguments checked. */
export interface Simulation {
  readonly identity: Identity;
  readonly source: ModelSource;
  readonly context: Omit<Context, 'keepsRows' | 'print' | 'commonTrials'>;
  /** The trials that have already run, in a resumed result. */
  readonly initial: Tally;
  /** The most trials that it runs, those of `initial` included. */
  readonly total: number;
  readonly stoppingRule: StoppingRule | undefined;
  readonly kept: KeptValues | undefined;
  readonly histograms: Histograms | undefined;
  readonly modelCheck: ModelCheck;
  readonly onProgress: Listener<{ done: number; total: number; result: AnyResult }> | undefined;
}

function sourceOf(model: unknown): ModelSource {
  if (typeof model === 'string' || tagOf(model) === 'URL') return openModule(model as string | URL);
  if (typeof model !== 'function') {
    throw wrongType('model', 'a function, or the URL or path of a module', model);
  }
  return {
    digest: digestOfFunction(model),
    open: (context) => [callingThread(model as Model<unknown, unknown>, context)],
  };
}

function checkResumes(resumed: ParsedResult, identity: Identity, first: number, total: number) {
  const { tally } = resumed;
  const difference = differenceOf(identity, resumed.identity);
  if (difference) throw cannotResume(`it was made with ${difference}`);
  if (tally.first !== first) {
    throw cannotResume(
      `it starts at trial ${tally.first}, but first, the whole job's start, is ${first}`,
    );
  }
  if (tally.trials > total) {
    throw cannotResume(`it holds ${tally.trials} trials, but trials, the whole job's, is ${total}`);
  }
  warnIfNoSource(identity.modelDigest);
}

function keptValues(total: number, resumed: ParsedResult | undefined): KeptValues {
  const kept = new KeptValues(total);
  if (!resumed) return kept;
  if (!resumed.rows) throw badOption('with keep, resume needs its values, as a Float64Array');
  kept.add(resumed.tally, resumed.rows);
  return kept;
}

function histogramsOf(
  quantiles: unknown,
  resumed: ParsedResult | undefined,
): Histograms | undefined {
  const probabilities = checkProbabilities(quantiles) ?? resumed?.probabilities;
  if (!probabilities) return undefined;
  if (!resumed) return new Histograms(probabilities);
  if (!resumed.probabilities) throw cannotResume('it was run without quantiles, so it has no bins');
  checkQuantileCount(probabilities, resumed.histograms.length);
  return new Histograms(probabilities, resumed.histograms);
}

export function checkSimulation(model: unknown, options: unknown): Simulation {
  const source = sourceOf(model);
  if (isRecord(options) && 'minTrials' in options) {
    throw badOption('minTrials goes in until: { until: { standardError, minTrials } }');
  }
  const given = checkOptions(options, OPTIONS);
  const { seed, key, resume, until, keep = false, backend, fpga } = given;
  const resumed = resume === undefined ? undefined : openSimulation('open', 'resume', resume);
  const { first: givenFirst = resumed?.tally.first ?? 0 } = given;
  // Adding 0 turns -0, which JSON cannot hold, into 0.
  const first = checkWhole('first', givenFirst, 0, Number.MAX_SAFE_INTEGER) + 0;
  const total = checkWhole('trials', given.trials, 1, Number.MAX_SAFE_INTEGER);
  checkEnd(first, total, 'trials');
  const input = new Input(given.input);
  const isUnseeded = seed === undefined && key === undefined;
  const identity = {
    key: formatKey(chooseKey(seed, isUnseeded ? resumed?.identity.key : key)),
    inputDigest: digestOfInput(input.digested),
    modelDigest: source.digest,
  };
  if (resumed) checkResumes(resumed, identity, first, total);
  const backendOptions = { backend, fpga } as BackendOptions;
  return {
    identity,
    source,
    context: {
      root: createRng({ key: identity.key, ...backendOptions }),
      backendOptions,
      input,
      threads: checkThreads(given.threads),
      signal: checkSignal(given.signal),
    },
    initial: resumed?.tally ?? emptyTally(first),
    total,
    stoppingRule: until === undefined ? undefined : new StoppingRule(until),
    kept: checkBoolean('keep', keep) ? keptValues(total, resumed) : undefined,
    histograms: histogramsOf(given.quantiles, resumed),
    // A function's trial is never run twice, since a program may count its calls.
    modelCheck: new ModelCheck(typeof model === 'function' ? [] : resumed?.commonTrials),
    onProgress: checkListener(given.onProgress),
  };
}

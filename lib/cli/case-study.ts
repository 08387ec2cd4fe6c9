// What the `pi` and `option` commands share.
import { MAX_STREAMS } from '../common/checks.js';
import { chooseKey, formatKey } from '../common/key.js';
import { BLOCK_SIZE, DEFAULT_STREAMS, type MonteCarloOptions } from '../montecarlo/study.js';
import { columns, type Given } from './command.js';
import {
  ENGINE_FLAGS,
  engineOptions,
  KEY_FLAGS,
  keyOptions,
  showRandomKey,
} from './common-flags.js';
import { openOutput } from './files/output.js';
import { Progress } from './progress.js';
import { ifGiven, parseCount } from './values.js';

export const STUDY_FLAGS = {
  ...KEY_FLAGS,
  streams: { value: 'N', about: `The streams to draw from, ${DEFAULT_STREAMS} by default` },
  first: { value: 'N', about: `Where to start, for part of a job: a multiple of ${BLOCK_SIZE}` },
  ...ENGINE_FLAGS,
  json: { about: 'Print the result as JSON, which merge() accepts' },
} as const;

export type Field = readonly [label: string, text: string];

interface Study<Result> {
  readonly count: number;
  readonly unit: 'draws' | 'paths';
  run(options: MonteCarloOptions): Promise<Result>;
  fields(result: Result): Field[];
}

export const grouped = (count: number): string => count.toLocaleString('en');

/** An estimate beside the truth, each to the second digit of the standard error. */
export function comparison(
  [label, estimate]: readonly [string, number],
  standardError: number,
  [trueLabel, truth]: readonly [string, number],
): Field[] {
  const decimals = Math.min(Math.max(1 - Math.floor(Math.log10(standardError)), 0), 12);
  const show = (value: number): string => value.toFixed(standardError > 0 ? decimals : 6);
  const away = Math.abs(estimate - truth) / standardError;
  const distance = standardError > 0 ? `, ${away.toFixed(2)} standard errors away` : '';
  return [
    [label, show(estimate)],
    ['standard error', show(standardError)],
    [trueLabel, show(truth) + distance],
  ];
}

export async function runStudy<Result>(
  given: Given<typeof STUDY_FLAGS>,
  study: Study<Result>,
): Promise<number> {
  const asked = keyOptions(given);
  const key = formatKey(chooseKey(asked.seed, asked.key));
  const progress = new Progress(study.count, study.unit);
  const start = performance.now();
  const result = await study
    .run({
      key,
      streams: ifGiven(given.streams, (text) => parseCount('--streams', text, 1, MAX_STREAMS)),
      first: ifGiven(given.first, (text) => parseCount('--first', text)),
      ...engineOptions(given),
      onProgress: ({ done }) => {
        progress.update(done);
      },
    })
    .finally(() => {
      progress.clear();
    });
  const seconds = (performance.now() - start) / 1000;

  const text = given.json ? `${JSON.stringify(result)}\n` : columns(study.fields(result));
  await openOutput().write(text);
  if (process.stderr.isTTY) {
    const rate = grouped(Number((study.count / seconds / 1e6).toPrecision(3)));
    process.stderr.write(`${seconds.toFixed(2)} s, ${rate} million ${study.unit} a second\n`);
  }
  showRandomKey(given, key);
  return 0;
}

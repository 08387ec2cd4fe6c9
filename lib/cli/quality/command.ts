import { createRng, type Rng } from '../../index.js';
import { Battery, TEST_NAMES, type Plan, type Result } from './battery.js';
import { randomPairs } from './pairwise.js';
import { FAILING_P } from './probability.js';
import { SIZES } from './sizes.js';
import { sourceOf } from './source.js';
import { formatCount, formatResult } from './table.js';
import { defineCommand, UsageError, type Flag, type Given } from '../command.js';
import {
  ENGINE_FLAGS,
  engineOptions,
  KEY_FLAGS,
  keyOptions,
  showRandomKey,
} from '../common-flags.js';
import { Progress } from '../progress.js';
import { ifGiven, parseChoice, parseCount, parseNumber } from '../values.js';

type SizeName = keyof typeof SIZES;

function sizeFlag(name: SizeName, what: string): Flag & { value: string } {
  const { usual, min, max } = SIZES[name];
  const [from, to] = [min, max].map((limit) =>
    limit % 1e6 === 0 ? limit.toExponential().replace('+', '') : formatCount(limit),
  );
  return { value: 'N', about: `${what}:\n${formatCount(usual)} by default, from ${from} to ${to}` };
}

const FLAGS = {
  ...KEY_FLAGS,
  backend: ENGINE_FLAGS.backend,
  scale: {
    value: 'X',
    about:
      'Multiply the default --length, --words and --matrices by X,\n' +
      'as far as their limits allow. The time grows about as much',
  },
  tests: { value: 'LIST', about: `Some of ${TEST_NAMES.join(',')}. By default all` },
  pairs: sizeFlag('pairs', 'Random pairs of streams to correlate'),
  length: sizeFlag('length', 'Words of each stream of a pair, at 16 bytes of memory each'),
  words: sizeFlag('words', 'Words in each Hamming-weight test'),
  matrices: sizeFlag('matrices', 'Matrices in each rank test'),
  streams: sizeFlag('streams', 'Streams to interleave in those two tests'),
  json: { about: 'Print the results as JSON' },
} as const;

function openRng(given: Given<typeof FLAGS>): Rng {
  const rng = createRng({ ...keyOptions(given), backend: engineOptions(given).backend });
  // Under 'auto' a card would leave this work to the CPU, and be credited with the result.
  return createRng({ key: rng.key, backend: rng.backend });
}

function planOf(given: Given<typeof FLAGS>, rng: Rng): Plan {
  const scale = parseNumber('--scale', given.scale ?? '1');
  if (scale <= 0) throw new UsageError(`--scale must be above 0, not ${scale}`);
  const size = (name: SizeName, factor = 1): number => {
    const { usual, min, max } = SIZES[name];
    const asked = ifGiven(given[name], (text) => parseCount(`--${name}`, text, min, max));
    return asked ?? Math.min(Math.max(Math.round(usual * factor), min), max);
  };
  const asked = given.tests
    ?.trim()
    .split(/\s*,\s*|\s+/)
    .map((name) => parseChoice('--tests', name, TEST_NAMES));
  return {
    tests: TEST_NAMES.filter((name) => asked?.includes(name) ?? true),
    length: size('length', scale),
    words: size('words', scale),
    matrices: size('matrices', scale),
    streams: size('streams'),
    pairs: randomPairs(rng, size('pairs')),
  };
}

function verdictOf(results: readonly Result[]): string {
  const failures = results.filter(({ passed }) => !passed).length;
  const chance = (results.length * FAILING_P).toExponential(0);
  return (
    (failures === 0
      ? `All ${results.length} passed.`
      : `${failures} of ${results.length} FAILED.`) +
    ` A test fails at p < ${FAILING_P}; a perfect generator fails\n` +
    `this run with a chance of about ${chance}.\n`
  );
}

function testQuality(given: Given<typeof FLAGS>): Promise<number> {
  const rng = openRng(given);
  const { key, backend } = rng;
  const battery = new Battery(planOf(given, rng));
  const progress = new Progress(battery.steps, 'steps');
  const show = (text: string): void => {
    progress.clear();
    if (!given.json) process.stdout.write(text);
  };

  showRandomKey(given, key);
  show(`Back end  ${backend}\nKey       ${key}\n`);
  const results: Result[] = [];
  try {
    for (const result of battery.run(sourceOf(rng), progress.update.bind(progress))) {
      show(formatResult(result, results.at(-1)));
      results.push(result);
    }
  } finally {
    progress.clear();
  }
  show(`\n${verdictOf(results)}`);

  const passed = results.every((result) => result.passed);
  if (given.json) {
    const report = { passed, backend, key, failingP: FAILING_P, results };
    const idsAsText = (_: string, value: unknown): unknown =>
      typeof value === 'bigint' ? String(value) : value;
    process.stdout.write(`${JSON.stringify(report, idsAsText, 2)}\n`);
  }
  return Promise.resolve(passed ? 0 : 1);
}

export const command = defineCommand({
  about:
    'Tests the streams of one key, as a back end makes them: correlation between pairs,\n' +
    'Hamming-weight dependency and binary rank. It takes about a minute by default,\n' +
    'and exits with 1 if any test fails.',
  flags: FLAGS,
  examples: ['', '--seed 42 --scale 0.01 --json', '--tests hamming --words 1e11 --streams 2048'],
  run: testQuality,
});

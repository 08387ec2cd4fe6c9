// The tests of `thundering quality`, as a list of trials that each give rows of its table.
import { MATRIX_WORDS, testRanks, type Ranks } from './binary-rank.js';
import { HammingWeightTest, type Dependency, type Weighing } from './hamming-weight.js';
import { testPairs, type LargestCorrelation, type Pair } from './pairwise.js';
import { FAILING_P } from './probability.js';
import { Interleaved, type OnWords, type Source } from './source.js';

export const TEST_NAMES = ['pairwise', 'hamming', 'rank'] as const;

export interface Plan {
  readonly tests: readonly (typeof TEST_NAMES)[number][];
  readonly pairs: readonly Pair[];
  /** Words of each stream of a pair. */
  readonly length: number;
  /** Words in each Hamming-weight test. */
  readonly words: number;
  /** Matrices in each rank test. */
  readonly matrices: number;
  /** How many streams to interleave, from id 0. Stream 0 is also tested alone. */
  readonly streams: number;
}

type Measured =
  | ({ test: 'pairwise'; pairs: number; length: number } & LargestCorrelation)
  | ({ test: 'hamming'; weighing: Weighing; streams: number; words: number } & Dependency)
  | ({ test: 'rank'; streams: number; matrices: number } & Ranks);

export type Result = Measured & { passed: boolean };

interface Trial {
  /** Roughly its time, in units of one word of the Hamming-weight test. */
  readonly costPerWord: number;
  readonly words: number;
  run(source: Source, onWords: OnWords): Measured[];
}

function pairwiseTrial({ pairs, length }: Plan): Trial {
  return {
    costPerWord: 16,
    words: 2 * pairs.length * length,
    run: (source, onWords) =>
      testPairs(source, pairs, length, onWords).map((found) => ({
        test: 'pairwise',
        pairs: pairs.length,
        length,
        ...found,
      })),
  };
}

function hammingTrial({ words }: Plan, streams: number): Trial {
  return {
    costPerWord: 2,
    words,
    run(source, onWords) {
      const weighings = ['bits', 'transitions'] as const;
      const tests = weighings.map((weighing) => new HammingWeightTest(weighing));
      for (const piece of new Interleaved(source, streams).take(words)) {
        for (const test of tests) test.add(piece);
        onWords(piece.length);
      }
      return tests.map((test, i) => ({
        test: 'hamming',
        weighing: weighings[i],
        streams,
        words,
        ...test.result(),
      }));
    },
  };
}

function rankTrial({ matrices }: Plan, streams: number): Trial {
  return {
    costPerWord: 32,
    words: matrices * MATRIX_WORDS,
    run(source, onWords) {
      const ranks = testRanks(new Interleaved(source, streams), matrices, onWords);
      return [{ test: 'rank', streams, matrices, ...ranks }];
    },
  };
}

export class Battery {
  readonly #trials: Trial[];
  /** The work in all, in steps that take about equally long. */
  readonly steps: number;

  constructor(plan: Plan) {
    const widths = [1, plan.streams];
    const trials = {
      pairwise: [pairwiseTrial(plan)],
      hamming: widths.map((streams) => hammingTrial(plan, streams)),
      rank: widths.map((streams) => rankTrial(plan, streams)),
    };
    this.#trials = plan.tests.flatMap((name) => trials[name]);
    this.steps = this.#trials.reduce((sum, trial) => sum + trial.words * trial.costPerWord, 0);
  }

  /** Yields each result as soon as it is known. */
  *run(source: Source, onSteps?: (done: number) => void): Generator<Result> {
    let done = 0;
    for (const trial of this.#trials) {
      const found = trial.run(source, (words) => onSteps?.((done += words * trial.costPerWord)));
      for (const measured of found) yield { ...measured, passed: measured.p >= FAILING_P };
    }
  }
}

// The option `until`.
import { checkOptions, checkWhole } from '../../common/checks.js';
import { badNumber, badOption, outOfRange, wrongType } from '../../common/errors.js';
import { summaryOf } from './result.js';
import { columnsNamed } from './shape.js';
import { missingIn, type Tally } from './tally.js';
import type { Summary } from './types.js';

export const DEFAULT_MIN_TRIALS = 1000;

const OPTIONS = ['standardError', 'relativeError', 'outputs', 'minTrials'] as const;

function checkOutputs(outputs: unknown): readonly unknown[] | undefined {
  if (outputs === undefined) return undefined;
  if (!Array.isArray(outputs)) throw wrongType('until.outputs', 'an array of names', outputs);
  if (outputs.length === 0) throw outOfRange('until.outputs.length', 'at least 1', 0);
  return Array.from<unknown>(outputs);
}

export class StoppingRule {
  readonly minTrials: number;
  readonly #error: number;
  readonly #isRelative: boolean;
  readonly #outputs: readonly unknown[] | undefined;
  #columns: readonly number[] | undefined;

  constructor(until: unknown) {
    const given = checkOptions(until, OPTIONS, 'until');
    const { standardError, relativeError, minTrials = DEFAULT_MIN_TRIALS } = given;
    this.#isRelative = relativeError !== undefined;
    if (this.#isRelative === (standardError !== undefined)) {
      throw badOption('until needs one of standardError and relativeError');
    }
    const error = this.#isRelative ? relativeError : standardError;
    if (!(typeof error === 'number' && error > 0 && error < Infinity)) {
      const name = this.#isRelative ? 'until.relativeError' : 'until.standardError';
      throw badNumber(name, 'finite and above 0', error);
    }
    this.#error = error;
    this.#outputs = checkOutputs(given.outputs);
    this.minTrials = checkWhole('until.minTrials', minTrials, 1, Number.MAX_SAFE_INTEGER);
  }

  /** The outputs that must meet it, once `isMet` has seen their shape. */
  get columns(): readonly number[] | undefined {
    return this.#columns;
  }

  /** The least count above `trials` at which the target is tested. */
  nextTest(trials: number): number {
    let test = this.minTrials;
    while (test <= trials) test += Math.ceil(test / 4);
    return test;
  }

  /** Whether a job of at most `total` trials ends here, with its target met. */
  isMet(tally: Tally, total: number): boolean {
    const { shape, sums, trials } = tally;
    if (shape === undefined) return false;
    // Before the first test, so that a misspelt name fails at once.
    const columns = (this.#columns ??= columnsNamed(shape, this.#outputs, 'until.outputs'));
    if (trials < this.minTrials) return false;
    if (trials < total && this.nextTest(trials - 1) !== trials) return false;
    const watched = columns.map((column) => sums[column]);
    if (watched.some((each) => each.count < 2 && missingIn(tally, each) > 0)) return false;
    const varied = watched.filter(({ min, max }) => min < max);
    const isWithin = (summary: Summary): boolean => summary.standardError <= this.#allowed(summary);
    return varied.length > 0 && varied.every((each) => isWithin(summaryOf(each)));
  }

  /** A guess at where the job will stop, for a progress bar. It has `summaries` after `trials`. */
  likelyTrials(trials: number, summaries: readonly (Summary | null)[]): number {
    const varied = (this.#columns ?? [])
      .map((column) => summaries[column])
      .filter((each): each is Summary => each !== null && each.sd > 0);
    const excess = varied.reduce(
      (most, each) => Math.max(most, each.standardError / this.#allowed(each)),
      0,
    );
    const needed = trials * Math.max(1, excess ** 2);
    return excess > 0 && needed < Number.MAX_SAFE_INTEGER ? this.nextTest(needed - 1) : Infinity;
  }

  #allowed({ mean }: Summary): number {
    return this.#error * (this.#isRelative ? Math.abs(mean) : 1);
  }
}

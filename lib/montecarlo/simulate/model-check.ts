// Compares the common trials of a run's workers, with each other and with those of a resumed result.
import { coded } from '../../common/errors.js';
import { warnOnce } from '../../common/warn.js';
import {
  describeDifference,
  firstDifference,
  unionOf,
  type CommonTrials,
} from './common-trials.js';
import { isDigestOfNoSource } from './digests.js';
import { trialError } from './model-errors.js';

export const CANNOT_RESUME = 'cannot resume the result';

export function cannotResume(reason: string): Error {
  return coded('ERR_THUNDERING_RANGE', new RangeError(`${CANNOT_RESUME}: ${reason}`));
}

function warnUnchecked(reason: string): void {
  const message = `cannot tell whether the results are of one model, since ${reason}`;
  warnOnce('THUNDERING_UNCHECKED_MODEL', message, message);
}

export function warnIfNoSource(modelDigest: string): void {
  if (!isDigestOfNoSource(modelDigest)) return;
  warnUnchecked('a bound or built-in function has no text. Pass its parameters as input instead');
}

export class ModelCheck {
  readonly #resumed: CommonTrials;
  #seen: CommonTrials = [];

  constructor(resumed: CommonTrials = []) {
    this.#resumed = resumed;
  }

  get trials(): CommonTrials {
    return unionOf(this.#resumed, this.#seen);
  }

  /** Whether the resumed result has a trial that is yet to be run again. */
  get isUnchecked(): boolean {
    return this.#resumed.length > 0 && this.#seen[0] === undefined;
  }

  /** Throws if a worker's `trials` differ from any that are known. */
  add(trials: CommonTrials): void {
    const changed = firstDifference(this.#resumed, trials);
    if (changed !== undefined)
      throw cannotResume(`it was made with ${describeDifference(changed)}`);
    const disputed = firstDifference(this.#seen, trials, 0);
    if (disputed !== undefined) {
      throw trialError(
        disputed,
        'gave other outputs when it was run again on another worker. Each worker loads the ' +
          'module anew, so it must not read stdin, the clock or Math.random: pass such data as input',
      );
    }
    this.#seen = unionOf(this.#seen, trials);
  }

  warnIfUnchecked(): void {
    if (this.isUnchecked) warnUnchecked('running a trial again would take too long');
  }
}

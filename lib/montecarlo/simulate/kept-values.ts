// The option `keep`.
import { coded, outOfRange } from '../../common/errors.js';
import { widthOf } from './shape.js';
import { valuesAs, type TrialValues, type Tally } from './tally.js';

const MAX_KEPT = 2 ** 28;

function checkKept(trials: number, width: number): number {
  if (trials * width <= MAX_KEPT) return trials * width;
  throw outOfRange('with keep, trials times the number of outputs', 'at most 2^28', trials * width);
}

function allocate(length: number): Float64Array {
  try {
    return new Float64Array(length);
  } catch (cause) {
    const message = `there is no memory to keep ${length} values`;
    throw coded('ERR_THUNDERING_RANGE', new RangeError(message, { cause }));
  }
}

/** A row for each of a job's trials, with room for the most that it may run. */
export class KeptValues {
  readonly #maxTrials: number;
  #values: Float64Array | undefined;
  #used = 0;

  constructor(maxTrials: number) {
    this.#maxTrials = checkKept(maxTrials, 1);
  }

  /** `rows` are those that `tally` has gained. A trial that none of them holds was skipped. */
  add({ first, trials, shape }: Tally, rows: readonly TrialValues[]): void {
    if (shape === undefined) return;
    const width = widthOf(shape);
    const values = (this.#values ??= allocate(checkKept(this.#maxTrials, width)));
    for (const each of rows) {
      const at = (each.first - first) * width;
      values.fill(NaN, this.#used, at).set(valuesAs(shape, each), at);
      this.#used = at + each.values.length;
    }
    values.fill(NaN, this.#used, (this.#used = trials * width));
  }

  /** The rows that `tally` covers. */
  copy({ trials, shape }: Tally): Float64Array {
    if (shape === undefined || !this.#values) return allocate(trials).fill(NaN);
    return this.#values.slice(0, trials * widthOf(shape));
  }

  /** The same for the final tally, with no copy unless the run stopped early. */
  take(tally: Tally): Float64Array {
    return (tally.trials === this.#maxTrials && this.#values) || this.copy(tally);
  }
}

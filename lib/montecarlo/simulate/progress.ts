// The calls of `onProgress`.
import { now } from '#platform';
import { unlessAborted } from '../../common/errors.js';
import type { Simulation } from './arguments.js';
import { resultOf, type Define, type ResultParts } from './result.js';

const MIN_PAUSE_MILLISECONDS = 20;
/** A result with many outputs is slow to make, so the next call waits this many times as long. */
const PAUSE_FACTOR = 20;
/** The same for its lazy fields. It is less, since a listener asks for those. */
const LAZY_PAUSE_FACTOR = 5;

export class ProgressReporter {
  readonly #simulation: Simulation;
  #due = -Infinity;
  #pause = 0;

  constructor(simulation: Simulation) {
    this.#simulation = simulation;
  }

  get isDue(): boolean {
    return this.#simulation.onProgress !== undefined && now() >= this.#due;
  }

  /** The listener gets a result of its own, which it may change or keep. */
  async report(parts: ResultParts): Promise<void> {
    const { onProgress, total, context } = this.#simulation;
    if (!onProgress) return;
    const start = now();
    const result = resultOf(parts, this.#defineLazily);
    this.#pause = PAUSE_FACTOR * (now() - start);
    const call = onProgress({ done: result.trials, total, result });
    await unlessAborted(Promise.resolve(call), context.signal);
    this.#due = now() + Math.max(MIN_PAUSE_MILLISECONDS, this.#pause);
  }

  /** Most listeners never read the values, the quantiles or the bins. */
  readonly #defineLazily: Define = (target, name, make) => {
    let made: { value: unknown } | undefined;
    const get = (): unknown => {
      const start = now();
      made ??= { value: make() };
      this.#pause += LAZY_PAUSE_FACTOR * (now() - start);
      return made.value;
    };
    const set = (value: unknown) => (made = { value });
    Object.defineProperty(target, name, { enumerable: true, configurable: true, get, set });
  };
}

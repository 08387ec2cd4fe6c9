import { aborted, onAbort, throwIfAborted } from '../../common/errors.js';

/** Lets a few calls run at once, and the rest wait in order. */
export class Turns {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(atOnce: number) {
    this.#free = atOnce;
  }

  /** Rejects at once if `signal` aborts before `work` has begun. */
  async take<Result>(
    signal: AbortSignal | undefined,
    work: () => Promise<Result>,
  ): Promise<Result> {
    throwIfAborted(signal);
    if (this.#free > 0) this.#free--;
    else await this.#wait(signal);
    try {
      return await work();
    } finally {
      const next = this.#waiting.values().next().value;
      if (next) next();
      else this.#free++;
    }
  }

  #wait(signal: AbortSignal | undefined): Promise<void> {
    return new Promise((resolve, reject) => {
      const leave = (): void => {
        this.#waiting.delete(leave);
        stopListening();
        resolve();
      };
      const stopListening = onAbort(signal, () => {
        reject(aborted(signal));
        leave();
      });
      this.#waiting.add(leave);
    });
  }
}

import type { Worker } from 'node:worker_threads';
import { codeOf } from '../../../common/errors.js';
import type { BatchResult, Executor, Print } from '../executor.js';
import { describeThrown, modelError, trialError, type ModelError } from '../model-errors.js';
import type { TrialRange } from '../tally.js';
import { failedBatch } from '../trial-runner.js';
import type { WorkerData, WorkerMessage } from './messages.js';
import { endSafely } from './safe-end.js';
import { deserializeError } from './serialize-error.js';

interface PendingBatch {
  /** Less any trials that were requeued. */
  batch: TrialRange;
  readonly resolve: (result: BatchResult) => void;
  readonly reject: (error: unknown) => void;
}

/** The calling thread's end of a worker. */
export class WorkerExecutor implements Executor {
  readonly runsAhead = true;
  readonly #worker: Worker;
  readonly #data: WorkerData;
  #pending: PendingBatch | undefined;
  #isLoaded = false;
  /** How the worker ended, in words that follow "the model". */
  #exit: { what: string; options?: ErrorOptions } | undefined;
  /** Why no trial can run here. */
  #broken: { error: unknown } | undefined;

  /** `checkLoaded` throws if the worker may have loaded the wrong code. */
  constructor(worker: Worker, data: WorkerData, print: Print, checkLoaded: () => void) {
    this.#worker = worker;
    this.#data = data;
    worker.on('message', (message: WorkerMessage | undefined) => {
      try {
        if (message?.type === 'print') print(message.stream, message.text);
        else if (message?.type === 'result') this.#answer(message);
        else if (message?.type === 'broken') throw deserializeError(message.error);
        else if (message?.type === 'loaded') {
          checkLoaded();
          this.#isLoaded = true;
          // Not sooner, since Deno drops a message that comes before its listener.
          if (this.#pending) worker.postMessage(this.#pending.batch);
        }
      } catch (error) {
        this.#broken ??= { error };
        this.#settleIfOver();
      }
    });
    worker.on('error', (cause: unknown) => {
      const what = `ended its worker with ${describeThrown(cause)}`;
      // Any other error comes from between trials, as from a timer.
      if (codeOf(cause) === 'ERR_WORKER_OUT_OF_MEMORY') this.#exit ??= { what, options: { cause } };
      else this.#broken ??= { error: modelError(`the model ${what}`, { cause }) };
      this.#settleIfOver();
    });
    worker.on('exit', (code) => {
      const called = `called process.exit(${code})`;
      const what = this.#isLoaded
        ? called
        : `has a top-level await that never settles, or ${called}`;
      this.#exit ??= { what };
      this.#settleIfOver();
    });
  }

  run(batch: TrialRange, timeout: number, requeue: (trials: number) => void): Promise<BatchResult> {
    const timer = setTimeout(() => {
      requeue(this.#takeUnstarted());
    }, timeout);
    return new Promise<BatchResult>((resolve, reject) => {
      this.#pending = { batch, resolve, reject };
      // The first trial is the worker's for certain, so every batch makes progress.
      Atomics.store(this.#data.unstarted, 0, batch.trials - 1);
      if (this.#broken ?? this.#exit) this.#settleIfOver();
      else if (this.#isLoaded) this.#worker.postMessage(batch);
    }).finally(() => {
      clearTimeout(timer);
    });
  }

  close(): Promise<void> {
    return endSafely(this.#worker);
  }

  #takeUnstarted(): number {
    if (!this.#pending) return 0;
    const taken = Math.max(0, Atomics.exchange(this.#data.unstarted, 0, 0));
    const { first, trials } = this.#pending.batch;
    this.#pending.batch = { first, trials: trials - taken };
    return taken;
  }

  #answer({ result, failure }: WorkerMessage & { type: 'result' }): void {
    this.#pending?.resolve({
      ...result,
      failure: failure && (deserializeError(failure) as ModelError),
    });
    this.#pending = undefined;
  }

  #settleIfOver(): void {
    const [pending, exit] = [this.#pending, this.#exit];
    if (!pending) return;
    if (this.#broken) {
      pending.reject(this.#broken.error);
    } else if (exit && !this.#isLoaded) {
      const text = `cannot load the model ${this.#data.file}: it ${exit.what}`;
      pending.reject(modelError(text, exit.options));
    } else if (exit) {
      this.#takeUnstarted();
      const { first, trials } = pending.batch;
      const failure = trialError(first + trials - 1, exit.what, exit.options);
      pending.resolve(failedBatch(first, failure));
    }
    this.#pending = undefined;
  }
}

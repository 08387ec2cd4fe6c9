import type { Worker } from 'node:worker_threads';
import { codeOf } from '../../../common/errors.js';
import type { CommonTrials } from '../common-trials.js';
import type { BatchResult, Executor, Print } from '../executor.js';
import { describeThrown, modelError, trialError, type ModelError } from '../model-errors.js';
import type { TrialRange } from '../tally.js';
import { failedBatch } from '../trial-runner.js';
import type { WorkerData, WorkerMessage } from './messages.js';
import { markWritten } from './printing.js';
import { endSafely } from './safe-end.js';
import { deserializeError } from './serialize-error.js';

interface PendingBatch {
  /** Less any trials that were requeued. */
  batch: TrialRange;
  readonly resolve: (result: BatchResult) => void;
  readonly reject: (error: unknown) => void;
  /** Sends it to the worker, and starts its timer. */
  readonly post: () => void;
}

/** Any that throws ends the simulation. */
interface Listeners {
  readonly print: Print;
  readonly onLoaded: () => void;
  readonly onCommonTrials: (trials: CommonTrials) => void;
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

  constructor(worker: Worker, data: WorkerData, listeners: Listeners) {
    this.#worker = worker;
    this.#data = data;
    worker.on('message', (message: WorkerMessage | undefined) => {
      try {
        this.#receive(message, listeners);
      } catch (error) {
        this.#fail(error);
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
    let timer: ReturnType<typeof setTimeout> | undefined;
    const post = (): void => {
      timer = setTimeout(() => {
        requeue(this.#takeUnstarted());
      }, timeout);
      this.#worker.postMessage(batch);
    };
    return new Promise<BatchResult>((resolve, reject) => {
      this.#pending = { batch, resolve, reject, post };
      // The first trial is the worker's for certain, so every batch makes progress.
      Atomics.store(this.#data.unstarted, 0, batch.trials - 1);
      if (this.#broken ?? this.#exit) this.#settleIfOver();
      else if (this.#isLoaded) post();
    }).finally(() => {
      clearTimeout(timer);
    });
  }

  close(): Promise<void> {
    return endSafely(this.#worker);
  }

  /** A model may post messages of its own. */
  #receive(
    message: WorkerMessage | undefined,
    { print, onLoaded, onCommonTrials }: Listeners,
  ): void {
    if (message?.type === 'print') {
      print(message.stream, message.text).then(
        () => {
          markWritten(this.#data.unwritten, message.text);
        },
        (error: unknown) => {
          this.#fail(error);
        },
      );
    } else if (message?.type === 'result') this.#answer(message);
    else if (message?.type === 'common') onCommonTrials(message.trials);
    else if (message?.type === 'broken') throw deserializeError(message.error);
    else if (message?.type === 'loaded') {
      onLoaded();
      this.#isLoaded = true;
      // Not sooner, since Deno drops a message that comes before its listener.
      this.#pending?.post();
    }
  }

  #fail(error: unknown): void {
    this.#broken ??= { error };
    this.#settleIfOver();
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
      const common = Atomics.load(this.#data.commonTrial, 0);
      const failure = trialError(common < 0 ? first + trials - 1 : common, exit.what, exit.options);
      pending.resolve(failedBatch(first, failure));
    }
    this.#pending = undefined;
  }
}

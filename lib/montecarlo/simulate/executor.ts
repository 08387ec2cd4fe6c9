// What the scheduler needs from the calling thread or a worker.
import type { BackendOptions } from '../../backends/select.js';
import type { Rng } from '../../generator/rng.js';
import type { CommonTrials } from './common-trials.js';
import type { Input } from './input.js';
import type { ModelError } from './model-errors.js';
import type { Tally, TrialRange, TrialValues } from './tally.js';

/** What a batch of trials gave. It may cover fewer trials than were asked for. */
export interface BatchResult {
  /** After a failure it has no trials, but may have a shape. */
  readonly tally: Tally;
  /** The first trial that was not skipped. Any `rows` start there. */
  readonly firstCounted: number;
  readonly rows: readonly TrialValues[];
  readonly failure?: ModelError | undefined;
  /** Milliseconds in the trials. */
  readonly elapsed: number;
  /** Milliseconds in work that takes as long for a batch of any size. */
  readonly overhead: number;
}

/** Runs one batch at a time. */
export interface Executor {
  /** Whether it may run trials speculatively, past a point where the simulation may stop. */
  readonly runsAhead: boolean;
  /**
   * It ends the batch early after `timeout` milliseconds. If a slow trial is running then, it may
   * call `requeue(n)` to hand back the batch's last n trials, so that other executors can start on them.
   */
  run(batch: TrialRange, timeout: number, requeue: (trials: number) => void): Promise<BatchResult>;
  /** Settles once nothing of it is left running. */
  close(): Promise<void>;
}

/** Takes what a model on a worker prints, and settles once there is room for more. */
export type Print = (stream: 'stdout' | 'stderr', text: string | Uint8Array) => Promise<void>;

/** All that a model needs to run, on any thread. */
export interface Context {
  readonly root: Rng;
  readonly backendOptions: BackendOptions;
  readonly input: Input;
  readonly threads: number;
  readonly signal: AbortSignal | undefined;
  readonly keepsRows: boolean;
  readonly print: Print | undefined;
  /**
   * The first few trials, which each worker runs so that they can be compared (common-trials.ts).
   * It runs from `min` to `max` of them, as time allows. A function runs none.
   */
  readonly commonTrials: {
    readonly min: number;
    readonly max: number;
    /** Throws to refuse the worker, before any of its results is used. */
    readonly onRun: (trials: CommonTrials) => void;
  };
}

/** A function, or a module. */
export interface ModelSource {
  readonly digest: string;
  open(context: Context): Executor[];
}

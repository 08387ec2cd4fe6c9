// What passes between the calling thread and a worker.
import type { BackendOptions } from '../../../backends/select.js';
import type { CommonTrials } from '../common-trials.js';
import type { BatchResult } from '../executor.js';
import type { InputMessage } from '../input.js';
import type { SerializedError } from './serialize-error.js';

/** A worker's `workerData`. */
export interface WorkerData {
  readonly url: string;
  readonly file: string;
  /** This model's file, and those of any simulations that it is nested in. */
  readonly ancestors: readonly string[];
  readonly rngOptions: BackendOptions & { key: string };
  readonly input: InputMessage;
  readonly keepsRows: boolean;
  readonly commonTrials: { readonly min: number; readonly max: number };
  /** A shared counter of the batch's trials that have not started. Both threads decrement it. */
  readonly unstarted: Int32Array;
  /** Shared: the bytes that the model has printed and the calling thread has not yet written. */
  readonly unwritten: Int32Array;
  /** Shared: the common trial that is running, or -1. It is at fault if the worker ends. */
  readonly commonTrial: Int32Array;
}

export type WorkerMessage =
  | { readonly type: 'loaded' }
  | { readonly type: 'common'; readonly trials: CommonTrials }
  | { readonly type: 'broken'; readonly error: SerializedError }
  | {
      readonly type: 'print';
      readonly stream: 'stdout' | 'stderr';
      readonly text: string | Uint8Array;
    }
  | { readonly type: 'result'; readonly result: BatchResult; readonly failure?: SerializedError };

/** Where a worker keeps its `ancestors`, for any copy of this package that its model loads. */
export const ANCESTORS = Symbol.for('thundering.simulate.ancestors');

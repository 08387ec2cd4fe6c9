import type { FillableArray } from '../../common/arrays.js';
import { aborted, onAbort } from '../../common/errors.js';

/** The functions of native/addon. A fill returns the words used, or a negative status. */
export interface Addon {
  readonly kernel: string;
  /** How many single-threaded tasks the pool can run at once. */
  readonly poolThreads: number;
  fill(
    request: Int32Array,
    out: FillableArray,
    table: Uint32Array | undefined,
    threads: number,
  ): number;
  /** `out` and `table` must be shared. Gives the task's id, or a negative status. */
  startFill(
    request: Int32Array,
    out: FillableArray,
    table: Uint32Array | undefined,
    threads: number,
    queueId: number,
    callback: (status: number) => void,
  ): number;
  stop(id: number): void;
  /** `at` counts bytes too. */
  mapPairs(
    lawId: number,
    parameter: number,
    from: ArrayBufferView,
    at: number,
    strideBytes: number,
    out: Float64Array,
    count: number,
  ): void;
  /** Calls the function that native/core/single.h describes. */
  drawSingle(lawId: number, isFixedWidth: number, ...wordsAndParameters: number[]): number;
}

/**
 * Awaits a task on the addon's threads, which `signal` stops early. `start` gives the task's id,
 * or a negative status that stands in for its result.
 */
export function awaitTask<Result>(
  addon: Addon,
  signal: AbortSignal | undefined,
  start: (callback: (result: Result) => void) => number,
): Promise<Result | number> {
  if (signal?.aborted) return Promise.reject(aborted(signal));
  return new Promise((resolve) => {
    const id = start((result) => {
      stopListening();
      resolve(result);
    });
    const stopListening = onAbort(id < 0 ? undefined : signal, () => {
      addon.stop(id);
    });
    if (id < 0) resolve(id);
  });
}

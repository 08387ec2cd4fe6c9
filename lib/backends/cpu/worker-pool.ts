import { unlessAborted } from '../../common/errors.js';
import type { AsyncControl } from '../engine/engine.js';
import { Semaphore } from '../engine/semaphore.js';
import type { WasmCall, WasmReply } from './wasm-call.js';
import type { WasmInstance } from './wasm-instance.js';
import { WebWorker } from './web-worker.js';

/** Two for each worker of a large machine. */
const MAX_CALLS = 64;

function canUseWorkers(): boolean {
  // Bun and Deno have workers too, but idle ones would keep their process alive.
  if (typeof Worker !== 'function' || 'Bun' in globalThis || 'Deno' in globalThis) return false;
  // In Firefox, a worker that starts workers sometimes freezes for good, timers and all.
  const browser = (globalThis.navigator as Partial<Navigator> | undefined)?.userAgent ?? '';
  return 'document' in globalThis || !browser.includes('Firefox/');
}

/** The page's Web Workers. They start when first needed, and once one fails none is used again. */
export class WorkerPool {
  /** A caller holds a permit from before its call until it has done with the result. */
  readonly semaphore = new Semaphore(MAX_CALLS);
  readonly #instance: WasmInstance;
  readonly #workers = new Map<number, WebWorker>();
  /** Results that have been read. Fresh pages would cost more than the values. */
  #spares: ArrayBuffer[] = [];
  #isUsable = canUseWorkers();

  constructor(instance: WasmInstance) {
    this.#instance = instance;
  }

  /** One thread means this thread, and so no workers. */
  sizeFor(threads: number): number {
    if (threads === 1 || !this.#isUsable) return 0;
    const cores = (globalThis.navigator as Navigator | undefined)?.hardwareConcurrency ?? 2;
    return Math.min(threads, Math.max(cores, 2));
  }

  /** Resolves to undefined if no worker could make the call. `workerId` wraps round the pool. */
  call(call: WasmCall, control: AsyncControl, workerId: number): Promise<WasmReply | undefined> {
    const { threads, signal } = control;
    const size = this.sizeFor(threads);
    const worker = size > 0 && !signal?.aborted ? this.#workerAt(workerId % size) : undefined;
    if (!worker) return Promise.resolve(undefined);
    const takeSpare = (): ArrayBuffer | undefined => {
      const index = this.#spares.findIndex(({ byteLength }) => byteLength === call.resultBytes);
      return index < 0 ? undefined : this.#spares.splice(index, 1)[0];
    };
    const reply = new Promise<WasmReply | undefined>((settle) => {
      worker.submit({ call, signal, takeSpare, settle });
    });
    return unlessAborted(reply, signal);
  }

  /** Takes back a result that is no longer needed. */
  recycle(result: ArrayBuffer): void {
    this.#spares.push(result);
    if (this.#spares.length > 2 * this.#workers.size) this.#spares.shift();
  }

  #workerAt(index: number): WebWorker | undefined {
    const onEnd = (hasFailed: boolean): void => {
      this.#workers.delete(index);
      this.#spares = [];
      if (hasFailed) this.#isUsable = false;
    };
    try {
      if (!this.#workers.has(index)) this.#workers.set(index, new WebWorker(this.#instance, onEnd));
    } catch {
      onEnd(true);
    }
    return this.#workers.get(index);
  }
}

import { argumentsOf, bytesOf, type WasmCall, type WasmReply } from './wasm-call.js';
import type { WasmInstance } from './wasm-instance.js';

/**
 * What a worker runs: `WasmInstance.call`, on an instance of its own. It is text, since a function's
 * source would come to depend on the helpers that transpilers and coverage tools put in.
 */
const SCRIPT = `let wasm;
onmessage = ({ data: { module, name, args, request, table, spare } }) => {
  if (module) return (wasm = new WebAssembly.Instance(module).exports)._initialize();
  const [requestAt, , resultAt, resultBytes, tableAt] = args;
  const missing = resultAt + resultBytes - wasm.memory.buffer.byteLength;
  if (missing > 0) wasm.memory.grow(Math.ceil(missing / 65536));
  const bytes = new Uint8Array(wasm.memory.buffer);
  if (table) bytes.set(table, tableAt);
  bytes.set(request, requestAt);
  const outcome = wasm[name](...args);
  const result = spare || new ArrayBuffer(resultBytes);
  new Uint8Array(result).set(bytes.subarray(resultAt, resultAt + resultBytes));
  postMessage({ outcome, result }, [result]);
};`;

/** One call runs while the next waits in the worker. The rest wait here, where they take no memory. */
const MAX_SENT = 2;

/** Counted in ticks of a timer, so that a page that was frozen or busy does not blame its workers. */
const TIMEOUT_SECONDS = 5;

let scriptUrl: string | undefined;

export interface Task {
  readonly call: WasmCall;
  readonly signal: AbortSignal | undefined;
  /** Returns a used buffer of `call.resultBytes` to hold the result, if there is one. */
  readonly takeSpare: () => ArrayBuffer | undefined;
  /** Gets nothing if the worker ended, or the task was aborted before it was sent. */
  readonly settle: (reply?: WasmReply) => void;
}

/** A Web Worker that makes calls in order. It ends when it fails, or has sent nothing for a while. */
export class WebWorker {
  readonly #worker: Worker;
  readonly #lentAddress: number;
  readonly #onEnd: (hasFailed: boolean) => void;
  readonly #timer: ReturnType<typeof setInterval>;
  readonly #sent: Task[] = [];
  readonly #waiting: Task[] = [];
  #silentSeconds = 0;
  #table: Uint32Array | undefined;

  /** Throws, or calls `onEnd` later, if workers are blocked. */
  constructor(instance: WasmInstance, onEnd: (hasFailed: boolean) => void) {
    scriptUrl ??= URL.createObjectURL(new Blob([SCRIPT], { type: 'text/javascript' }));
    const worker = (this.#worker = new Worker(scriptUrl));
    this.#lentAddress = instance.lentAddress;
    this.#onEnd = onEnd;
    worker.onmessage = ({ data }: MessageEvent<WasmReply>) => {
      this.#silentSeconds = 0;
      this.#sent.shift()?.settle(data);
      this.#send();
    };
    worker.onerror = worker.onmessageerror = (event: Event) => {
      // The work is done again on this thread, so the page need not hear of it.
      event.preventDefault();
      this.#end(true);
    };
    // A worker that the browser kills says nothing at all.
    this.#timer = setInterval(() => {
      if (++this.#silentSeconds === TIMEOUT_SECONDS) this.#end(this.#sent.length > 0);
    }, 1000);
    try {
      worker.postMessage({ module: instance.module });
    } catch (error) {
      this.#end(true);
      throw error;
    }
  }

  submit(task: Task): void {
    if (this.#sent.length === 0) this.#silentSeconds = 0;
    this.#waiting.push(task);
    this.#send();
  }

  #send(): void {
    while (this.#sent.length < MAX_SENT) {
      const task = this.#waiting.shift();
      if (!task) return;
      if (task.signal?.aborted) {
        task.settle();
        continue;
      }
      this.#sent.push(task);
      try {
        this.#post(task);
      } catch {
        this.#end(true);
      }
    }
  }

  #post({ call, takeSpare }: Task): void {
    const { name, table } = call;
    const spare = takeSpare();
    const message = {
      name,
      args: argumentsOf(call, this.#lentAddress),
      request: bytesOf(call.request),
      table: table && table !== this.#table ? bytesOf(table) : undefined,
      spare,
    };
    this.#table = table;
    this.#worker.postMessage(message, spare ? [spare] : []);
  }

  #end(hasFailed: boolean): void {
    clearInterval(this.#timer);
    this.#worker.terminate();
    this.#onEnd(hasFailed);
    for (const task of [...this.#sent.splice(0), ...this.#waiting.splice(0)]) task.settle();
  }
}

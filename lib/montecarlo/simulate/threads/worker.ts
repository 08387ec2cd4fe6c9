// The program of each worker. It is built as a file of its own.
import { now } from '#platform';
import { createRng } from '../../../generator/create.js';
import { Input } from '../input.js';
import type { TrialRange } from '../tally.js';
import { TrialRunner } from '../trial-runner.js';
import { loadModel } from './load-model.js';
import { ANCESTORS, type WorkerData, type WorkerMessage } from './messages.js';
import { allowMarkingTasks } from './safe-end.js';
import { serializeError } from './serialize-error.js';

const MAX_VALUES = 2 ** 20;
/** Running trials again may take this long at the start, and this share of the time thereafter. */
const FIRST_ALLOWANCE_MILLISECONDS = 100;
const ALLOWANCE_SHARE = 0.01;

const threads = process.getBuiltinModule('node:worker_threads');
const port = threads.parentPort as NonNullable<typeof threads.parentPort>;
const workerData = threads.workerData as WorkerData;
let isMuted = false;

function send(message: WorkerMessage, transfer: ArrayBuffer[] = []): void {
  port.postMessage(message, transfer);
}

/** A worker's own streams wait for its event loop, and lose what they hold when it is ended. */
function forwardPrinting(): void {
  for (const stream of ['stdout', 'stderr'] as const) {
    process[stream].write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
      const [encoding] = rest;
      const text =
        typeof data === 'string' && typeof encoding !== 'string'
          ? data
          : new Uint8Array(Buffer.from(data as string, encoding as BufferEncoding));
      if (!isMuted) send({ type: 'print', stream, text });
      const done = rest.at(-1);
      if (typeof done === 'function') queueMicrotask(done as () => void);
      return true;
    };
  }
  // The consoles of Bun and Deno go past those streams.
  const { Console } = process.getBuiltinModule('node:console');
  Object.assign(console, new Console(process.stdout, process.stderr));
}

function serve(runner: TrialRunner): void {
  const { unstarted } = workerData;
  let allowance = FIRST_ALLOWANCE_MILLISECONDS;
  port.on('message', (batch: TrialRange) => {
    const start = now();
    runner.start(batch);
    let hasMore = runner.runNext();
    const firstTook = now() - start;
    while (hasMore && Atomics.sub(unstarted, 0, 1) > 0) hasMore = runner.runNext();
    const elapsed = now() - start;

    allowance += ALLOWANCE_SHARE * elapsed;
    if (firstTook <= allowance) {
      allowance -= firstTook;
      isMuted = true;
      runner.checkRepeats();
      isMuted = false;
    }
    const { failure, ...result } = runner.finish(elapsed);
    const buffers = result.rows.map(({ values }) => values.buffer as ArrayBuffer);
    send({ type: 'result', result, ...(failure && { failure: serializeError(failure) }) }, buffers);
  });
}

async function main(): Promise<void> {
  const { url, file, ancestors, rngOptions, input, keepsRows } = workerData;
  Reflect.set(globalThis, ANCESTORS, ancestors);
  forwardPrinting();
  // In case the model ends this thread. The calling thread allows them again.
  process.on('exit', () => {
    allowMarkingTasks(false);
  });
  // Nothing listens to the port yet, so a module that waits for nothing lets this thread end.
  const model = await loadModel(url, file);
  const root = createRng(rngOptions);
  serve(new TrialRunner(model, { root, input: new Input(input), keepsRows }, MAX_VALUES));
  send({ type: 'loaded' });
}

main().catch((error: unknown) => {
  send({ type: 'broken', error: serializeError(error) });
});

// Passes what a model prints to the calling thread. A worker's own streams wait for its event loop,
// and lose what they hold when it is ended.
import type { Print } from '../executor.js';

/** Backpressure: the model waits while this many bytes have been sent and not yet written. */
const MAX_UNWRITTEN = 2 ** 20;
const BYTES_PER_MESSAGE = 256;

type Text = Parameters<Print>[1];

const sizeOf = (text: Text): number => Math.min(BYTES_PER_MESSAGE + text.length, MAX_UNWRITTEN);

/** On the worker. `unwritten` is shared. `send` is false if it drops the text. */
export function forwardPrinting(
  unwritten: Int32Array,
  send: (...printed: Parameters<Print>) => boolean,
): void {
  for (const stream of ['stdout', 'stderr'] as const) {
    process[stream].write = (data: Text, ...rest: unknown[]): boolean => {
      const [encoding] = rest;
      const text =
        typeof data === 'string' && typeof encoding !== 'string'
          ? data
          : new Uint8Array(Buffer.from(data as string, encoding as BufferEncoding));
      if (send(stream, text)) Atomics.add(unwritten, 0, sizeOf(text));
      for (let bytes; (bytes = Atomics.load(unwritten, 0)) >= MAX_UNWRITTEN;) {
        Atomics.wait(unwritten, 0, bytes);
      }
      const done = rest.at(-1);
      if (typeof done === 'function') queueMicrotask(done as () => void);
      return true;
    };
  }
  // The consoles of Bun and Deno go past those streams. Node's does not, and may be frozen.
  const { Console } = process.getBuiltinModule('node:console');
  if (!Object.isFrozen(console))
    Object.assign(console, new Console(process.stdout, process.stderr));
}

/** On the calling thread, once `text` is written. */
export function markWritten(unwritten: Int32Array, text: Text): void {
  Atomics.sub(unwritten, 0, sizeOf(text));
  Atomics.notify(unwritten, 0);
}

/** Settles once the stream has room for more, or has failed. */
export async function printToProcess(name: Parameters<Print>[0], text: Text): Promise<void> {
  const stream = process[name];
  stream.write(text);
  if (stream.writableNeedDrain) await new Promise((resolve) => stream.write('', resolve));
}

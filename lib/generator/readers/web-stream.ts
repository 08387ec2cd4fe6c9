import { ARRAY_TYPES, type FillableArray } from '../../common/arrays.js';
import { unsupported } from '../../common/errors.js';
import { freshArrays, type Session } from './session.js';

type Controller = ReadableStreamDefaultController<FillableArray> &
  Partial<Pick<ReadableByteStreamController, 'byobRequest'>>;

/** Bounds the copy that the last BYOB read makes on the event loop. */
const MAX_BYOB_BYTES = 2 ** 20;

/**
 * Chunks are never reused here, since a stream's consumer may hold several. With `asBytes`, it
 * gives the bytes of the values.
 */
export function webStream(session: Session, asBytes: boolean): ReadableStream<FillableArray> {
  if (typeof ReadableStream !== 'function') {
    throw unsupported('this runtime has no ReadableStream: use the reader in a for await loop');
  }
  const { plan } = session;
  const hasByteValues = plan.sampler.type === ARRAY_TYPES.uint8;
  let isOpen = true;
  let lastPull = Promise.resolve();

  async function deliver(controller: Controller): Promise<void> {
    // A read may end inside a wider value, so the stream serves those from whole chunks.
    const view = hasByteValues ? controller.byobRequest?.view : undefined;
    const onChunk = (chunk: FillableArray): void => {
      if (!view)
        controller.enqueue(asBytes ? new Uint8Array(chunk.buffer, 0, chunk.byteLength) : chunk);
      // If the BYOB reader has let go, respond() only queues the bytes, and nothing would follow
      // to wake a plain read that waits for them.
      else if (session.hasEnded()) controller.enqueue(chunk.slice());
      else controller.byobRequest?.respond(chunk.length);
    };
    const reading = view
      ? session.read(
          Math.min(view.byteLength, MAX_BYOB_BYTES),
          (n) => new Uint8Array(view.buffer, view.byteOffset, n),
          onChunk,
        )
      : session.read(plan.chunkSteps, freshArrays(plan), onChunk);
    // The error is not lost: `finish` reads it from the session.
    if (!(await reading.catch(() => undefined))) finish(controller);
  }

  function finish(controller: Controller): void {
    if (!isOpen) return;
    isOpen = false;
    try {
      if (session.failure) throw session.failure;
      // This throws if the bytes end inside an element of a BYOB read's array.
      controller.close();
      controller.byobRequest?.respond(0);
    } catch (error) {
      controller.error(error);
    }
  }

  /** A stream that nobody is reading does not pull, yet its `closed` and its pipe must settle. */
  async function finishWithSession(controller: Controller): Promise<void> {
    await session.whenEnded();
    await lastPull;
    // Erroring a stream discards its queue. So unless this is an abort, the pull that follows the
    // queued values reports the failure.
    const hasQueue = (controller.desiredSize ?? 0) < 0;
    if (!session.failure || !hasQueue || plan.signal?.aborted) finish(controller);
  }

  const source = {
    start(controller: Controller): void {
      finishWithSession(controller).catch((error: unknown) => {
        controller.error(error);
      });
    },
    pull: (controller: Controller) => (lastPull = deliver(controller)),
    cancel(): Promise<void> {
      isOpen = false;
      return session.close();
    },
  };
  // With nothing queued, the stream takes a chunk only for a read that is waiting, so the position
  // is that of what the stream has handed out.
  const strategy = { highWaterMark: 0 };
  if (asBytes || hasByteValues) {
    try {
      return new ReadableStream({ ...source, type: 'bytes' } as object, strategy);
    } catch {
      // A runtime with no byte streams still gets the chunks.
    }
  }
  return new ReadableStream(source, strategy);
}

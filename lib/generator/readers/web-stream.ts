import { ARRAY_TYPES, type FillableArray } from '../../common/arrays.js';
import { freshArrays, type Session } from './session.js';

type Controller = ReadableStreamDefaultController<FillableArray> &
  Partial<Pick<ReadableByteStreamController, 'byobRequest'>>;

/** Bounds the copy that the last BYOB read makes on the event loop. */
const MAX_BYOB_BYTES = 2 ** 20;

/** Chunks are never reused here, since a stream's consumer may hold several. */
export function webStream(session: Session): ReadableStream<FillableArray> {
  const { plan } = session;
  let isCancelled = false;

  async function pull(controller: Controller): Promise<void> {
    // A rejection sampler knows its position only between whole chunks.
    const view = plan.sampler.wordsPerValue > 0 ? controller.byobRequest?.view : undefined;
    const chunk = await (view
      ? session.read(
          Math.min(view.byteLength, MAX_BYOB_BYTES),
          (n) => new Uint8Array(view.buffer, view.byteOffset, n),
        )
      : session.read(plan.chunkRows, freshArrays(plan)));
    if (isCancelled) return;
    if (!chunk) {
      controller.close();
      controller.byobRequest?.respond(0);
    } else if (view && session.hasEnded()) {
      // If the BYOB reader has let go, respond() only queues the bytes, and nothing would follow
      // to wake a plain read that waits for them.
      controller.enqueue(chunk.slice());
    } else if (view) {
      controller.byobRequest?.respond(chunk.length);
    } else {
      controller.enqueue(chunk);
    }
  }

  function cancel(): Promise<void> {
    isCancelled = true;
    return session.close();
  }

  const source = {
    pull,
    cancel,
    ...(plan.sampler.type === ARRAY_TYPES.uint8 && { type: 'bytes' }),
  };
  // With nothing queued, the stream takes a chunk only for a read that is waiting, so the position
  // is that of what the stream has handed out.
  return new ReadableStream(source as object, { highWaterMark: 0 });
}

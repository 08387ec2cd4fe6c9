import { checkStillHolds, copyValues, type FillableArray } from '../../common/arrays.js';
import { throwIfAborted } from '../../common/errors.js';
import { newQueue, type AsyncControl, type Engine, type Job } from './engine.js';
import { Pieces, type Piece } from './pieces.js';
import { inTimeSlice } from './time-slices.js';

/** Long enough to hide waking a thread, and short enough to stay in the L3 cache. */
export const BUFFER_BYTES = 1 << 21;
const COPY_BYTES = 1 << 19;
const MAX_SPARE_BUFFERS = 4;

const spareBuffers = new WeakMap<Engine, ArrayBufferLike[]>();

/** Memory from `engine.allocate`. Fresh pages cost more than the values, so buffers are kept. */
export function borrowBuffer(engine: Engine, bytes: number): ArrayBufferLike {
  const isStandard = bytes <= BUFFER_BYTES && bytes > BUFFER_BYTES / 8;
  if (!isStandard) return engine.allocate(bytes);
  return spareBuffers.get(engine)?.pop() ?? engine.allocate(BUFFER_BYTES);
}

/** Nothing may still be writing to `buffer`. */
export function returnBuffer(engine: Engine, buffer: ArrayBufferLike): void {
  const spares = spareBuffers.get(engine) ?? [];
  if (buffer.byteLength === BUFFER_BYTES && spares.length < MAX_SPARE_BUFFERS) spares.push(buffer);
  spareBuffers.set(engine, spares);
}

/** A buffer grows with the threads that share it, up to a bound. */
export function bufferBytesFor(threads: number): number {
  return BUFFER_BYTES * Math.min(Math.ceil(threads / 2), 4);
}

/** Copies all of `from` to `to[at]` onward in time slices, calling `check` before each. */
export async function copyInTimeSlices(
  from: FillableArray,
  to: FillableArray,
  at: number,
  check: () => void,
): Promise<void> {
  const step = COPY_BYTES / from.BYTES_PER_ELEMENT;
  for (let done = 0; done < from.length; done += step) {
    await inTimeSlice(() => {
      check();
      copyValues(from.subarray(done), step, to, at + done);
    });
  }
}

interface Staged {
  readonly piece: Piece;
  readonly values: FillableArray;
  readonly filled: Promise<number>;
}

/**
 * Fills an array that other threads must not write to, since JavaScript can take its memory away.
 * They fill buffers of the engine's own, which this thread copies out meanwhile.
 */
export async function fillThroughBuffers(
  engine: Engine,
  job: Job,
  out: FillableArray,
  start: number,
  { threads, signal }: AsyncControl,
): Promise<number> {
  const { type } = job.sampler;
  const pieces = new Pieces(job, bufferBytesFor(threads) / type.bytes);
  const control = { threads, signal, queue: newQueue() };
  const staged: Staged[] = [];

  const copyOldest = async (): Promise<void> => {
    const { piece, values, filled } = staged[0];
    pieces.used(await filled);
    await copyInTimeSlices(values, out, start + piece.at, () => {
      throwIfAborted(signal);
      checkStillHolds(out, start + job.rows * job.streams);
    });
    staged.shift();
    returnBuffer(engine, values.buffer);
  };

  for (const piece of pieces) {
    const values = type.over(borrowBuffer(engine, piece.length * type.bytes), 0, piece.length);
    const filled = engine.fillAsync(piece.job, values, 0, control);
    // If an earlier piece fails, nobody awaits this one.
    filled.catch(() => undefined);
    staged.push({ piece, values, filled });
    if (staged.length === (pieces.areIndependent ? 3 : 1)) await copyOldest();
  }
  while (staged.length > 0) await copyOldest();
  return pieces.words;
}

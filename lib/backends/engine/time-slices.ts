import { nextMacrotask, now } from '#platform';
import { checkStillHolds, copyValues, type FillableArray } from '../../common/arrays.js';
import { throwIfAborted } from '../../common/errors.js';
import { valuesPerPiece } from './cost.js';
import type { AsyncControl, Engine, Job, Sampler } from './engine.js';
import { Pieces } from './pieces.js';
import { Semaphore } from './semaphore.js';

const SLICE_MILLISECONDS = 1;
const BYTES_PER_COPY = 1 << 19;

// One budget for all callers, so that a hundred fills delay the event loop no more than one does.
const thisThread = /* @__PURE__ */ new Semaphore(1);
let sliceStart = -Infinity;

/**
 * Queues brief `work` for this thread, and yields to the event loop first if the slice is used up.
 * If `signal` aborts, it rejects without running. `isShort` gives a whole job priority.
 */
export async function inTimeSlice<Result>(
  work: () => Result,
  signal?: AbortSignal,
  isShort = false,
): Promise<Result> {
  const waiting = thisThread.acquire(signal, isShort);
  if (waiting) await waiting;
  try {
    // The absolute value, since the clock may be Date's, which can step back.
    if (Math.abs(now() - sliceStart) >= SLICE_MILLISECONDS) {
      await nextMacrotask();
      sliceStart = now();
    }
    throwIfAborted(signal);
    return work();
  } finally {
    thisThread.release();
  }
}

export async function prepareInTimeSlices(
  prepare: NonNullable<Sampler['prepare']>,
  signal: AbortSignal | undefined,
): Promise<void> {
  for (let isDone = false; !isDone;) isDone = await inTimeSlice(prepare, signal);
}

/** An async fill made of short synchronous ones. */
export async function fillInTimeSlices(
  engine: Engine,
  job: Job,
  out: FillableArray,
  start: number,
  { signal, isPart }: Pick<AsyncControl, 'signal' | 'isPart'>,
): Promise<number> {
  const length = job.steps * job.streams;
  const most = valuesPerPiece(engine, job);
  const fillPart = (part: Job, at: number) => (): number => {
    checkStillHolds(out, start + length);
    return engine.fill(part, out, start + at, 1);
  };
  if (length === 0) return 0;
  if (length <= most) return inTimeSlice(fillPart(job, 0), signal, !isPart);
  const pieces = new Pieces(job, most);
  for (const { job, at } of pieces) pieces.addWords(await inTimeSlice(fillPart(job, at), signal));
  return pieces.words;
}

/** Copies all of `from` to `to[at]` onward. Once `signal` has aborted, it touches neither. */
export async function copyInTimeSlices(
  from: FillableArray,
  to: FillableArray,
  at: number,
  signal: AbortSignal | undefined,
  isShort = false,
  copy = copyValues,
): Promise<void> {
  const step = BYTES_PER_COPY / from.BYTES_PER_ELEMENT;
  for (let done = 0; done < from.length; done += step) {
    const copyPart = (): void => {
      checkStillHolds(to, at + from.length);
      copy(from.subarray(done), Math.min(step, from.length - done), to, at + done);
    };
    await inTimeSlice(copyPart, signal, isShort);
  }
}

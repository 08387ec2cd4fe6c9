import type { FillableArray } from '../../common/arrays.js';
import { Lease } from './buffer-pool.js';
import type { AsyncControl, Job } from './engine.js';
import { runConcurrently, type Piece } from './pieces.js';
import { copyInTimeSlices } from './time-slices.js';

/** How a job is cut, and what fills the pieces. */
export interface Staging {
  /** Each is a rectangle of the job's streams and steps. */
  readonly pieces: Iterable<Piece>;
  /** The pieces that may be under way together, if there are buffers for them. */
  readonly concurrency: number;
  /** `values` is on shared memory. It settles only once nothing writes there any more. */
  readonly fill: (piece: Job, values: FillableArray, lease: Lease) => Promise<unknown>;
}

/** Where a piece lies in the whole job's output: runs of `length` values, `stride` apart. */
function runsOf(whole: Job, piece: Piece): { length: number; stride: number } {
  const across = whole.layout === 'planar' ? 'steps' : 'streams';
  const stride = whole[across];
  return { length: piece.job[across] === stride ? piece.length : piece.job[across], stride };
}

/**
 * Fills an ordinary ArrayBuffer, which other threads must not write to, since it can be detached at
 * any time. They fill buffers of the pool, which this thread copies out meanwhile.
 */
export function fillStaged(
  job: Job,
  out: FillableArray,
  start: number,
  { signal, isPart }: Pick<AsyncControl, 'signal' | 'isPart'>,
  { pieces, concurrency, fill }: Staging,
): Promise<void> {
  const { type } = job.sampler;
  return runConcurrently(pieces, concurrency, async (piece) => {
    const isShort = !isPart && piece.length === job.steps * job.streams;
    const lease = await Lease.acquire(piece.length * type.bytes, signal, isShort);
    try {
      const values = type.over(lease.buffer, 0, piece.length);
      await fill(piece.job, values, lease);
      const { length, stride } = runsOf(job, piece);
      for (
        let from = 0, to = start + piece.at;
        from < values.length;
        from += length, to += stride
      ) {
        const run = values.subarray(from, from + length);
        await copyInTimeSlices(run, out, to, signal, isShort, lease.external?.copy);
      }
    } finally {
      lease.release();
    }
  });
}

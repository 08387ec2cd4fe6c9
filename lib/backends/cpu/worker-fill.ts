import type { FillableArray } from '../../common/arrays.js';
import { valuesPerPiece } from '../engine/cost.js';
import { newQueueId, type AsyncControl, type Engine, type Job } from '../engine/engine.js';
import { Pieces, runConcurrently, type Piece } from '../engine/pieces.js';
import { RequestWriter, wordsUsed } from '../engine/request.js';
import { copyInTimeSlices, fillInTimeSlices } from '../engine/time-slices.js';
import { withUsedEntries } from './used-entries.js';
import type { WorkerPool } from './worker-pool.js';

/** Long enough to hide a message's round trip. */
const MESSAGE_BYTES = 1 << 20;

/** A worker is held for about 10 ms at most, so that other jobs are not kept waiting. */
const PIECES_PER_MESSAGE = 25;

/** An async fill whose pieces workers make and this thread copies out, or makes if they cannot. */
export async function fillOnWorkers(
  engine: Engine,
  pool: WorkerPool,
  job: Job,
  out: FillableArray,
  start: number,
  control: AsyncControl,
): Promise<number> {
  const { threads, signal } = control;
  const { type } = job.sampler;
  const workers = pool.sizeFor(threads);

  // The permit is held until the copy is made, which bounds the memory of results that wait for that.
  const fillPiece = (piece: Piece, workerId: number): Promise<number> =>
    pool.semaphore.run(signal, async () => {
      const at = start + piece.at;
      const trimmed = withUsedEntries(piece.job, (words) => new Uint32Array(words));
      const request = new RequestWriter().write(trimmed, 0);
      const { table } = trimmed.sampler;
      const call = { name: 'fillLent', request, resultBytes: piece.length * type.bytes, table };
      const reply = await pool.call(call, control, workerId);
      if (!reply) return fillInTimeSlices(engine, piece.job, out, at, { signal, isPart: true });
      const words = wordsUsed(reply.outcome);
      await copyInTimeSlices(type.over(reply.result), out, at, signal);
      pool.recycle(reply.result);
      return words;
    });

  const share = 4 * Math.ceil((job.steps * job.streams) / workers / 4);
  const most = PIECES_PER_MESSAGE * valuesPerPiece(engine, job);
  const pieces = new Pieces(job, Math.min(MESSAGE_BYTES / type.bytes, most, share));
  if (pieces.areIndependent) {
    await splitAmongWorkers([...pieces], workers, fillPiece);
  } else {
    // Each starts where the last ended, so one worker makes them all. Jobs rotate among the workers.
    const workerId = control.queueId ?? newQueueId();
    for (const piece of pieces) pieces.addWords(await fillPiece(piece, workerId));
  }
  return pieces.words;
}

/**
 * Gives each worker consecutive pieces, so that it seldom jumps ahead. Each has two under way, so
 * that it does not wait for the copying.
 */
function splitAmongWorkers(
  pieces: readonly Piece[],
  workers: number,
  fillPiece: (piece: Piece, workerId: number) => Promise<unknown>,
): Promise<void> {
  const firstOf = (workerId: number): number => Math.ceil((workerId * pieces.length) / workers);
  return runConcurrently(Array(workers).keys(), workers, (workerId) =>
    runConcurrently(pieces.slice(firstOf(workerId), firstOf(workerId + 1)), 2, (piece) =>
      fillPiece(piece, workerId),
    ),
  );
}

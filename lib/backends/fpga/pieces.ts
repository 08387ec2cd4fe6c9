import { wordsOf, type Job } from '../engine/engine.js';
import { pieceOf, type Piece } from '../engine/pieces.js';
import { BUFFER_BYTES } from '../engine/buffer-pool.js';

/** The streams that the kernel writes at once. Fewer take as long, and as much of PCIe. */
export const LANES = 16;
/** With fewer words of each stream, loading its state takes over a quarter of the kernel's time. */
export const FEWEST_WORDS_A_STREAM = 256;

/** Cuts a fixed-width job into pieces of at most `width` streams by `height` steps. */
function* cut(job: Job, width: number, height: number): Generator<Piece> {
  for (let stream = 0; stream < job.streams; stream += width) {
    const streams = Math.min(width, job.streams - stream);
    for (let step = 0; step < job.steps; step += height) {
      const steps = Math.min(height, job.steps - step);
      const position = job.position + BigInt(wordsOf(job.sampler, step));
      yield pieceOf(job, stream, streams, step, steps, position);
    }
  }
}

/** Unlike the CPU's pieces, these need not be whole steps or streams, so they can suit the kernel. */
export function rectanglesOf(job: Job): Generator<Piece> {
  const { sampler } = job;
  const isPlanar = job.layout === 'planar';
  const maxValues = BUFFER_BYTES / sampler.type.bytes;
  const shortest = FEWEST_WORDS_A_STREAM / sampler.wordsPerValue;
  const wanted = isPlanar ? job.steps : Math.min(job.steps, shortest);
  const width = Math.min(job.streams, Math.max(1, Math.floor(maxValues / wanted / LANES)) * LANES);
  return cut(job, width, Math.floor(maxValues / width));
}

/** For the stream mode: each piece is part of one stream. */
export function segmentsOf(job: Job): Generator<Piece> {
  return cut(job, 1, BUFFER_BYTES / job.sampler.type.bytes);
}

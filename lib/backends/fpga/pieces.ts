import { wordsOf, type Job } from '../engine/engine.js';
import { pieceOf, type Piece } from '../engine/pieces.js';
import { BUFFER_BYTES } from '../engine/buffer-pool.js';

/** The streams that the kernel writes at once. Fewer take as long, and as much of PCIe. */
export const LANES = 16;
/** With fewer words of each stream, loading its state takes over a quarter of the kernel's time. */
export const FEWEST_WORDS_A_STREAM = 256;

/** Unlike the CPU's pieces, these need not be whole steps or streams, so they can suit the kernel. */
export function* rectanglesOf(job: Job): Generator<Piece> {
  const { sampler } = job;
  const isPlanar = job.layout === 'planar';
  const maxValues = BUFFER_BYTES / sampler.type.bytes;
  const shortest = FEWEST_WORDS_A_STREAM / sampler.wordsPerValue;
  const wanted = isPlanar ? job.steps : Math.min(job.steps, shortest);
  const width = Math.min(job.streams, Math.max(1, Math.floor(maxValues / wanted / LANES)) * LANES);
  const height = Math.floor(maxValues / width);
  for (let stream = 0; stream < job.streams; stream += width) {
    const streams = Math.min(width, job.streams - stream);
    for (let step = 0; step < job.steps; step += height) {
      const steps = Math.min(height, job.steps - step);
      const position = job.position + BigInt(wordsOf(sampler, step));
      yield pieceOf(job, stream, streams, step, steps, position);
    }
  }
}

/** For the stream mode: each piece is part of one stream. */
export function* segmentsOf(job: Job): Generator<Piece> {
  const { sampler } = job;
  const maxSteps = BUFFER_BYTES / sampler.type.bytes;
  for (let stream = 0; stream < job.streams; stream++) {
    for (let step = 0; step < job.steps; step += maxSteps) {
      const position = job.position + BigInt(wordsOf(sampler, step));
      yield pieceOf(job, stream, 1, step, Math.min(maxSteps, job.steps - step), position);
    }
  }
}

import type { Job } from '../engine/engine.js';
import { cut, type Piece } from '../engine/pieces.js';
import { BUFFER_BYTES } from '../engine/buffer-pool.js';

/** The streams that the kernel writes at once. Fewer take as long, and as much of PCIe. */
export const LANES = 16;
/** With fewer words of each stream, loading its state takes over a quarter of the kernel's time. */
export const FEWEST_WORDS_A_STREAM = 256;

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

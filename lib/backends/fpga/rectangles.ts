import { wordsOf, type Job } from '../engine/engine.js';
import { pieceOf, type Piece } from '../engine/pieces.js';
import { BUFFER_BYTES } from '../engine/staging.js';

/** The streams that the kernel writes at once. Fewer take as long, and as much of PCIe. */
export const LANES = 16;
/** With fewer words of each stream, loading its state takes over a quarter of the kernel's time. */
export const FEWEST_WORDS_A_STREAM = 256;

/** Unlike the CPU's pieces, these need not be whole rows or streams, so they can suit the kernel. */
export function* rectanglesOf(job: Job): Generator<Piece> {
  const { sampler } = job;
  const isPlanar = job.layout === 'planar';
  const maxValues = BUFFER_BYTES / sampler.type.bytes;
  const shortest = FEWEST_WORDS_A_STREAM / sampler.wordsPerValue;
  const wanted = isPlanar ? job.rows : Math.min(job.rows, shortest);
  const width = Math.min(job.streams, Math.max(1, Math.floor(maxValues / wanted / LANES)) * LANES);
  const height = Math.floor(maxValues / width);
  for (let stream = 0; stream < job.streams; stream += width) {
    const streams = Math.min(width, job.streams - stream);
    for (let row = 0; row < job.rows; row += height) {
      const rows = Math.min(height, job.rows - row);
      const position = job.position + BigInt(wordsOf(sampler, row));
      yield pieceOf(job, stream, streams, row, rows, position);
    }
  }
}

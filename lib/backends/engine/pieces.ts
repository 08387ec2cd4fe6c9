import { TWO_TO_64 } from '../../common/checks.js';
import { endOfStream } from '../../common/errors.js';
import { grainOf, wordsOf, type Job } from './engine.js';

/** Part of a job, whose values lie side by side in the whole job's output. */
export interface Piece {
  readonly job: Job;
  /** The index of its first value in the whole job's output. */
  readonly at: number;
  readonly length: number;
}

/** The rectangle of a job that starts at its stream `stream` and row `row`, and at `position`. */
export function pieceOf(
  job: Job,
  stream: number,
  streams: number,
  row: number,
  rows: number,
  position: bigint,
): Piece {
  const { listed, dimension } = job.sampler;
  const firstStream = job.firstStream + BigInt(stream);
  const entry = listed && (job.entry + (job.layout === 'single' ? row : stream)) % dimension;
  return {
    job: { ...job, firstStream, streams, position, rows, entry },
    at: job.layout === 'planar' ? stream * job.rows + row : row * job.streams + stream,
    length: streams * rows,
  };
}

/**
 * Cuts a job into pieces of at most `maxValues` values, a multiple of four, or of one multivariate
 * value. The pieces of a fixed-width job may run in any order. Those of any other must each be
 * reported to `used` before the next is taken, since it starts where that one ended.
 */
export class Pieces implements Iterable<Piece> {
  readonly #job: Job;
  readonly #maxValues: number;
  #reportedWords = 0;

  constructor(job: Job, maxValues: number) {
    this.#job = job;
    this.#maxValues = maxValues;
  }

  get areIndependent(): boolean {
    return this.#job.sampler.wordsPerValue > 0;
  }

  /** The words that each stream used, once every piece has run. */
  get words(): number {
    return this.#wordsBefore(this.#job.rows);
  }

  used(words: number): void {
    this.#reportedWords += words;
  }

  *[Symbol.iterator](): Iterator<Piece> {
    const job = this.#job;
    const isPlanar = job.layout === 'planar';
    const fitting = (across: number): number => Math.max(1, Math.floor(this.#maxValues / across));
    const width = isPlanar ? fitting(job.rows) : this.#maxValues;
    const grain = grainOf(job.sampler);
    const height = isPlanar ? this.#maxValues : fitting(job.streams * grain) * grain;
    // Streams are the outer loop, so that each piece carries on from the core's bookmark.
    for (let stream = 0; stream < job.streams; stream += width) {
      const streams = Math.min(width, job.streams - stream);
      for (let row = 0; row < job.rows; row += height) {
        const rows = Math.min(height, job.rows - row);
        const position = job.position + BigInt(this.#wordsBefore(row));
        if (position === TWO_TO_64) throw endOfStream();
        yield pieceOf(job, stream, streams, row, rows, position);
      }
    }
  }

  #wordsBefore(row: number): number {
    return this.areIndependent ? wordsOf(this.#job.sampler, row) : this.#reportedWords;
  }
}

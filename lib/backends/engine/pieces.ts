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

/** The rectangle of a job that starts at its stream `stream` and step `step`, and at `position`. */
function pieceOf(
  job: Job,
  stream: number,
  streams: number,
  step: number,
  steps: number,
  position: bigint,
): Piece {
  const { arrayMask, dimension } = job.sampler;
  const firstStream = job.firstStream + BigInt(stream);
  const entry = arrayMask && (job.entry + (job.layout === 'single' ? step : stream)) % dimension;
  return {
    job: { ...job, firstStream, streams, position, steps, entry },
    at: job.layout === 'planar' ? stream * job.steps + step : step * job.streams + stream,
    length: streams * steps,
  };
}

/** Cuts a job into pieces of at most `width` streams by `height` steps. */
export function* cut(
  job: Job,
  width: number,
  height: number,
  wordsBefore = (step: number): number => wordsOf(job.sampler, step),
): Generator<Piece> {
  // Streams are the outer loop, so that each piece carries on from the core's bookmark.
  for (let stream = 0; stream < job.streams; stream += width) {
    const streams = Math.min(width, job.streams - stream);
    for (let step = 0; step < job.steps; step += height) {
      const steps = Math.min(height, job.steps - step);
      const position = job.position + BigInt(wordsBefore(step));
      if (position === TWO_TO_64) throw endOfStream();
      yield pieceOf(job, stream, streams, step, steps, position);
    }
  }
}

/**
 * Cuts a job into pieces of at most `maxValues` values, which must be a multiple of four. A longer
 * multivariate value stays whole. The pieces of a fixed-width job may run in any order. Any other
 * piece starts where the last ended, so that one's words must be passed to `addWords` first.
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
    return this.#wordsBefore(this.#job.steps);
  }

  addWords(words: number): void {
    this.#reportedWords += words;
  }

  [Symbol.iterator](): Iterator<Piece> {
    const job = this.#job;
    const isPlanar = job.layout === 'planar';
    const fitting = (across: number): number => Math.max(1, Math.floor(this.#maxValues / across));
    const width = isPlanar ? fitting(job.steps) : this.#maxValues;
    const grain = grainOf(job.sampler);
    const height = isPlanar ? this.#maxValues : fitting(job.streams * grain) * grain;
    return cut(job, width, height, (step) => this.#wordsBefore(step));
  }

  #wordsBefore(step: number): number {
    return this.areIndependent ? wordsOf(this.#job.sampler, step) : this.#reportedWords;
  }
}

/**
 * Runs `run` on each item, `concurrency` at a time. After a failure no more are started, and it
 * rejects once the running ones have settled.
 */
export async function runConcurrently<Item>(
  items: Iterable<Item>,
  concurrency: number,
  run: (item: Item) => Promise<unknown>,
): Promise<void> {
  const iterator = items[Symbol.iterator]();
  const failures: unknown[] = [];
  const runEach = async (): Promise<void> => {
    for (const item of { [Symbol.iterator]: () => iterator }) await run(item);
  };
  const runs = Array.from({ length: concurrency }, () =>
    runEach().catch((error: unknown) => failures.push(error)),
  );
  await Promise.all(runs);
  if (failures.length > 0) throw failures[0];
}

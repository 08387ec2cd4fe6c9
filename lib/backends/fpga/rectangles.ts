import { checkStillHolds, type FillableArray } from '../../common/arrays.js';
import { wordsOf, type Engine, type Job } from '../engine/engine.js';
import { BUFFER_BYTES, borrowBuffer, copyInTimeSlices, returnBuffer } from '../engine/staging.js';
import { throwIfAborted } from '../../common/errors.js';
import { TASKS_AT_ONCE, type Card } from './card.js';

/** The streams that the kernel writes at once. Fewer take as long, and as much of PCIe. */
export const LANES = 16;
/** With fewer words of each stream, loading its state takes over a quarter of the kernel's time. */
export const FEWEST_WORDS_A_STREAM = 256;

/** Part of a job, from the whole job's stream `stream` and row `row` on. */
interface Rectangle {
  readonly job: Job;
  readonly stream: number;
  readonly row: number;
}

/** Unlike the CPU's pieces, these need not be whole rows or streams, so they can suit the kernel. */
function* rectanglesOf(job: Job): Generator<Rectangle> {
  const { sampler } = job;
  const maxValues = BUFFER_BYTES / sampler.type.bytes;
  const shortest = FEWEST_WORDS_A_STREAM / sampler.wordsPerValue;
  const wanted = job.layout === 'planar' ? job.rows : Math.min(job.rows, shortest);
  const width = Math.min(job.streams, Math.max(1, Math.floor(maxValues / wanted / LANES)) * LANES);
  const height = Math.floor(maxValues / width);
  for (let stream = 0; stream < job.streams; stream += width) {
    const streams = Math.min(width, job.streams - stream);
    const firstStream = job.firstStream + BigInt(stream);
    for (let row = 0; row < job.rows; row += height) {
      const rows = Math.min(height, job.rows - row);
      const position = job.position + BigInt(wordsOf(sampler, row));
      yield { job: { ...job, firstStream, streams, position, rows }, stream, row };
    }
  }
}

/** Where a rectangle lies in the whole job's output: runs of `length` values, `pitch` apart. */
function runsOf(
  whole: Job,
  { job, stream, row }: Rectangle,
): Record<'at' | 'length' | 'pitch', number> {
  const [at, length, pitch] =
    whole.layout === 'planar'
      ? [stream * whole.rows + row, job.rows, whole.rows]
      : [row * whole.streams + stream, job.streams, whole.streams];
  return { at, length: length === pitch ? job.rows * job.streams : length, pitch };
}

/** Fills an array that other threads must not write to, through blocks of `engine`'s own. */
export async function fillThroughRectangles(
  engine: Engine,
  card: Card,
  job: Job,
  out: FillableArray,
  start: number,
  signal: AbortSignal | undefined,
): Promise<number> {
  const { type } = job.sampler;
  const staged: { part: Rectangle; values: FillableArray; filled: Promise<number> }[] = [];
  const check = (): void => {
    throwIfAborted(signal);
    checkStillHolds(out, start + job.rows * job.streams);
  };

  const copyOldest = async (): Promise<void> => {
    const [{ part, values, filled }] = staged.splice(0, 1);
    await filled;
    const { at, length, pitch } = runsOf(job, part);
    for (let from = 0, to = start + at; from < values.length; from += length, to += pitch) {
      await copyInTimeSlices(values.subarray(from, from + length), out, to, check);
    }
    returnBuffer(engine, values.buffer);
  };

  for (const part of rectanglesOf(job)) {
    const length = part.job.rows * part.job.streams;
    const values = type.over(borrowBuffer(engine, length * type.bytes), 0, length);
    const filled = card.fillShared(part.job, values, 0, signal);
    // If an earlier rectangle fails, nobody awaits this one.
    filled.catch(() => undefined);
    if (staged.push({ part, values, filled }) > TASKS_AT_ONCE) await copyOldest();
  }
  while (staged.length > 0) await copyOldest();
  return wordsOf(job.sampler, job.rows);
}

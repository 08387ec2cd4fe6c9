import { loadAddon } from '#platform';
import { checkStillHolds, isShared, type FillableArray } from '../../common/arrays.js';
import { awaitTask, type Addon } from './addon.js';
import { BUFFER_BYTES, hasSharedMemory } from '../engine/buffer-pool.js';
import { isSinglePiece, valuesPerPiece } from '../engine/cost.js';
import {
  BY_TYPE_ID,
  newQueueId,
  type AsyncControl,
  type BackendName,
  type Engine,
  type Job,
} from '../engine/engine.js';
import { Pieces, runConcurrently } from '../engine/pieces.js';
import { RequestWriter, wordsUsed } from '../engine/request.js';
import { fillStaged } from '../engine/staging.js';
import { fillInTimeSlices } from '../engine/time-slices.js';
import { Semaphore } from '../engine/semaphore.js';
import { sharedTable } from './shared-table.js';

/** A task of this many times `valuesPerPiece` takes about 10 ms, so other jobs do not wait long. */
const TASK_SIZE_FACTOR = 25;

/** `shareCount` in native/core/fill.cpp splits one buffer of words among at most this many threads. */
const MAX_THREADS_PER_BUFFER = 8;

/** One is being copied out, one filled, and one waits so that the threads never idle. */
const BUFFERS_PER_QUEUE = 3;

/** Tasks wait here rather than in the addon, so that short ones can overtake and aborted ones leave. */
let taskSemaphore: Semaphore | undefined;

export class NativeEngine implements Engine {
  readonly name: BackendName = 'native';
  readonly kernel: string;
  readonly speed: number;
  readonly addon: Addon;
  protected readonly requests = new RequestWriter();

  constructor(addon: Addon) {
    this.addon = addon;
    this.kernel = addon.kernel;
    this.speed = addon.kernel.startsWith('avx') ? 4 : 2;
  }

  fill(job: Job, out: FillableArray, start: number, threads: number): number {
    const request = this.requests.write(job, start);
    return wordsUsed(this.addon.fill(request, out, job.sampler.table, threads));
  }

  offloads(job: Job, threads: number): boolean {
    // This thread makes plain uniform values in less time than it would spend copying them.
    const isQuickerThanACopy = job.sampler.lawId === BY_TYPE_ID && threads === 1;
    return hasSharedMemory() && !isQuickerThanACopy && !isSinglePiece(this, job);
  }

  mapPairs(
    lawId: number,
    parameter: number,
    from: Uint32Array | Float64Array,
    at: number,
    stride: number,
    out: Float64Array,
    count: number,
  ): void {
    const size = from.BYTES_PER_ELEMENT;
    this.addon.mapPairs(lawId, parameter, from, at * size, stride * size, out, count);
  }

  async fillAsync(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number> {
    checkStillHolds(out, start + job.steps * job.streams);
    if (isShared(out) && (control.queueId || !isSinglePiece(this, job))) {
      return this.#fillShared(job, out, start, control);
    }
    return this.offloads(job, control.threads)
      ? this.#fillThroughBuffers(job, out, start, control)
      : fillInTimeSlices(this, job, out, start, control);
  }

  /** `awaitTask`, once the addon's threads have room for another task. */
  runTask<Result>(
    signal: AbortSignal | undefined,
    isShort: boolean,
    start: (callback: (result: Result) => void) => number,
  ): Promise<Result | number> {
    taskSemaphore ??= new Semaphore(BUFFERS_PER_QUEUE * this.addon.poolThreads);
    return taskSemaphore.run(signal, () => awaitTask(this.addon, signal, start), isShort);
  }

  async #fillShared(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number> {
    const { threads, queueId = newQueueId() } = control;
    const maxValues = TASK_SIZE_FACTOR * valuesPerPiece(this, job) * threads;
    const isPart = control.isPart === true || job.steps * job.streams > maxValues;
    const pieces = new Pieces(job, maxValues);
    await runConcurrently(pieces, pieces.areIndependent ? 2 : 1, async ({ job, at }) => {
      pieces.addWords(
        await this.#fillInOneTask(job, out, start + at, { ...control, queueId, isPart }),
      );
    });
    return pieces.words;
  }

  async #fillThroughBuffers(
    job: Job,
    out: FillableArray,
    start: number,
    control: AsyncControl,
  ): Promise<number> {
    const fitting = BUFFER_BYTES / job.sampler.type.bytes;
    const queueCount = Math.ceil(control.threads / MAX_THREADS_PER_BUFFER);
    const queues = Array.from({ length: queueCount }, newQueueId);
    const threads = Math.floor(control.threads / queueCount);
    const maxValues = Math.min(fitting, TASK_SIZE_FACTOR * valuesPerPiece(this, job) * threads);
    const isPart = control.isPart === true || job.steps * job.streams > maxValues;
    const pieces = new Pieces(job, maxValues);
    let taken = 0;
    await fillStaged(job, out, start, control, {
      pieces,
      concurrency: pieces.areIndependent ? BUFFERS_PER_QUEUE * queueCount : 1,
      fill: async (piece, values) => {
        const task = { ...control, threads, queueId: queues[taken++ % queueCount], isPart };
        pieces.addWords(await this.#fillInOneTask(piece, values, 0, task));
      },
    });
    return pieces.words;
  }

  async #fillInOneTask(
    job: Job,
    out: FillableArray,
    start: number,
    { threads, signal, queueId = 0, isPart }: AsyncControl,
  ): Promise<number> {
    const table = job.sampler.table && (await sharedTable(job.sampler.table, signal));
    const status = await this.runTask<number>(signal, !isPart, (callback) =>
      this.addon.startFill(this.requests.write(job, start), out, table, threads, queueId, callback),
    );
    return wordsUsed(status, signal);
  }
}

export const openNative = (): NativeEngine => new NativeEngine(loadAddon() as Addon);

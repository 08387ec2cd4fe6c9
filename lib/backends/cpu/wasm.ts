import { ARRAY_TYPES, copyValues, type FillableArray } from '../../common/arrays.js';
import { isSinglePiece } from '../engine/cost.js';
import {
  BY_TYPE,
  grainOf,
  hasLargeTable,
  type AsyncControl,
  type Engine,
  type Job,
} from '../engine/engine.js';
import { Pieces } from '../engine/pieces.js';
import { RequestWriter, wordsUsed } from '../engine/request.js';
import { fillInTimeSlices, inTimeSlice } from '../engine/time-slices.js';
import { withUsedEntries } from './used-entries.js';
import type { WasmCall, WasmReply } from './wasm-call.js';
import type { WasmInstance } from './wasm-instance.js';
import { fillOnWorkers } from './worker-fill.js';
import { WorkerPool } from './worker-pool.js';

/** Two words for each value. */
const PAIRS = BY_TYPE[ARRAY_TYPES.uint64.code];

interface Views {
  readonly requests: RequestWriter;
  /** The staging area as each type of array, by code. */
  readonly staging: readonly FillableArray[];
}

function viewsOf({ exports }: WasmInstance): Views {
  const { buffer } = exports.memory;
  return {
    requests: new RequestWriter(buffer, exports.requestAddress()),
    staging: Object.values(ARRAY_TYPES).map((type) =>
      type.over(buffer, exports.stagingAddress(), exports.stagingBytes() / type.bytes),
    ),
  };
}

export class WasmEngine implements Engine {
  readonly name = 'wasm';
  readonly kernel = 'simd128';
  readonly speed = 1;
  readonly instance: WasmInstance;
  readonly #pool: WorkerPool;
  readonly #stagingBytes: number;
  readonly #roomForTable = (words: number): Uint32Array => this.instance.roomForTable(words);
  #views: Views;

  constructor(instance: WasmInstance) {
    this.instance = instance;
    this.#pool = new WorkerPool(instance);
    this.#stagingBytes = instance.exports.stagingBytes();
    this.#views = viewsOf(instance);
  }

  fill(job: Job, out: FillableArray, start: number): number {
    const { sampler } = job;
    const { type, table, lookUp } = sampler;
    const length = job.steps * job.streams;
    // The module holds one table at a time, and its memory never shrinks. So a long alias table is
    // read here: half as fast, but short fills from two in turn gain 6 to 13 times by copying none.
    const looksUpInJs = lookUp && table && (table.length > 16 * length || hasLargeTable(sampler));
    const most = this.#stagingBytes / (looksUpInJs ? PAIRS.type : type).bytes;
    if (length > most) {
      if (length === grainOf(sampler)) return this.#fillLongRow(job, out, start);
      const pieces = new Pieces(job, most);
      for (const piece of pieces) pieces.addWords(this.fill(piece.job, out, start + piece.at));
      return pieces.words;
    }
    if (!looksUpInJs) {
      const used = this.#stage(withUsedEntries(job, this.#roomForTable));
      copyValues(this.#views.staging[type.code], length, out, start);
      return used;
    }
    const used = this.#stage({ ...job, sampler: PAIRS });
    const words = this.#views.staging[ARRAY_TYPES.uint32.code] as Uint32Array;
    lookUp(words, length, table);
    // A copy converts between numbers, but makes no BigInt of one.
    const isBig = type.name.startsWith('Big');
    for (let i = length - 1; isBig && i >= 0; i--) {
      words[2 * i] = words[i];
      words[2 * i + 1] = 0;
    }
    copyValues(isBig ? this.#views.staging[type.code] : words, length, out, start);
    return used;
  }

  /** Fills the staging area, and leaves the views current. */
  #stage(job: Job): number {
    const { instance } = this;
    const { table } = job.sampler;
    if (table) instance.lend(table);
    this.#currentViews().requests.write(job, 0);
    return wordsUsed(instance.exports.fill(instance.lentAddress, table?.byteLength ?? 0));
  }

  /** One multivariate value that the staging area cannot hold. */
  #fillLongRow(job: Job, out: FillableArray, start: number): number {
    const { table, type } = job.sampler;
    const request = new RequestWriter().write(job, 0);
    const call = { name: 'fillLent', request, resultBytes: job.steps * type.bytes, table };
    const { outcome, result } = this.instance.call(call);
    const words = wordsUsed(outcome);
    copyValues(type.over(result), job.steps, out, start);
    return words;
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
    const { staging } = this.#currentViews();
    const values = staging[ARRAY_TYPES.float64.code];
    const size = from.BYTES_PER_ELEMENT;
    const inputs = size === 8 ? values : staging[ARRAY_TYPES.uint32.code];
    const half = inputs.length / 2;
    for (let done = 0, length; done < count; done += length, at += stride * length) {
      length = Math.min(count - done, Math.floor(values.length / 2 / stride) - 1);
      (inputs as Float64Array).set(from.subarray(at, at + stride * length + 1), half);
      this.instance.exports.mapPairs(lawId, parameter, stride * size, length);
      copyValues(values, length, out, done);
    }
  }

  #currentViews(): Views {
    // Views are emptied when the memory grows.
    if (this.#views.requests.words.length === 0) this.#views = viewsOf(this.instance);
    return this.#views;
  }

  fillAsync(job: Job, out: FillableArray, start: number, control: AsyncControl): Promise<number> {
    const { threads, queueId } = control;
    return (queueId ? this.workersFor(threads) > 0 : this.offloads(job, threads))
      ? fillOnWorkers(this, this.#pool, job, out, start, control)
      : fillInTimeSlices(this, job, out, start, control);
  }

  offloads(job: Job, threads: number): boolean {
    return this.workersFor(threads) > 0 && !isSinglePiece(this, job) && !hasLargeTable(job.sampler);
  }

  /** The Web Workers that would serve `threads` now. With none, calls run on this thread. */
  workersFor(threads: number): number {
    return this.#pool.sizeFor(threads);
  }

  /** Makes a short call on a worker, else in a time slice. A `workerId` keeps to one worker. */
  async call(call: WasmCall, control: AsyncControl, workerId = 0): Promise<WasmReply> {
    const { threads, signal, isPart } = control;
    const onWorker = (): Promise<WasmReply | undefined> => this.#pool.call(call, control, workerId);
    const reply =
      this.workersFor(threads) > 0
        ? await this.#pool.semaphore.run(signal, onWorker, !isPart)
        : undefined;
    return reply ?? inTimeSlice(() => this.instance.call(call), signal, !isPart);
  }
}

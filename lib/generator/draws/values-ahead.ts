// Single draws of a distribution. A call into the core costs as much as dozens of values, so one
// that is drawn often has values made ahead. They are tied to positions, and never change a result.
import { TWO_TO_64 } from '../../common/checks.js';
import type { Cursor } from '../cursor.js';
import { modelOf, ownModelOf } from '../../distributions/make.js';
import { KINDS, type Model } from '../../distributions/model.js';
import { REPORTS_WORDS } from '../../backends/engine/request.js';
import { drawInt } from './integers.js';
import { drawNormal } from './normal.js';
import { drawFloat } from './uniform.js';
import { takeWords } from './words-ahead.js';

const MOST_BATCHES = 6;
const LONGEST_BATCH = 1024;
const LAST_WHOLE_BATCH = TWO_TO_64 - (1n << 32n);
const lone = new Float64Array(1);

/** Consecutive values of one model. If it rejects, each is followed by the words that it used. */
class Batch {
  model: Model;
  entries: Float64Array = lone;
  length = 0;
  /** `entries[index]` comes next while the cursor has this `epoch` and `next`. */
  index = 0;
  epoch = -1;
  next = 0;
  taken = 1;

  constructor(model: Model) {
    this.model = model;
  }

  /** Where the value at the cursor would be, or -1. Other draws may have skipped fixed-width ones. */
  indexAt(cursor: Cursor): number {
    if (cursor.epoch !== this.epoch) return -1;
    const skipped = cursor.next - this.next;
    if (skipped === 0) return this.index;
    return this.model.isFixedWidth && (skipped & 1) === 0 ? this.index + (skipped >> 1) : -1;
  }

  take(cursor: Cursor, index: number): number {
    const { isFixedWidth } = this.model;
    takeWords(cursor, isFixedWidth ? 2 : this.entries[index + 1] | 0);
    this.index = index + (isFixedWidth ? 1 : 2);
    this.epoch = cursor.epoch;
    this.next = cursor.next;
    this.taken++;
    return this.entries[index];
  }

  /** The more of the last values were used, the more it makes. */
  refill(cursor: Cursor): void {
    const { float64, isFixedWidth } = this.model;
    const sampler = isFixedWidth ? float64 : { ...float64, kind: float64.kind | REPORTS_WORDS };
    const length = Math.min(this.taken * (isFixedWidth ? 16 : 4), LONGEST_BATCH);
    if (this.entries.length < length) this.entries = new Float64Array(length);
    this.epoch = -1;
    cursor.engine.fill(cursor.job(sampler, length, 'single'), this.entries, 0, 1);
    this.length = length;
    this.taken = 0;
  }

  reuseFor(model: Model): void {
    this.model = model;
    this.epoch = -1;
    this.taken = 1;
  }
}

export class Draws {
  readonly #cursor: Cursor;
  readonly #batches: Batch[] = [];
  #oldest = 0;
  // Finding a model is slow once V8 has seen many kinds of distribution there.
  #latest: unknown;
  #latestModel: Model | undefined;

  constructor(cursor: Cursor) {
    this.#cursor = cursor;
  }

  draw(distribution: unknown): number {
    const cursor = this.#cursor;
    const model =
      (distribution === this.#latest && this.#latestModel) || this.#modelOf(distribution);
    const batches = this.#batches;
    for (let i = 0; i < batches.length; i++) {
      const batch = batches[i];
      if (batch.model !== model) continue;
      const index = batch.indexAt(cursor);
      if (index >= 0 && index < batch.length) return batch.take(cursor, index);
    }
    return this.#drawAnew(model);
  }

  #modelOf(distribution: unknown): Model {
    this.#latest = distribution;
    this.#latestModel = ownModelOf(distribution);
    return this.#latestModel ?? modelOf(distribution);
  }

  #drawAnew(model: Model): number {
    const cursor = this.#cursor;
    const { kind, parameters } = model.float64;
    if (kind === KINDS.normal) return drawNormal(cursor, parameters[0], parameters[1]);
    if (kind === KINDS.integer) return drawInt(cursor, parameters[0], parameters[1]);
    if (kind === KINDS.bernoulli) return Number(drawFloat(cursor) < parameters[0]);

    cursor.checkFree();
    const batch = this.#spentBatch(model);
    if (batch && cursor.position < LAST_WHOLE_BATCH) {
      batch.refill(cursor);
      return batch.take(cursor, 0);
    }
    if (!batch) this.#remember(model);
    cursor.fill(lone, model.float64, 'single', 1);
    return lone[0];
  }

  /** A fixed-width model may have two batches in use, for odd and for even positions. */
  #spentBatch(model: Model): Batch | undefined {
    const cursor = this.#cursor;
    for (const batch of this.#batches) {
      if (batch.model !== model) continue;
      const isAlive = model.isFixedWidth && batch.epoch === cursor.epoch;
      if (!isAlive || batch.indexAt(cursor) >= 0) return batch;
    }
    return undefined;
  }

  #remember(model: Model): void {
    if (this.#batches.length < MOST_BATCHES) {
      this.#batches.push(new Batch(model));
    } else {
      this.#batches[this.#oldest].reuseFor(model);
      this.#oldest = (this.#oldest + 1) % MOST_BATCHES;
    }
  }
}

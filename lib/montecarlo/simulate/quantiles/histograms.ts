// The histograms of a running simulation, one for each output.
import { inTimeSlice } from '../../../backends/engine/time-slices.js';
import { widthOf } from '../shape.js';
import { valuesAs, type Tally, type TrialValues } from '../tally.js';
import { canonical, EMPTY_HISTOGRAM, withValues, type Histogram } from './histogram.js';
import { checkQuantileCount } from './option.js';

/** Adding to a histogram has a fixed cost, of some thousands of values, so rows are buffered. */
const MAX_BUFFERED_ROWS = 2 ** 15;
const MAX_BUFFERED_VALUES = 2 ** 22;
/** The rows that are transposed at once, so that they stay in the CPU's cache. */
const TILE_ROWS = 64;

/** Gives the histogram of an output, by its column. */
export type HistogramOf = (column: number) => Histogram;

export class Histograms {
  readonly probabilities: readonly number[];
  #counted: readonly Histogram[];
  /** Column by column, each with room for `#capacity` rows. */
  #buffer = new Float64Array(0);
  /** False once a snapshot may read the buffer, which can then only be appended to. */
  #isReusable = false;
  #capacity = 0;
  #rows = 0;

  constructor(probabilities: readonly number[], resumed: readonly Histogram[] = []) {
    this.probabilities = probabilities;
    this.#counted = resumed;
  }

  /** `rows` are those that `tally` has gained. */
  async add(
    { shape }: Tally,
    rows: readonly TrialValues[],
    signal: AbortSignal | undefined,
  ): Promise<void> {
    if (shape === undefined) return;
    const width = widthOf(shape);
    checkQuantileCount(this.probabilities, width);
    this.#capacity = Math.min(MAX_BUFFERED_ROWS, Math.floor(MAX_BUFFERED_VALUES / width));
    for (const values of rows.map((each) => valuesAs(shape, each))) {
      for (let at = 0; at < values.length;) {
        if (this.#rows === this.#capacity) await this.flush(signal);
        const count = Math.min(
          TILE_ROWS,
          this.#capacity - this.#rows,
          (values.length - at) / width,
        );
        this.#append(values, at, count, width);
        at += count * width;
      }
    }
  }

  /** Counts the buffered rows, in time slices. */
  async flush(signal: AbortSignal | undefined): Promise<void> {
    if (this.#rows === 0) return;
    const histogramOf = this.#withBuffered();
    const counted: Histogram[] = [];
    while (counted.length * this.#capacity < this.#buffer.length) {
      counted.push(await inTimeSlice(() => histogramOf(counted.length), signal));
    }
    this.#counted = counted;
    this.#rows = 0;
  }

  /** The histograms as they are now, whatever is added later. Each is made when first asked for. */
  snapshot(): HistogramOf {
    this.#isReusable = false;
    const histogramOf = this.#withBuffered();
    const made: Histogram[] = [];
    return (column) => (made[column] ??= canonical(histogramOf(column)));
  }

  #withBuffered(): HistogramOf {
    const [counted, buffer, capacity, rows] = [
      this.#counted,
      this.#buffer,
      this.#capacity,
      this.#rows,
    ];
    return (column) =>
      withValues(
        counted.at(column) ?? EMPTY_HISTOGRAM,
        buffer.subarray(column * capacity, column * capacity + rows),
      );
  }

  #append(values: Float64Array, at: number, count: number, width: number): void {
    if (this.#rows === 0 && !this.#isReusable) {
      this.#buffer = new Float64Array(width * this.#capacity);
      this.#isReusable = true;
    }
    const buffer = this.#buffer;
    for (let column = 0; column < width; column++) {
      const to = column * this.#capacity + this.#rows;
      for (let row = 0; row < count; row++) buffer[to + row] = values[at + row * width + column];
    }
    this.#rows += count;
  }
}

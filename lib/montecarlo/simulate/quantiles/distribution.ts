// Reads quantiles and tail means from a histogram.
import type { Quantile } from '../types.js';
import { lowerEdge, upperEdge } from './grid.js';
import type { Histogram } from './histogram.js';

/** Rounding must not move a rank: 0.07 * 10,000 is 700.0000000000001. It is 2^-50. */
const TOLERANCE = 4 * Number.EPSILON;

/** The empirical distribution of an output, whose values are taken as evenly spread in each bin. */
export class EmpiricalDistribution {
  /** Segment i has the values of ranks `before[i] + 1` to `before[i + 1]`, from `lows[i]` to `highs[i]`. */
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;
  readonly #before: Float64Array;
  /** The sums of the segments before i, and of those from i on. Their difference would cancel. */
  readonly #sumBefore: Float64Array;
  readonly #sumFrom: Float64Array;
  #segments = 0;

  /** `histogram` is not empty. */
  constructor({ grid, edges, counts, zeros, min, atMin, max, atMax }: Histogram) {
    const column = (): Float64Array => new Float64Array(edges.length + 4);
    [this.#lows, this.#highs, this.#before] = [column(), column(), column()];
    [this.#sumBefore, this.#sumFrom] = [column(), column()];

    const minEdge = min === 0 ? NaN : lowerEdge(min, grid);
    const maxEdge = max === 0 || max === min ? NaN : lowerEdge(max, grid);
    let innerZeros = min < 0 && max > 0 ? zeros : 0;
    this.#append(min, min, atMin);
    for (let i = 0; i < edges.length; i++) {
      const edge = edges[i];
      if (edge >= 0) {
        this.#append(0, 0, innerZeros);
        innerZeros = 0;
      }
      const count = counts[i] - (edge === minEdge ? atMin : 0) - (edge === maxEdge ? atMax : 0);
      this.#append(Math.max(edge, min), Math.min(upperEdge(edge, grid), max), count);
    }
    if (max > min) this.#append(max, max, atMax);
    for (let i = this.#segments - 1; i >= 0; i--) {
      this.#sumFrom[i] = this.#sumFrom[i + 1] + this.#countIn(i) * this.#within(i, 0.5);
    }
  }

  get count(): number {
    return this.#before[this.#segments];
  }

  quantile(p: number): Quantile {
    const n = this.count;
    const rank = Math.max(1, Math.ceil((p - TOLERANCE) * n));
    const i = this.#segmentOf(rank);
    const [before, count] = [this.#before[i], this.#countIn(i)];
    const value = this.#within(i, (rank - before - 0.5) / count);

    // The ranks of a 95% interval: the binomial's normal approximation, with (1.96² - 1) / 6 for skew.
    const centre = n * p + 0.5 + 0.4736 * (1 - 2 * p);
    const radius = 1.96 * Math.sqrt(n * p * (1 - p));
    const [lowRank, highRank] = [Math.floor(centre - radius), Math.ceil(centre + radius)];

    // The number of trials in the lower tail. It may end inside a trial, which is then split.
    const below = rank - p * n <= TOLERANCE * n ? rank : p * n;
    const share = (below - before) / count;
    const sumBelow = this.#sumBefore[i] + (below - before) * this.#within(i, share / 2);
    const sumAbove =
      this.#sumFrom[i + 1] + (before + count - below) * this.#within(i, (1 + share) / 2);
    const [min, max] = [this.#lows[0], this.#highs[this.#segments - 1]];
    return {
      p,
      value,
      low: lowRank < 1 ? null : this.#lows[this.#segmentOf(lowRank)],
      high: highRank > n ? null : this.#highs[this.#segmentOf(highRank)],
      meanBelow: clamp(sumBelow / below, min, value),
      meanAbove: below === n ? max : clamp(sumAbove / (n - below), value, max),
    };
  }

  /** How many values are below `limit`. */
  countBelow(limit: number): number {
    const i = this.#firstWhere((at) => this.#highs[at] >= limit);
    if (i === this.#segments || this.#lows[i] >= limit) return this.#before[i];
    const share = (limit - this.#lows[i]) / (this.#highs[i] - this.#lows[i]);
    return this.#before[i] + Math.round(share * this.#countIn(i));
  }

  #append(low: number, high: number, count: number): void {
    if (count === 0) return;
    const i = this.#segments++;
    this.#lows[i] = low;
    this.#highs[i] = high;
    this.#before[i + 1] = this.#before[i] + count;
    this.#sumBefore[i + 1] = this.#sumBefore[i] + count * this.#within(i, 0.5);
  }

  #countIn(i: number): number {
    return this.#before[i + 1] - this.#before[i];
  }

  /** The point a `share` of the way through segment i. */
  #within(i: number, share: number): number {
    return Math.min(this.#lows[i] + (this.#highs[i] - this.#lows[i]) * share, this.#highs[i]);
  }

  #segmentOf(rank: number): number {
    return this.#firstWhere((i) => this.#before[i + 1] >= rank);
  }

  #firstWhere(holds: (segment: number) => boolean): number {
    let [low, high] = [0, this.#segments];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (holds(middle)) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

/** Rounding may take a mean just outside its values. Adding 0 turns -0, which JSON cannot hold, into 0. */
function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high) + 0;
}

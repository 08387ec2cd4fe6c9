// The counts of one output's values, in bounded memory. A histogram is never changed once made.
import {
  coarserOf,
  FINEST,
  fittingGrid,
  isSameGrid,
  lowerEdge,
  MAX_EXACT,
  stepFor,
  type Grid,
} from './grid.js';

/** The occupied bins of a grid, by their lower edges in rising order. */
interface Bins {
  readonly grid: Grid;
  readonly edges: Float64Array;
  readonly counts: Float64Array;
}

/** Ties are common at 0, at a floor and at a cap, so those three are counted exactly. */
interface Ties {
  /** The bins hold every value but these. */
  readonly zeros: number;
  readonly min: number;
  readonly atMin: number;
  readonly max: number;
  readonly atMax: number;
}

export type Histogram = Bins & Ties;

export const EMPTY_HISTOGRAM: Histogram = {
  grid: FINEST,
  edges: /* @__PURE__ */ new Float64Array(0),
  counts: /* @__PURE__ */ new Float64Array(0),
  zeros: 0,
  min: Infinity,
  atMin: 0,
  max: -Infinity,
  atMax: 0,
};

/** Merges two sorted lists of bins on `grid`, which is at least as coarse as both of theirs. */
function mergeOnGrid(grid: Grid, a: Bins, b: Bins): Bins {
  const edgesOf = (bins: Bins): Float64Array =>
    isSameGrid(bins.grid, grid) ? bins.edges : bins.edges.map((edge) => lowerEdge(edge, grid));
  const [ofA, ofB] = [edgesOf(a), edgesOf(b)];
  const edges = new Float64Array(ofA.length + ofB.length);
  const counts = new Float64Array(edges.length);
  let length = 0;
  for (let i = 0, j = 0; i + j < edges.length;) {
    const isFromA = j === ofB.length || (i < ofA.length && ofA[i] <= ofB[j]);
    const edge = isFromA ? ofA[i] : ofB[j];
    if (length === 0 || edge !== edges[length - 1]) edges[length++] = edge;
    counts[length - 1] += isFromA ? a.counts[i++] : b.counts[j++];
  }
  return { grid, edges: edges.subarray(0, length), counts: counts.subarray(0, length) };
}

/** The histogram on the grid that results store. While it is counting, a finer one saves time. */
export function canonical<Given extends Bins>(bins: Given): Given {
  const grid = fittingGrid(bins.edges, bins.grid);
  return isSameGrid(grid, bins.grid)
    ? bins
    : { ...bins, ...mergeOnGrid(grid, bins, EMPTY_HISTOGRAM) };
}

function joinBins(a: Bins, b: Bins): Bins {
  const both = mergeOnGrid(coarserOf(a.grid, b.grid), a, b);
  return both.edges.length > MAX_EXACT ? canonical(both) : both;
}

function joinTies(a: Ties, b: Ties): Ties {
  const [min, max] = [Math.min(a.min, b.min), Math.max(a.max, b.max)];
  return {
    zeros: a.zeros + b.zeros,
    min,
    atMin: (a.min === min ? a.atMin : 0) + (b.min === min ? b.atMin : 0),
    max,
    atMax: (a.max === max ? a.atMax : 0) + (b.max === max ? b.atMax : 0),
  };
}

export function joinHistograms(a: Histogram, b: Histogram): Histogram {
  return { ...joinBins(a, b), ...joinTies(a, b) };
}

const SLOT_BITS = 14;
/** Enough to leave the finest grid at once, so that few values are ever sorted. */
const MAX_MISSES = MAX_EXACT + 128;

/**
 * Finds values' bins in a hash table with linear probing. Sorting the values, or a binary search for
 * each, would take several times as long.
 */
class BinCounter {
  /** The edges of values whose bin was not yet occupied. */
  readonly #misses = new Float64Array(MAX_MISSES);
  readonly #ones = new Float64Array(MAX_MISSES).fill(1);
  /** 1 + an edge's index, or 0. */
  readonly #slots = new Uint16Array(1 << SLOT_BITS);
  readonly #double = new Float64Array(1);
  readonly #words = new Int32Array(this.#double.buffer);
  #missed = 0;

  /** `bins` with `values` added, but for 0 and NaN. */
  add(bins: Bins, values: Float64Array): Bins {
    for (let at = 0; at < values.length;) {
      const { grid, edges } = bins;
      this.#slots.fill(0);
      for (let i = 0; i < edges.length; i++) this.#slots[this.#slotOf(edges[i], edges)] = i + 1;
      bins = { grid, edges, counts: bins.counts.slice() };
      at = this.#count(bins, values, at);
      const missed = this.#misses.subarray(0, this.#missed).sort();
      if (missed.length > 0) bins = joinBins(bins, { grid, edges: missed, counts: this.#ones });
    }
    return bins;
  }

  /** Counts in place, from `at` until the misses are full. Gives the index where it stopped. */
  #count({ grid, edges, counts }: Bins, values: Float64Array, at: number): number {
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    let missed = 0;
    for (; at < values.length && missed < MAX_MISSES; at++) {
      const value = values[at];
      if (!(Math.abs(value) > 0)) continue;
      // This is `lowerEdge`, with the exponent read where the value lies.
      const step = stepFor((words[2 * at + 1] >>> 20) & 0x7ff, grid);
      const edge = Math.floor(value / step) * step;
      const found = this.#slots[this.#slotOf(edge, edges)];
      if (found === 0) this.#misses[missed++] = edge;
      else counts[found - 1]++;
    }
    this.#missed = missed;
    return at;
  }

  /** The slot that has `edge`, or the empty one where it belongs. */
  #slotOf(edge: number, edges: Float64Array): number {
    const slots = this.#slots;
    this.#double[0] = edge;
    const mixed = this.#words[1] ^ Math.imul(this.#words[0], 0x85ebca6b);
    let slot = Math.imul(mixed, 0x9e3779b1) >>> (32 - SLOT_BITS);
    while (slots[slot] !== 0 && edges[slots[slot] - 1] !== edge) {
      slot = (slot + 1) & ((1 << SLOT_BITS) - 1);
    }
    return slot;
  }
}

let counter: BinCounter | undefined;

function tiesIn(values: Float64Array): Ties {
  // prettier-ignore
  let zeros = 0, min = Infinity, atMin = 0, max = -Infinity, atMax = 0;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value === 0) zeros++;
    if (value <= min) {
      atMin = value === min ? atMin + 1 : 1;
      min = value;
    }
    if (value >= max) {
      atMax = value === max ? atMax + 1 : 1;
      max = value;
    }
  }
  // Adding 0 turns -0 into 0.
  return { zeros, min: min + 0, atMin, max: max + 0, atMax };
}

/** `histogram` with `values` added. NaN, which stands for a missing value, is left out. */
export function withValues(histogram: Histogram, values: Float64Array): Histogram {
  const { grid, edges, counts } = (counter ??= new BinCounter()).add(histogram, values);
  return { grid, edges, counts, ...joinTies(histogram, tiesIn(values)) };
}

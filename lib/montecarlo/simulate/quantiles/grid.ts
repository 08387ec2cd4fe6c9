// The bins of a histogram: the intersection of two grids of powers of two. The logarithmic one serves
// heavy tails, and the linear one a narrow peak far from 0. Stored results hold these bins, so they
// never change.
import { exponentAbove, LEAST_EXPONENT, powerOfTwo } from '../exact.js';

/** A coarser grid's edges are edges of every finer one, so counts can move to it exactly. */
export interface Grid {
  /** The logarithmic grid drops this many of the last bits of a double. */
  readonly droppedBits: number;
  /** The linear grid has steps of `2 ** stepExponent`. */
  readonly stepExponent: number;
}

/** Each double has a bin of its own. */
export const FINEST: Grid = { droppedBits: 0, stepExponent: LEAST_EXPONENT };
/** A bin for each power of two. Outputs are below 2^499. */
export const COARSEST: Grid = { droppedBits: 52, stepExponent: 499 };

/** Up to this many different values stay on the finest grid. */
export const MAX_EXACT = 4096;
/** Beyond that, each of the two grids is the finest with at most this many bins occupied. */
const MAX_OCCUPIED = 2048;

/** `2 ** e` at index `e - LEAST_EXPONENT`, subnormal ones included. */
const POWERS = /* @__PURE__ */ Float64Array.from(
  { length: 1 + COARSEST.stepExponent - LEAST_EXPONENT },
  (_, i) => (i < 52 ? Number.MIN_VALUE * powerOfTwo(i) : powerOfTwo(i + LEAST_EXPONENT)),
);

/** The width of the bins for doubles with this exponent field: the finer grid's, but at least an ulp. */
export function stepFor(field: number, { droppedBits, stepExponent }: Grid): number {
  const lastBit = Math.max(field - 1, 0);
  return POWERS[Math.max(lastBit, Math.min(lastBit + droppedBits, stepExponent - LEAST_EXPONENT))];
}

function stepAt(value: number, grid: Grid): number {
  return stepFor(exponentAbove(Math.abs(value)) + 1022, grid);
}

/** Exact: the step is near enough to the value that the quotient cannot underflow. */
export function lowerEdge(value: number, grid: Grid): number {
  const step = stepAt(value, grid);
  return Math.floor(value / step) * step;
}

/** No value in the bin is above this. It is `edge` itself if the bin can hold no other. */
export function upperEdge(edge: number, grid: Grid): number {
  // Just above a negative power of two, doubles are twice as dense as at it.
  const inside = edge < 0 ? edge * (1 - Number.EPSILON / 2) : edge;
  const step = stepAt(inside, grid);
  return step === stepAt(inside, FINEST) ? edge : edge + step;
}

/** Whether few enough bins of the logarithmic grid hold the sorted `values`. */
function fitsLogarithmic(values: Float64Array, droppedBits: number): boolean {
  const grid = { droppedBits, stepExponent: COARSEST.stepExponent };
  let occupied = 0;
  for (let i = 0, last = NaN; i < values.length && occupied <= MAX_OCCUPIED; i++) {
    const edge = lowerEdge(values[i], grid);
    occupied += Number(edge !== last);
    last = edge;
  }
  return occupied <= MAX_OCCUPIED;
}

function fitsLinear(values: Float64Array, stepExponent: number): boolean {
  const step = POWERS[stepExponent - LEAST_EXPONENT];
  let occupied = 0;
  for (let i = 0, last = NaN; i < values.length && occupied <= MAX_OCCUPIED; i++) {
    // A negative quotient may underflow to -0. One that overflows has a bin to itself.
    const index = Math.floor(values[i] / step) || (values[i] < 0 ? -1 : 0);
    occupied += Number(index !== last || Math.abs(index) === Infinity);
    last = index;
  }
  return occupied <= MAX_OCCUPIED;
}

/** A bisection, which first tries `low`, since a grid seldom has to change. */
function leastLevel(low: number, high: number, fits: (level: number) => boolean): number {
  for (let level = low; low < high; level = (low + high) >> 1) {
    if (fits(level)) high = level;
    else low = level + 1;
  }
  return low;
}

/**
 * The grid for the values whose bins on `grid` have these sorted `edges`. It depends on the set of
 * values alone, and not on the order in which they came, so histograms merge exactly.
 */
export function fittingGrid(edges: Float64Array, grid: Grid): Grid {
  if (edges.length <= (grid.droppedBits === 0 ? MAX_EXACT : MAX_OCCUPIED)) return grid;
  return {
    droppedBits: leastLevel(grid.droppedBits, COARSEST.droppedBits, (level) =>
      fitsLogarithmic(edges, level),
    ),
    stepExponent: leastLevel(grid.stepExponent, COARSEST.stepExponent, (level) =>
      fitsLinear(edges, level),
    ),
  };
}

export function coarserOf(a: Grid, b: Grid): Grid {
  return {
    droppedBits: Math.max(a.droppedBits, b.droppedBits),
    stepExponent: Math.max(a.stepExponent, b.stepExponent),
  };
}

export function isSameGrid(a: Grid, b: Grid): boolean {
  return a.droppedBits === b.droppedBits && a.stepExponent === b.stepExponent;
}

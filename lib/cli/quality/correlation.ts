// Pearson's r, Spearman's ρ and Kendall's τ-b, of two equally long samples of words.

export const COEFFICIENTS = ['pearson', 'spearman', 'kendall'] as const;

export type Coefficient = (typeof COEFFICIENTS)[number];

const DIGIT_BITS = 11;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

function pearson(x: Uint32Array, y: Uint32Array): number {
  const n = x.length;
  let [meanX, meanY, xx, yy, xy] = [0, 0, 0, 0, 0];
  for (let i = 0; i < n; i++) {
    meanX += x[i];
    meanY += y[i];
  }
  meanX /= n;
  meanY /= n;
  for (let i = 0; i < n; i++) {
    const dx = x[i] - meanX;
    const dy = y[i] - meanY;
    xx += dx * dx;
    yy += dy * dy;
    xy += dx * dy;
  }
  return xy / Math.sqrt(xx * yy);
}

/** Two columns whose rows move together. */
type Table = readonly [keys: Uint32Array, others: Uint32Array];

/** One stable pass of a radix sort. */
function sortByDigit([keys, others]: Table, [toKeys, toOthers]: Table, shift: number): void {
  const next = new Int32Array(DIGIT_MASK + 2);
  for (let i = 0; i < keys.length; i++) next[((keys[i] >>> shift) & DIGIT_MASK) + 1]++;
  for (let digit = 1; digit <= DIGIT_MASK; digit++) next[digit] += next[digit - 1];
  for (let i = 0; i < keys.length; i++) {
    const to = next[(keys[i] >>> shift) & DIGIT_MASK]++;
    toKeys[to] = keys[i];
    toOthers[to] = others[i];
  }
}

/** Sorts stably into `to`, and overwrites `from`. */
function sort(from: Table, to: Table): void {
  sortByDigit(from, to, 0);
  sortByDigit(to, from, DIGIT_BITS);
  sortByDigit(from, to, 2 * DIGIT_BITS);
}

const pairsAmong = (count: number): number => (count * (count - 1)) / 2;

/** How many pairs of rows agree in both columns, given that such rows are adjacent. */
function tiedPairs(a: Uint32Array, b = a): number {
  let pairs = 0;
  for (let i = 1, earlier = 0; i < a.length; i++) {
    earlier = a[i] === a[i - 1] && b[i] === b[i - 1] ? earlier + 1 : 0;
    pairs += earlier;
  }
  return pairs;
}

/** Turns sorted values into twice their ranks from 0. Ties share their mean, which is then whole. */
function replaceByRanks(sorted: Uint32Array): void {
  for (let first = 0; first < sorted.length;) {
    let last = first;
    while (last + 1 < sorted.length && sorted[last + 1] === sorted[first]) last++;
    for (const rank = first + last; first <= last; first++) sorted[first] = rank;
  }
}

/** The pairs that are strictly out of order. `tree` is room for a Fenwick tree of ranks seen. */
function inversions(doubledRanks: Uint32Array, tree: Uint32Array): number {
  const n = doubledRanks.length;
  let count = 0;
  tree.fill(0);
  for (let i = 0; i < n; i++) {
    const rank = doubledRanks[i] >>> 1;
    let notLarger = 0;
    for (let node = rank; node >= 0; node = (node & (node + 1)) - 1) notLarger += tree[node];
    for (let node = rank; node < n; node |= node + 1) tree[node]++;
    count += i - notLarger;
  }
  return count;
}

/** Holds the memory for samples of one length, which the caller writes to `x` and `y`. */
export class Correlator {
  readonly x: Uint32Array;
  readonly y: Uint32Array;
  readonly #spare: Table;

  constructor(length: number) {
    this.x = new Uint32Array(length);
    this.y = new Uint32Array(length);
    this.#spare = [new Uint32Array(length), new Uint32Array(length)];
  }

  /** Takes O(n log n) time, and overwrites `x` and `y`. A constant sample gives NaN. */
  correlate(): Record<Coefficient, number> {
    const { x, y } = this;
    const [spareX, spareY] = this.#spare;
    const linear = pearson(x, y);

    sort([y, x], [spareY, spareX]);
    replaceByRanks(spareY);
    const tiedInY = tiedPairs(spareY);
    // Ties in x stay in order of y, so the inversions of y are just the discordant pairs.
    sort([spareX, spareY], [x, y]);
    replaceByRanks(x);
    const tiedInX = tiedPairs(x);

    const all = pairsAmong(x.length);
    const untied = all - tiedInX - tiedInY + tiedPairs(x, y);
    const discordant = inversions(y, spareX);
    return {
      pearson: linear,
      spearman: pearson(x, y),
      kendall: (untied - 2 * discordant) / Math.sqrt((all - tiedInX) * (all - tiedInY)),
    };
  }
}

/** A coefficient's standard deviation, for independent samples of `n` values with no ties. */
export function deviationByChance(coefficient: Coefficient, n: number): number {
  return Math.sqrt(coefficient === 'kendall' ? (4 * n + 10) / (9 * n * (n - 1)) : 1 / (n - 1));
}

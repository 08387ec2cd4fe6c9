// The paper's pairwise test (its section 5.1.3), with a p-value added.
import type { Rng } from '../../index.js';
import { COEFFICIENTS, Correlator, deviationByChance, type Coefficient } from './correlation.js';
import { expectedLargest, leastOf, normalTails } from './probability.js';
import type { OnWords, Source } from './source.js';

export type Pair = readonly [bigint, bigint];

export interface LargestCorrelation {
  readonly coefficient: Coefficient;
  /** In absolute value. */
  readonly largest: number;
  /** The mean of `largest` for independent streams. */
  readonly expected: number;
  readonly pair: Pair;
  readonly p: number;
}

const LAST_ID = 2n ** 64n - 1n;

/** Pairs of distinct ids, uniform over all 2^64. They depend on the key alone. */
export function randomPairs(rng: Rng, count: number): Pair[] {
  const chooser = rng.derive('pairs');
  return Array.from({ length: count }, () => {
    const id = chooser.bigint(0n, LAST_ID);
    return [id, id ^ chooser.bigint(1n, LAST_ID)];
  });
}

export function testPairs(
  source: Source,
  pairs: readonly Pair[],
  length: number,
  onWords?: OnWords,
): LargestCorrelation[] {
  const correlator = new Correlator(length);
  const records = COEFFICIENTS.map((coefficient) => ({ coefficient, largest: 0, pair: pairs[0] }));
  for (const pair of pairs) {
    source(pair[0], 1).fill(correlator.x);
    source(pair[1], 1).fill(correlator.y);
    const found = correlator.correlate();
    for (const record of records) {
      const value = found[record.coefficient];
      // A stream that is stuck has no coefficient, and must not pass.
      const size = Number.isNaN(value) ? 1 : Math.abs(value);
      if (size > record.largest) Object.assign(record, { largest: size, pair });
    }
    onWords?.(2 * length);
  }
  const expectedZ = expectedLargest(pairs.length);
  return records.map((record) => {
    const deviation = deviationByChance(record.coefficient, length);
    const p = leastOf(pairs.length, normalTails(record.largest / deviation));
    return { ...record, expected: expectedZ * deviation, p };
  });
}

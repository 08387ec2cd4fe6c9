// The bytes of `Reduction` and `Reduced` in native/core/montecarlo/reduction.h.
import type { Block, OptionTerms } from '../backends/engine/sums.js';

const REQUEST_BYTES = 104;
export const RESULT_BYTES = 56;
const STUDIES = { pi: 0, call: 1, put: 2 };
/** The core counts squares in steps of 2^52. */
const SQUARE_SHIFT = 52n;

/** Of hits, or of payoffs. */
export interface Sums {
  readonly sum: bigint;
  readonly sumOfSquares: bigint;
}

/** What the core works out from an option's terms. A payoff of n in a sum is `floor + n * unit`. */
export interface Valuation {
  readonly floor: number;
  readonly unit: number;
  readonly closedForm: number;
}

export const NO_SUMS: Sums = { sum: 0n, sumOfSquares: 0n };

export function addSums(a: Sums, b: Sums): Sums {
  return { sum: a.sum + b.sum, sumOfSquares: a.sumOfSquares + b.sumOfSquares };
}

/** With no terms, it asks for π's hits. */
export function writeRequest(block: Block, terms: OptionTerms | undefined): Uint8Array {
  const buffer = new ArrayBuffer(REQUEST_BYTES);
  new Int32Array(buffer).set(block.key);
  new BigUint64Array(buffer, 32).set([block.firstStream, block.position, block.words]);
  new Uint32Array(buffer, 56).set([block.streams, STUDIES[terms?.type ?? 'pi']]);
  if (terms) {
    const { spot, strike, rate, volatility, maturity } = terms;
    new Float64Array(buffer, 64).set([spot, strike, rate, volatility, maturity]);
  }
  return new Uint8Array(buffer);
}

export function readResult(bytes: ArrayBuffer): Sums & Valuation {
  const view = new DataView(bytes);
  const wide = (at: number): bigint =>
    view.getBigUint64(at, true) | (view.getBigUint64(at + 8, true) << 64n);
  return {
    sum: wide(0),
    sumOfSquares: wide(16) << SQUARE_SHIFT,
    floor: view.getFloat64(32, true),
    unit: view.getFloat64(40, true),
    closedForm: view.getFloat64(48, true),
  };
}

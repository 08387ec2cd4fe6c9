// What the case studies ask of a back end.
import type { Key } from '../../common/key.js';

/** `words` words of each of `streams` streams. */
export interface Block {
  readonly key: Key;
  readonly firstStream: bigint;
  readonly streams: number;
  readonly position: bigint;
  readonly words: bigint;
}

/** A European option on an asset that pays no dividend. */
export interface OptionTerms {
  type: 'call' | 'put';
  /** The asset's price today, above 0. */
  spot: number;
  strike: number;
  /** Risk-free, a year, continuously compounded: 0.05 is 5%. It may be negative. */
  rate: number;
  /** A year: 0.2 is 20%. */
  volatility: number;
  /** In years. */
  maturity: number;
}

/** Exact totals of discounted payoffs, in multiples of `unit`, which depends only on the terms. */
export interface PayoffSums {
  readonly sum: bigint;
  readonly sumOfSquares: bigint;
  readonly unit: number;
}

/** The sums that a card makes on chip. `undefined` means that the CPU is to do the block. */
export interface CardSums {
  /** Each two words of a stream are a draw. */
  countPiHits(block: Block, signal?: AbortSignal): Promise<bigint | undefined>;
  /** Each word is a path. */
  sumPayoffs(
    block: Block,
    terms: OptionTerms,
    signal?: AbortSignal,
  ): Promise<PayoffSums | undefined>;
}

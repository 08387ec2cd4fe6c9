import type { OptionTerms } from '../backends/engine/sums.js';
import { checkOptions } from '../common/checks.js';
import { cardOf } from '../backends/select.js';
import { formatKey } from '../common/key.js';
import { checkArguments } from '../common/surplus.js';
import { cardRunner } from './card.js';
import { cpuRunner } from './cpu.js';
import { checkStudy, STUDY_OPTIONS, type MonteCarloOptions, type Range } from './study.js';
import type { Sums, Valuation } from './reduction.js';
import { runStudy } from './run.js';
import { checkTerms, TERM_NAMES, warnOfTinyVolatility } from './terms.js';

export const OPTION_FORMAT = 'thundering-option/1';
export const ARITHMETICS = ['float32', 'fixed-point'] as const;

export interface OptionOptions extends MonteCarloOptions, OptionTerms {
  /** The number of prices at maturity to draw, from 1. `first + paths` is at most 2^53 - 1. */
  paths: number;
}

/** Plain JSON, and the same on the native and WASM back ends. */
export interface OptionResult extends OptionTerms {
  format: typeof OPTION_FORMAT;
  /** The mean discounted payoff. */
  price: number;
  /** From the sample's own variance; 0 for a single path. */
  standardError: number;
  /** The Black–Scholes price. */
  closedForm: number;
  paths: number;
  first: number;
  streams: number;
  key: string;
  /** 'fixed-point' from a card, whose last digits differ from the CPU's. */
  arithmetic: 'float32' | 'fixed-point';
  /** Each discounted payoff is `floor + n * unit`. These are the sums of n and n², in decimal. */
  sums: { floor: number; unit: number; sum: string; sumOfSquares: string };
}

/** All that the ranges of one job have in common, besides their key and streams. */
export interface Pricing extends Valuation {
  readonly terms: OptionTerms;
  readonly arithmetic: OptionResult['arithmetic'];
}

const OPTION_OPTIONS = ['paths', ...TERM_NAMES, ...STUDY_OPTIONS];
const WORDS_PER_PATH = 1n;

/** In units. Integers leave nothing to cancel. */
function standardErrorOf({ sum, sumOfSquares }: Sums, paths: number): number {
  const spread = BigInt(paths) * sumOfSquares - sum * sum;
  // Squares are rounded, which can take a spread of almost nothing below 0.
  return paths > 1 && spread > 0n ? Math.sqrt(Number(spread) / (paths - 1)) / paths : 0;
}

export function optionResult(range: Range, pricing: Pricing, sums: Sums): OptionResult {
  const { key, streams, first, count: paths } = range;
  const { terms, arithmetic, floor, unit, closedForm } = pricing;
  return {
    format: OPTION_FORMAT,
    price: floor + (Number(sums.sum) / paths) * unit,
    standardError: standardErrorOf(sums, paths) * unit,
    closedForm,
    ...terms,
    paths,
    first,
    streams,
    key: formatKey(key),
    arithmetic,
    sums: { floor, unit, sum: String(sums.sum), sumOfSquares: String(sums.sumOfSquares) },
  };
}

/** Prices a European call or put in the Black–Scholes model, by drawing prices at maturity. */
export async function priceEuropeanOption(options: OptionOptions): Promise<OptionResult> {
  checkArguments('priceEuropeanOption({ paths, type, spot, … })', arguments, 1);
  const fields = checkOptions(options, OPTION_OPTIONS);
  const terms = checkTerms(fields);
  const study = checkStudy(fields, 'paths');
  warnOfTinyVolatility(terms);
  const { range, signal } = study;
  const cpu = cpuRunner(study, terms);
  const card = cardOf(study.engine);

  // An empty block gives all that depends on the terms alone.
  const empty = { key: range.key, firstStream: 0n, streams: 0, position: 0n, words: 0n };
  const { floor, unit, closedForm } = await cpu.sum(empty, 0);
  const onCard = await card?.sumPayoffs(empty, terms, signal);
  const pricing: Pricing = onCard
    ? { terms, closedForm, arithmetic: 'fixed-point', floor: 0, unit: onCard.unit }
    : { terms, closedForm, arithmetic: 'float32', floor, unit };
  const runner =
    card && onCard
      ? cardRunner((piece) => card.sumPayoffs(piece, terms, signal) as Promise<Sums>)
      : cpu;
  return optionResult(range, pricing, await runStudy(study, WORDS_PER_PATH, runner));
}

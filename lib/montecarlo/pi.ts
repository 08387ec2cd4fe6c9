import { checkOptions } from '../common/checks.js';
import { cardOf } from '../backends/select.js';
import { formatKey } from '../common/key.js';
import { checkArguments } from '../common/surplus.js';
import { cardRunner } from './card.js';
import { cpuRunner } from './cpu.js';
import {
  checkStudy,
  STUDY_OPTIONS,
  type Study,
  type MonteCarloOptions,
  type Range,
} from './study.js';
import { runStudy, type Runner } from './run.js';

export const PI_FORMAT = 'thundering-pi/1';

export interface PiOptions extends MonteCarloOptions {
  /** The number of points, from 1. `first + draws` is at most 2^53 - 1. */
  draws: number;
}

/** Plain JSON, and the same on every back end. */
export interface PiResult {
  format: typeof PI_FORMAT;
  /** `4 * hits / draws`. */
  estimate: number;
  standardError: number;
  /** The points inside the circle. */
  hits: number;
  draws: number;
  first: number;
  streams: number;
  key: string;
}

const PI_OPTIONS = ['draws', ...STUDY_OPTIONS];
const WORDS_PER_DRAW = 2n;

export function piResult({ key, streams, first, count: draws }: Range, hits: number): PiResult {
  return {
    format: PI_FORMAT,
    estimate: (4 * hits) / draws,
    standardError: (4 * Math.sqrt((hits * (draws - hits)) / draws)) / draws,
    hits,
    draws,
    first,
    streams,
    key: formatKey(key),
  };
}

function runnerOf(study: Study): Runner {
  const cpu = cpuRunner(study);
  const card = cardOf(study.engine);
  if (!card) return cpu;
  return cardRunner(async (piece) => {
    const hits = await card.countPiHits(piece, study.signal);
    return hits === undefined ? cpu : { sum: hits, sumOfSquares: 0n };
  });
}

/** Estimates π from the share of random points in a square that lie inside its circle. */
export async function estimatePi(options: PiOptions): Promise<PiResult> {
  checkArguments('estimatePi({ draws, seed, … })', arguments, 1);
  const study = checkStudy(checkOptions(options, PI_OPTIONS), 'draws');
  const { sum } = await runStudy(study, WORDS_PER_DRAW, runnerOf(study));
  return piResult(study.range, Number(sum));
}

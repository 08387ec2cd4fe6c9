import type { FillableArray } from '../../common/arrays.js';
import type { Addon } from '../cpu/addon.js';
import { coded, type CodedError } from '../../common/errors.js';
import type { PayoffSums } from '../engine/sums.js';
import type { FpgaInfo, FpgaStep } from './types.js';

/** Why a call failed. With no step, its arguments are outside the card's limits. */
export interface Problem {
  readonly step?: FpgaStep;
  readonly problem: string;
}

/** What the kernel has reported of this process's jobs. Cycles are summed over the compute units. */
export type CardUsage = Readonly<Record<'words' | 'cycles' | 'runs', bigint>>;

export type CardArguments = [xclbin: string, device: number, timeout: number];
export type KernelInfo = Omit<FpgaInfo, 'xclbin' | 'device'>;
/** A number is a negative status, unless the result is one. */
export type Callback<Result> = (outcome: Result | Problem | number) => void;

type Fill = [request: Int32Array, out: FillableArray, table: Uint32Array | undefined];
/** The mean and sd of float32 normals, or undefined for words. */
type Normal = Float32Array | undefined;
/** The index of the first byte of an array to write, and the number of bytes. */
export type ByteRange = BigUint64Array;
type StreamFill = [block: BigUint64Array, out: FillableArray, range: ByteRange, normal: Normal];
type Task<Result> = [...CardArguments, callback: Callback<Result>];

/**
 * The functions of native/addon/card_calls.cpp and card_streams.cpp. Those that start a task give
 * its id, as `startFill`.
 */
export interface CardAddon extends Addon {
  probeCard(xclbin: string, device: number): Required<Problem>[];
  cardUsage(): CardUsage;
  cardOpen(...args: CardArguments): KernelInfo | Problem;
  cardFill(...args: [...Fill, ...CardArguments]): number | Problem;
  startCardOpen(...args: Task<KernelInfo>): number;
  startCardFill(...args: [...Fill, ...Task<number>]): number;
  startCardPi(block: BigUint64Array, ...args: Task<bigint>): number;
  startCardOption(
    block: BigUint64Array,
    terms: Float64Array,
    ...args: Task<PayoffSums>
  ): number | Problem;

  cardCanScale(normal: Float32Array): boolean;
  cardStreamFill(...args: [...StreamFill, ...CardArguments]): number | Problem;
  startCardStreamFill(...args: [...StreamFill, ...Task<number>]): number;
  /** Makes up to 2 MiB of one stream, which wait in the driver under `id` until they are freed. */
  startCardSegment(
    block: BigUint64Array,
    id: number,
    normal: Normal,
    ...args: Task<number>
  ): number;
  copyCardSegment(
    id: number,
    firstByte: number,
    out: FillableArray,
    range: ByteRange,
  ): Problem | undefined;
  freeCardSegment(id: number): void;
}

export function isProblem(outcome: unknown): outcome is Problem {
  return typeof outcome === 'object' && outcome !== null && 'problem' in outcome;
}

export function unlessProblem<Result>(outcome: Result | Problem): Result {
  if (isProblem(outcome)) throw errorOf(outcome);
  return outcome;
}

export function errorOf({ step, problem }: Problem): CodedError {
  if (!step) return coded('ERR_THUNDERING_RANGE', new RangeError(problem));
  return coded('ERR_THUNDERING_BACKEND', Object.assign(new Error(problem), { step }));
}

/** Whether the card is to blame, and not an abort or an argument. */
export function isCardFailure(error: unknown): error is Error & { step: FpgaStep } {
  return error instanceof Error && 'step' in error;
}

// `--skip`, which lets several commands each write a part of one run.
import { ARRAY_TYPES } from '../../common/arrays.js';
import { samplerFor } from '../../distributions/every-kind.js';
import type { Distribution, FillableArray, RowDistribution, ValueType } from '../../index.js';
import { UsageError } from '../command.js';
import { parseBigint } from '../values.js';

/** How far on the output starts. */
export interface Skip {
  /** Whole words of each stream. */
  readonly words: bigint;
  /** Then 0 to 3 bytes of the next word. Only plain bytes can start inside one. */
  readonly bytes: number;
}

export function parseSkip(
  text: string | undefined,
  type: ValueType,
  distribution: Distribution | RowDistribution | undefined,
): Skip {
  if (text === undefined) return { words: 0n, bytes: 0 };
  const rows = parseBigint('--skip', text);
  if (type === 'bytes' && !distribution) return { words: rows / 4n, bytes: Number(rows % 4n) };
  const arrayType = ARRAY_TYPES[type === 'bytes' ? 'uint8' : type];
  const { wordsPerValue, dimension } = samplerFor(distribution, arrayType);
  // Even for --skip 0, or the first part would have other values than the rest.
  if (wordsPerValue === 0) {
    throw new UsageError(
      `${String(distribution?.kind)} takes a varying number of words, so --skip cannot tell ` +
        'where a row starts: add --fixed-width, to every part of the run',
    );
  }
  return { words: rows * BigInt(wordsPerValue * Math.max(dimension, 1)), bytes: 0 };
}

/** The first chunk must have at least `count` values. */
export async function* dropFirst(
  count: number,
  chunks: AsyncIterable<FillableArray>,
): AsyncIterable<FillableArray> {
  for await (const chunk of chunks) {
    yield chunk.subarray(count);
    count = 0;
  }
}

// Kernels work on rectangles of streams by words. Sums are exact, so these may run in any order.
import type { Block } from '../backends/engine/sums.js';
import type { Range } from './study.js';

/** Opening a stream takes about as long as making this many of its words. */
const WORDS_TO_OPEN = 128;

/** A block is cut into columns before rows, but into none narrower than this. */
const FEWEST_STREAMS = 256;

export function wordsIn(block: Block): bigint {
  return BigInt(block.streams) * block.words;
}

/** The time that a block takes, in words. */
export function costOf(block: Block): number {
  return block.streams * (Number(block.words) + WORDS_TO_OPEN);
}

/**
 * A range's draws. A stream has one draw more if the ragged last row reaches it, and one fewer if
 * the ragged first row starts after it, so the streams fall into at most three runs of equals.
 */
export function blocksOf({ key, streams, first, count }: Range, wordsPerDraw: bigint): Block[] {
  const end = first + count;
  const wordsBefore = (draw: number, stream: number): bigint =>
    (BigInt(draw) / BigInt(streams) + (stream < draw % streams ? 1n : 0n)) * wordsPerDraw;
  const edges = [0, first % streams, end % streams, streams].sort((a, b) => a - b);
  return edges
    .slice(0, -1)
    .map((stream, index) => ({
      key,
      firstStream: BigInt(stream),
      streams: edges[index + 1] - stream,
      position: wordsBefore(first, stream),
      words: wordsBefore(end, stream) - wordsBefore(first, stream),
    }))
    .filter((block) => wordsIn(block) > 0n);
}

/** Takes a piece of about `cost` off the top of `stack`. The next piece carries on its streams. */
export function takePiece(
  stack: Block[],
  cost: number,
  fewestStreams = FEWEST_STREAMS,
): Block | undefined {
  const block = stack.pop();
  if (!block || costOf(block) <= cost) return block;
  const columns = Math.floor(cost / costOf({ ...block, streams: fewestStreams }));
  const streams = Math.min(block.streams, Math.max(1, columns) * fewestStreams);
  if (streams < block.streams) {
    const firstStream = block.firstStream + BigInt(streams);
    stack.push({ ...block, firstStream, streams: block.streams - streams });
  }
  // Even, since a draw of π is two words.
  const words = 2n * BigInt(Math.ceil(cost / streams / 2));
  if (words >= block.words) return { ...block, streams };
  stack.push({ ...block, streams, position: block.position + words, words: block.words - words });
  return { ...block, streams, words };
}

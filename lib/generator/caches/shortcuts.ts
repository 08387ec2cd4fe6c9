// Ways to get words without asking the core to jump to a position.
//
// Without `writeFirstWords`, `derive` and ten floats run at 0.7 of the speed. Without `copyWords`, a clone
// and three floats run at 0.25. Without `seekNearby`, a float at every 100th word runs at 0.16.
import { writeWords } from '../../common/words.js';
import { NEAR_END, type WordBuffer } from '../../distributions/word-buffer.js';

/** JavaScript makes this many words in about the time of one call into the core. */
export const MAX_FIRST_WORDS = 64;

const MAX_SHORT_SEEK = 1024;

/** Fills an empty buffer if it is at the start of stream 0, whose state is the key itself. */
export function writeFirstWords(buffer: WordBuffer, count: number): boolean {
  if (count > MAX_FIRST_WORDS || buffer.origin !== 0n || buffer.firstStream !== 0n) return false;
  writeWords(buffer.key, buffer.words, buffer.start, count);
  return true;
}

/** Gives a new clone, which has room for them, the next `count` words of its original. */
export function copyWords({ words, next }: WordBuffer, clone: WordBuffer, count: number): void {
  for (let i = 0, to = clone.words, at = clone.start; i < count; i++) to[at + i] = words[next + i];
  clone.end += count;
}

/** One short seek between draws suggests more, so this buffers enough words for the next several. */
export function seekNearby(buffer: WordBuffer, position: bigint): boolean {
  if (buffer.end === buffer.start || buffer.origin >= NEAR_END) return false;
  const from = buffer.position;
  const step = Number(position - from);
  if (Math.abs(step) > MAX_SHORT_SEEK) return false;
  buffer.moveTo(step > 0 ? from : position);
  const start = buffer.refill(Math.min(16 * Math.abs(step), 3 * MAX_SHORT_SEEK));
  buffer.next = start + Math.max(step, 0);
  return true;
}

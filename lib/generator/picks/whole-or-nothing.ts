import type { WordBuffer } from '../../distributions/word-buffer.js';

/** Runs `work`, which draws several times, and puts the position back if it throws. */
export function wholeOrNothing<Result>(cursor: WordBuffer, work: () => Result): Result {
  cursor.checkFree();
  const { position } = cursor;
  try {
    return work();
  } catch (error) {
    cursor.moveTo(position);
    throw error;
  }
}

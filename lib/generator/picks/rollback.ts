import type { WordBuffer } from '../../distributions/word-buffer.js';

/** Runs `work`, which draws several times, and puts the position back if it throws. */
export function withRollback<Result>(buffer: WordBuffer, work: () => Result): Result {
  buffer.checkFree();
  // Not `buffer.position`, which would allocate a bigint on every call.
  const { origin, next, start } = buffer;
  try {
    return work();
  } catch (error) {
    buffer.moveTo(origin + BigInt(next - start));
    throw error;
  }
}

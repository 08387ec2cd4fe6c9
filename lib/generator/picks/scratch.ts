// Scratch arrays that picks reuse, since allocating one takes as long as 200 weights do. Each has one
// user at a time, so a weight's getter that makes a pick of its own gets another.
const MAX_KEPT = 2 ** 18;

// A stack of two, since a choice by logits uses two at once.
let spare: Float64Array | undefined;
let nextSpare: Float64Array | undefined;

/** At least `length` entries, which may hold anything. */
export function takeScratch(length: number): Float64Array {
  const scratch = spare;
  spare = nextSpare;
  nextSpare = undefined;
  if (scratch && scratch.length >= length) return scratch;
  return new Float64Array(length > MAX_KEPT ? length : 1 << (32 - Math.clz32(length)));
}

/** It is safe to skip this after an error: the next pick allocates another. */
export function releaseScratch(scratch: Float64Array): void {
  if (scratch.length > MAX_KEPT) return;
  nextSpare = spare;
  spare = scratch;
}

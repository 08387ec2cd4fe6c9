// Memory for word buffers. A typed array takes as long to allocate as hundreds of words take to make,
// and programs make a generator for each task.
//
// Without slabs, `derive` and ten floats run at 0.7 of the speed. Without recycling, `derive` and 250
// normals run at 0.6.
import { NO_WORDS, type WordBuffer } from '../../distributions/word-buffer.js';

/** `capacity` is how many of its `words`, from `start` on, no other buffer uses. */
type WithCapacity = WordBuffer & { capacity: number };

const SLAB_WORDS = 1024;
let slab = NO_WORDS;
let slabUsed = 0;

/** The last buffer to get its first memory. */
let newest: WithCapacity | undefined;
/** The last buffer to take over another's memory. */
let lastRecycler: WithCapacity | undefined;

function assign(buffer: WithCapacity, words: Uint32Array, start: number, capacity: number): void {
  buffer.words = words;
  buffer.start = buffer.next = buffer.end = start;
  buffer.capacity = capacity;
}

/** Makes room for `size` words in an empty buffer. Small buffers share slabs. */
export function reserve(buffer: WithCapacity, size: number): void {
  if (size <= buffer.capacity) return;
  if (buffer.words === NO_WORDS) newest = buffer;
  if (slabUsed + size > slab.length) {
    slab = new Uint32Array(Math.max(size, SLAB_WORDS));
    slabUsed = 0;
  }
  assign(buffer, slab, slabUsed, size);
  slabUsed += size;
}

/**
 * Whether this is the buffer's second refill, and no other has had its first in between. Then
 * generators probably run one after another, and the previous one is finished.
 */
export function shouldRecycle(buffer: WithCapacity): boolean {
  return buffer === newest && buffer.end > buffer.start;
}

/**
 * Moves the memory of `lastRecycler` to an empty buffer, which takes that role. Returns the previous
 * one, which keeps its position, and reserves new memory if it draws again.
 */
export function recycle(buffer: WithCapacity): WordBuffer | undefined {
  const previous = lastRecycler;
  newest = undefined;
  lastRecycler = buffer;
  if (!previous) return undefined;
  previous.moveTo(previous.position);
  assign(buffer, previous.words, previous.start, previous.capacity);
  previous.capacity = 0;
  return previous;
}

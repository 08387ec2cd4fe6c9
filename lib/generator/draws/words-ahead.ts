// A call into the core costs as much as dozens of draws, so single draws share one.
import { ARRAY_TYPES } from '../../common/arrays.js';
import { TWO_TO_64 } from '../../common/checks.js';
import type { Cursor } from '../cursor.js';
import { BY_TYPE } from '../../distributions/distribution.js';
import { endOfStream } from '../../common/errors.js';

const FIRST_BATCH = 24;
const LARGEST_BATCH = 4032;
const GROWTH = 4;
const WORDS = BY_TYPE[ARRAY_TYPES.uint32.code];
const LAST_WHOLE_BATCH = TWO_TO_64 - (1n << 32n);

// First batches are cut from a common slab, since a typed array of its own would double the memory
// of a generator that draws only a few values. Its length is one that no other batch has.
const SLAB_WORDS = 1023;
let slab: Uint32Array = new Uint32Array(0);
let slabUsed = 0;

function batchSize(cursor: Cursor, count: number): number {
  const isFirst = cursor.end === 0;
  const last = cursor.words.length === SLAB_WORDS ? FIRST_BATCH : cursor.end;
  const size = isFirst ? FIRST_BATCH : Math.min(last * GROWTH, LARGEST_BATCH);
  return size >= count ? size : count + (count & 1);
}

function refill(cursor: Cursor, count: number): number {
  cursor.checkFree();
  const { position } = cursor;
  const room = batchSize(cursor, count);
  const size = position < LAST_WHOLE_BATCH ? room : Math.min(room, Number(TWO_TO_64 - position));
  if (size < count) throw endOfStream();

  let { words } = cursor;
  let next = 0;
  if (words.length === SLAB_WORDS || words.length < room) {
    if (room > FIRST_BATCH) {
      words = new Uint32Array(room);
    } else {
      if (slabUsed + room > slab.length) [slab, slabUsed] = [new Uint32Array(SLAB_WORDS), 0];
      [words, next] = [slab, slabUsed];
      slabUsed += room;
    }
  }
  cursor.engine.fill(cursor.job(WORDS, size, 'single', position), words, next, 1);
  cursor.setWordsAhead(position, words, next, next + size);
  return next;
}

/** The index in `cursor.words` of the next `count` words. Read `cursor.words` after this call. */
export function peekWords(cursor: Cursor, count: number): number {
  const { next } = cursor;
  return next + count <= cursor.end ? next : refill(cursor, count);
}

/** The same, and moves past them. */
export function takeWords(cursor: Cursor, count: number): number {
  const at = peekWords(cursor, count);
  cursor.next = at + count;
  return at;
}

import { halves, jumpKey } from '../common/jump.js';
import type { Key } from '../common/key.js';
import { writeWords } from '../common/words.js';
import type { Laws } from '../distributions/laws.js';
import { WordBuffer, type StreamState } from '../distributions/word-buffer.js';

/** V8 keeps a typed array of up to 64 bytes on its heap, where it is quickest to allocate. */
const MIN_REFILL = 16;
const MAX_REFILL = 512;

/** A stream's offset grows by these for each half of its id, as docs/streams.md says. */
const LOW_STEP = 0x9e3779b97f4a7c15n;
const HIGH_STEP = 0x6a09e667f3bcc909n;

/** The key whose stream 0 starts with the words at this stream and position. */
function keyAt({ key, firstStream, position }: StreamState): Key {
  if (firstStream === 0n && position === 0n) return key;
  const moved = jumpKey(key, firstStream, position);
  const [low, high] = halves(firstStream).map(BigInt);
  const offset = BigInt(key[2] >>> 0) + (BigInt(key[3]) << 32n);
  moved.splice(2, 2, ...halves(offset + low * LOW_STEP + high * HIGH_STEP));
  return moved;
}

/** A word buffer that makes its words in JavaScript. */
export class LiteCursor extends WordBuffer {
  /** Each distribution sets its own before it draws. */
  declare laws: Laws;
  /** The generator's state after the last buffered word, in the form of a key. */
  following = new Int32Array(8);

  spawn(key: Key, stream: bigint): LiteCursor {
    return new LiteCursor(key, stream, 0n);
  }

  clone(): LiteCursor {
    const clone = new LiteCursor(this.key, this.firstStream, this.origin);
    clone.following.set(this.following);
    clone.words = this.words.slice(0, this.end);
    clone.next = this.next;
    clone.end = this.end;
    return clone;
  }

  refill(count: number): number {
    const { position, words, next, end, following } = this;
    const size = this.refillSize(position, count, MIN_REFILL, MAX_REFILL);
    if (end === 0) following.set(keyAt(this));
    if (size > words.length) this.words = new Uint32Array(size);
    for (let i = next; i < end; i++) this.words[i - next] = words[i];
    writeWords(following, this.words, end - next, size - (end - next), following);
    this.moveTo(position);
    this.end = size;
    return 0;
  }
}

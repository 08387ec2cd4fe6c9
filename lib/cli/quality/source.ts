import type { Rng } from '../../index.js';

/** Consecutive streams that advance in step. A bank is one. */
export interface WordReader {
  /** Writes the next whole rows, one word of each stream a row. */
  fill(out: Uint32Array): unknown;
}

/** What the tests examine: it opens `count` streams from id `first`, at their start. */
export type Source = (first: bigint, count: number) => WordReader;

/** Told of each further batch of words that a test has examined. */
export type OnWords = (words: number) => void;

const CHUNK_WORDS = 1 << 16;

/** Even a lone stream is a bank here, since only a bank's words come from an FPGA. */
export function sourceOf(rng: Rng): Source {
  return (first, count) => rng.streams({ first, count });
}

/** The words of the first `count` streams, interleaved, in pieces that need not be whole rows. */
export class Interleaved {
  readonly #reader: WordReader;
  readonly #chunk: Uint32Array;
  #taken: number;

  constructor(source: Source, count: number) {
    this.#reader = source(0n, count);
    this.#chunk = new Uint32Array(count * Math.ceil(CHUNK_WORDS / count));
    this.#taken = this.#chunk.length;
  }

  /** The next `words` words. Each piece is valid only until the next. */
  *take(words: number): Generator<Uint32Array> {
    while (words > 0) {
      if (this.#taken === this.#chunk.length) {
        this.#reader.fill(this.#chunk);
        this.#taken = 0;
      }
      const piece = this.#chunk.subarray(this.#taken, this.#taken + words);
      this.#taken += piece.length;
      words -= piece.length;
      yield piece;
    }
  }

  fill(out: Uint32Array): void {
    let at = 0;
    for (const piece of this.take(out.length)) {
      out.set(piece, at);
      at += piece.length;
    }
  }
}

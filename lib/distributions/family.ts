import type { Precision } from './limits.js';
import type { Range, Width } from './model.js';
import type { WordsAhead } from './words-ahead.js';

export interface Kinded {
  readonly kind: string;
}

/** One kind of one-valued distribution, whose parameters are numbers, in the order of `names`. */
export interface Family<Fields extends Kinded> {
  /** The name of its function, and of its law in native/core/distributions. */
  readonly kind: Fields['kind'];
  readonly names: readonly string[];
  /** For the last parameters. */
  readonly defaults?: readonly number[];
  /** For parameters that may be infinite, what the null that JSON makes of them stands for. */
  readonly nulls?: Readonly<Partial<Record<string, number>>>;
  readonly width: Width;
  /**
   * Throws unless the parameters are within their limits, whatever their types say. If it passes
   * the corners of a box of parameters, it must pass all that are within, fractions aside.
   */
  readonly check: (to: Precision, ...parameters: number[]) => void;
  /** Only if it is discrete. Each end is at its most extreme at a corner of such a box. */
  readonly range?: (...parameters: number[]) => Range;
  /** If the core knows it by another name. */
  readonly law?: string;
  /** If the core takes other parameters. They must be finite. */
  readonly toCore?: (to: Precision, ...parameters: number[]) => number[];
  // Each family spells these out, since V8 is several times slower with a name that varies.
  readonly fields: (...parameters: number[]) => Fields;
  readonly draw: (ahead: WordsAhead, fields: Fields) => number;
}

/** Any family. Its `draw` may be given only what its own `fields` made. */
export interface AnyFamily extends Omit<Family<Kinded>, 'draw'> {
  readonly draw: (ahead: WordsAhead, fields: never) => number;
}

/** What a maker tells those who come by way of a name: copies, and the command line. */
export interface Signature {
  readonly kind: string;
  readonly names: readonly string[];
  readonly nulls?: AnyFamily['nulls'];
  /** The parameters that are always lists: of numbers, or of lists of numbers. */
  readonly lists?: Readonly<Partial<Record<string, 'numbers' | 'rows'>>>;
}

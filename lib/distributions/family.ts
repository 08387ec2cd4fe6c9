// What a file of families/ provides. None depends on a back end, so every entry point can import it.
import type { Compiled, Draw, Bounds, Width } from './compiled.js';
import type { Precision } from './limits.js';
import type { WordBuffer } from './word-buffer.js';

export interface Kinded {
  readonly kind: string;
}

/** A kind of one-valued distribution whose parameters are numbers, in the order of `names`. */
export interface NumberFamily<Made extends Kinded> {
  /** The name of its factory, and by default of its law. */
  readonly kind: Made['kind'];
  readonly names: readonly string[];
  /** The default values of the last parameters. */
  readonly defaults?: readonly number[];
  /** JSON writes an infinite parameter as null. This gives, by name, the value that null stands for. */
  readonly nulls?: Readonly<Partial<Record<string, number>>>;
  /** As in `Rules` of common/surplus.ts. */
  readonly refusesArrayFrom?: true;
  /** Gets the first parameter of a call that leaves out the last, and may warn of it. */
  readonly onDefault?: (first: unknown) => void;
  readonly width: Width;
  /**
   * Throws unless the parameters are numbers within their limits. Arrays of parameters are checked
   * by their minima and maxima, so if every combination of those passes, so must all values between
   * them, except where a whole number is needed.
   */
  readonly check: (to: Precision, ...parameters: number[]) => void;
  /** Only if it is discrete. Each bound must be monotonic in each parameter, for the same reason. */
  readonly range?: (...parameters: number[]) => Bounds;
  /** If the core knows it by another name. */
  readonly law?: string;
  /** If the core takes other parameters. It may refuse some that `check` passed. */
  readonly toCore?: (to: Precision, ...parameters: number[]) => number[];
  // Each family writes these out, since V8 is several times slower with computed property names.
  readonly fields: (...parameters: number[]) => Made;
  /** Passes a parameter to the law as `x + 0`, so that -0 acts as 0. */
  readonly draw: (buffer: WordBuffer, fields: Made) => number;
}

/** A family of any kind. Its `draw` must be given only what its own `fields` made. */
export interface AnyNumberFamily extends Omit<NumberFamily<Kinded>, 'draw'> {
  readonly draw: Draw;
}

/** A kind of distribution that takes a list or gives one. */
export interface ListFamily<Made extends Kinded = Kinded> {
  readonly kind: Made['kind'];
  readonly names: readonly string[];
  /** The parameters that are lists: of numbers, or of lists of numbers. */
  readonly lists?: Readonly<Partial<Record<string, 'numbers' | 'rows'>>>;
  /** Checks the parameters, whatever they are, and copies them. */
  readonly compile: (...parameters: never[]) => [Made, Compiled];
}

export type Family = AnyNumberFamily | ListFamily;

import { isRecord } from '../common/checks.js';
import { checkArguments } from '../common/surplus.js';

export interface FillOptions {
  /** From 1, the default, to 256. The values are the same at any count. */
  threads?: number | undefined;
}

export interface AsyncFillOptions extends FillOptions {
  /** Aborting leaves the position where it was. */
  signal?: AbortSignal | undefined;
}

export interface LayoutOption {
  /** 'interleaved', the default, is `out[row * count + s]`; 'planar' is `out[s * rows + row]`. */
  layout?: 'interleaved' | 'planar' | undefined;
}

/**
 * The distribution and the options of a call of `method`, such as `rng.fill`, which `map` may have made.
 * @internal
 */
export function fillArguments(method: string, given: ArrayLike<unknown>): [never, never] {
  // Checking the usual call would take longer than a small fill.
  const count =
    given.length === 3 && (given[2] === undefined || isRecord(given[2]))
      ? 3
      : checkArguments(`${method}(out, distribution, options)`, given, 3, { optional: 2 });
  return [count > 1 ? given[1] : undefined, count > 2 ? given[2] : undefined] as [never, never];
}

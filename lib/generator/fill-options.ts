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
export function fillArguments(method: string, given: ArrayLike<unknown>): [never?, never?] {
  const count = checkArguments(`${method}(out, distribution, options)`, given, 3, { optional: 2 });
  return Array.from(given).slice(1, count) as [never?, never?];
}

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

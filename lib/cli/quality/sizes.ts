/** The default sizes take about a minute in all. Below a `min`, the p-value is not reliable. */
export const SIZES = {
  pairs: { usual: 1000, min: 1, max: 1e6 },
  length: { usual: 250_000, min: 1000, max: 1e8 },
  words: { usual: 1e9, min: 1e6, max: 1e14 },
  matrices: { usual: 10_000, min: 100, max: 1e9 },
  streams: { usual: 64, min: 2, max: 2 ** 20 },
} as const;

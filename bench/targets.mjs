// What `npm run bench -- --against f79d2a9` shows beside each row. None of it is published.

export const BASELINE = 'f79d2a9';

/** The least ratio to the baseline of every rate that is not listed below. */
export const FLOOR = 0.9;

/** @type {Record<string, number>} The least ratios, by a row's name with or without its back end. */
export const LEAST_RATIOS = {
  'fill of uint32, WASM': 1.15,
  'fill of float64, WASM': 1.25,
  'fill of normal(0, 1), WASM': 1.2,
  'fill of exponential(1), WASM': 1.2,
  'fill of gamma(2.5, 1), WASM': 1.1,
  'fill of poisson(100), WASM': 1.5,
  'fill of binomial(1000, 0.3), WASM': 1.5,
  'fill of normal(means, 1), WASM': 1.5,
  'simulate of 20 floats': 1.7,
  'derive(i), then ten floats': 1.7,
  'derive(i), then 250 normals, after 2,000 generators have drawn in turn': 1.5,
  'sample 100 of 1000': 1.5,
  'draw of eight kinds in turn': 1.25,
};

/** @type {Record<string, number>} Upper limits, each in its row's unit. */
export const LIMITS = {
  'the main browser entry': 90,
  "lite's createRng": 8.5,
  'a million live generators': 600,
};

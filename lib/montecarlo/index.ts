export { merge } from './merge.js';
export { priceEuropeanOption, type OptionOptions, type OptionResult } from './option.js';
export { estimatePi, type PiOptions, type PiResult } from './pi.js';
export { BLOCK_SIZE, type MonteCarloOptions, type MonteCarloProgress } from './study.js';
export type { OptionTerms } from '../backends/engine/sums.js';
export { simulate } from './simulate/simulate.js';
export type {
  Model,
  ModelOutputs,
  Quantile,
  QuantileSummary,
  SimulateOptions,
  SimulationProgress,
  SimulationResult,
  SimulationTarget,
  Summary,
} from './simulate/types.js';

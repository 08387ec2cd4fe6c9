export { createRng, restoreRng, type ChoiceOptions, type Rng, type SampleOptions } from './rng.js';
export * from './distributions.js';

export type { ErrorCode } from '../common/errors.js';
export type { Seed } from '../common/key.js';
export type { SeedOptions as RngOptions } from '../generator/seed-options.js';
export type { SavedRng } from '../generator/saved-state.js';

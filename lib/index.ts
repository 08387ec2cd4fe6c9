export { createRng, restoreBank, restoreRng, type RngOptions } from './generator/create.js';
export * from './backends/index.js';
export * from './distributions/families/index.js';
export { fixedWidth, restoreDistribution } from './distributions/every-kind.js';

export type { FillableArray } from './common/arrays.js';
export type { Bank, BankOptions } from './generator/bank.js';
export type { Distribution, RowDistribution } from './distributions/distribution.js';
export type { ErrorCode } from './common/errors.js';
export type { AsyncFillOptions, FillOptions, LayoutOption } from './generator/fill-options.js';
export type { Seed } from './common/key.js';
export type { Chunks, ReaderOptions, ValueType } from './generator/readers/plan.js';
export type { Reader } from './generator/readers/reader.js';
export type { Rng } from './generator/rng.js';
export type { ChoiceOptions, SampleOptions } from './generator/picks/weighted.js';
export type { ShuffledRange } from './generator/picks/shuffled-range.js';
export type { SavedBank, SavedRng } from './generator/saved-state.js';

// The types of the objects that users hold. Each family's own is in its file.
import type { Factory, WithArrays } from './factory.js';
import type * as factories from './families/index.js';

type Factories = (typeof factories)[keyof typeof factories];
type Made = ReturnType<Factories>;
type OfNumbers<Each = Factories> = Each extends Factory<infer Made, never> ? Made : never;

type OneValued<Each = Made> = Each extends unknown
  ? 'isMultivariate' extends keyof Each
    ? never
    : Each
  : never;

/** Frozen and JSON-safe, such as `{ kind: 'normal', mean: 0, sd: 1 }`. A copy works too. */
export type Distribution<Kind extends OneValued['kind'] = OneValued['kind']> = Extract<
  OneValued,
  { kind: Kind }
> & { readonly fixedWidth?: true };

/** One that gives a row of values: it is multivariate, or has arrays of parameters. */
export type RowDistribution =
  Exclude<Made, OneValued> | (WithArrays<OfNumbers> & { readonly fixedWidth?: true });

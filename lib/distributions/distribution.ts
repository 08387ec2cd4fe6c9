// The types of the objects that users hold. Each family's own is in its file.
import type * as makers from './families/index.js';
import type { Listed, Maker } from './maker-type.js';

type Makers = (typeof makers)[keyof typeof makers];
type Made = ReturnType<Makers>;
type OfNumbers<Each = Makers> = Each extends Maker<infer Fields, never> ? Fields : never;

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
  Exclude<Made, OneValued> | (Listed<OfNumbers> & { readonly fixedWidth?: true });

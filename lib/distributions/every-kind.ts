// Functions that take a distribution of any kind, or a copy of one, and so import every family.
import { BY_TYPE, type Sampler } from '../backends/engine/engine.js';
import type { ArrayType } from '../common/arrays.js';
import { checkArguments, STRICT } from '../common/surplus.js';
import { compiledOf } from './brand.js';
import { samplerOf, type Compiled } from './compiled.js';
import type { Distribution, RowDistribution } from './distribution.js';
import * as factories from './families/index.js';
import { atFixedWidth } from './fixed-width.js';
import { toBranded, type Factories } from './from-copy.js';

/** @internal */
export const FACTORIES = factories as unknown as Factories;

/** @internal */
export function compile(distribution: unknown): Compiled {
  return compiledOf(toBranded(FACTORIES, distribution));
}

/**
 * Checks a distribution, and that an array of `type` can hold its values.
 * @internal
 */
export function samplerFor(distribution: unknown, type: ArrayType): Sampler {
  return distribution === undefined ? BY_TYPE[type.code] : samplerOf(compile(distribution), type);
}

/**
 * The same law with other values, each of which takes exactly two words. It can then seek, split
 * across threads and run in a bank. A distribution that is already fixed-width is returned as it is.
 *
 * @example
 * bank.fill(counts, fixedWidth(poisson(4)));
 */
export function fixedWidth<Given extends Distribution | RowDistribution>(
  distribution: Given,
): Given {
  if (arguments.length > 1) checkArguments('fixedWidth(distribution)', arguments, 1);
  const branded = toBranded(FACTORIES, distribution);
  const fixed = atFixedWidth(branded);
  return fixed === branded ? distribution : (fixed as Given);
}

/**
 * Checks a copy of a distribution once, such as one from `JSON.parse` or `postMessage`, and gives
 * the distribution. The copy itself works too, but is checked again at each use.
 *
 * @example
 * const loot = restoreDistribution(JSON.parse(text));
 */
export function restoreDistribution<Given extends Distribution | RowDistribution = Distribution>(
  copy: Given,
): Given;
export function restoreDistribution(copy: unknown): Distribution | RowDistribution;
export function restoreDistribution(copy: unknown): Distribution | RowDistribution {
  if (arguments.length > 1) checkArguments('restoreDistribution(copy)', arguments, 1, STRICT);
  return toBranded(FACTORIES, copy) as Distribution | RowDistribution;
}

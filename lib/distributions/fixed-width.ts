import { checkArguments } from '../common/surplus.js';
import type { Distribution, RowDistribution } from './distribution.js';
import { modelOf, ownForm } from './lookup.js';
import { atFixedWidth } from './mixed.js';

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
  const own = ownForm(distribution);
  const fixed = atFixedWidth(own, modelOf(own));
  return fixed === own ? distribution : (fixed as Given);
}

// Lite's factories, such as `gamma`. Each distribution carries its own draw function
// and laws, so that a user's bundle holds only the laws that it imports.
import { isList } from '../common/checks.js';
import { wrongType } from '../common/errors.js';
import { familyOf } from '../distributions/factory.js';
import type { Family } from '../distributions/family.js';
import type { Laws } from '../distributions/laws.js';
import { FLOAT64 } from '../distributions/limits.js';
import { parametersOf } from '../distributions/parameters.js';
import type { LiteCursor } from './cursor.js';

/** Another bundle's generator may call it, so its number must go up whenever `LiteCursor` changes. */
export const DRAW: unique symbol = /* @__PURE__ */ Symbol.for('thundering.draw/2');

export type LiteDraw = (cursor: LiteCursor, fields: never) => number | Float64Array;

function checkedFields(family: Family, parameters: unknown[]): [fields: object, draw: LiteDraw] {
  if ('compile' in family) {
    const [fields, { draw, drawRow }] = family.compile(...(parameters as never[]));
    return [fields, (draw ?? drawRow) as LiteDraw];
  }
  const j = parameters.findIndex(isList);
  if (j >= 0)
    throw wrongType(family.names[j], "a number (an array needs 'thundering')", parameters[j]);
  family.check(FLOAT64, ...(parameters as number[]));
  return [family.fields(...(parameters as number[])), family.draw];
}

/** A factory for the same family as `full`, with only its last signature: no arrays of parameters. */
export function liteFactory<Given extends unknown[], Made>(
  full: (...given: Given) => Made,
  laws?: Partial<Laws>,
): (...given: Given) => Made {
  const family = familyOf(full);
  return (...given) => {
    const [fields, draw] = checkedFields(family, parametersOf(family, given));
    const value: LiteDraw = (cursor, self) => {
      cursor.laws = laws as Laws;
      return draw(cursor, self);
    };
    return Object.freeze(Object.defineProperty(fields, DRAW, { value })) as Made;
  };
}

// Turns a family into lite's factory, such as `gamma`. Each distribution carries its own draw function
// and laws, so that a user's bundle holds only the laws that it imports.
import { isList } from '../common/checks.js';
import { wrongType } from '../common/errors.js';
import type { Kinded, ListFamily, NumberFamily } from '../distributions/family.js';
import type { Laws } from '../distributions/laws.js';
import { FLOAT64 } from '../distributions/limits.js';
import { parametersOf } from '../distributions/parameters.js';
import type { LiteCursor } from './cursor.js';

/** Another bundle's generator may call it, so its number must go up whenever `LiteCursor` changes. */
export const DRAW: unique symbol = /* @__PURE__ */ Symbol.for('thundering.draw/2');

export type LiteDraw = (cursor: LiteCursor, fields: never) => number | Float64Array;

function withLaws(draw: LiteDraw, laws: Partial<Laws> | undefined): LiteDraw {
  return (cursor, fields) => {
    cursor.laws = laws as Laws;
    return draw(cursor, fields);
  };
}

function drawable<Made extends Kinded>(fields: Made, draw: LiteDraw): Made {
  return Object.freeze(Object.defineProperty(fields, DRAW, { value: draw }));
}

export function factoryOf<Made extends Kinded>(
  family: NumberFamily<Made>,
  laws?: Partial<Laws>,
): (...parameters: unknown[]) => Made {
  const draw = withLaws(family.draw, laws);
  return (...given) => {
    const parameters = parametersOf(family, given) as number[];
    const j = parameters.findIndex(isList);
    if (j >= 0)
      throw wrongType(family.names[j], "a number (an array needs 'thundering')", parameters[j]);
    family.check(FLOAT64, ...parameters);
    return drawable(family.fields(...parameters), draw);
  };
}

export function listFactoryOf<Made extends Kinded>(
  family: ListFamily<Made>,
  laws?: Partial<Laws>,
): (...parameters: unknown[]) => Made {
  return (...given) => {
    const [fields, { draw, drawRow }] = family.compile(...(parametersOf(family, given) as never[]));
    return drawable(fields, withLaws((draw ?? drawRow) as LiteDraw, laws));
  };
}

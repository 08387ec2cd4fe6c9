import * as thundering from 'thundering';
import { DIGESTS } from '../support/row-digests.mjs';

export const ROW_CASES = [...DIGESTS, ['sphere', [3]], ['ball', [32768]]].map(
  ([kind, parameters]) => {
    const distribution = thundering[kind](...parameters);
    const d = distribution.d ?? parameters.at(-1).length;
    return { name: `${kind} of ${d}`, distribution, Type: Float64Array, d };
  },
);

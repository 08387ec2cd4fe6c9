// What the multivariate distributions share.
import { atEntry } from '../common/errors.js';
import type { Compiled } from './compiled.js';

/** native/core/samplers/rows.h has the same limit. */
export const MAX_DIMENSION = 1 << 20;

/** Copies the first `count` entries. `check` must throw for any that is not a valid number. */
export function checkedCopy(
  name: string,
  list: ArrayLike<number>,
  count: number,
  check: (name: string, value: number) => void,
): readonly number[] {
  const copy: number[] = [];
  for (let i = 0; i < count; i++) {
    const value = list[i];
    try {
      check(name, value);
    } catch (error) {
      throw atEntry(error, i, [name]);
    }
    // Adding 0 turns -0, which JSON cannot carry, into 0.
    copy.push(value + 0);
  }
  return Object.freeze(copy);
}

/** The same memory as words, which is how a sampler carries its table. */
export function tableOf(numbers: Float64Array): Uint32Array {
  return new Uint32Array(numbers.buffer);
}

/** The compiled form of a multivariate distribution. By default its law takes no parameters. */
export function compiledRows(
  law: string,
  dimension: number,
  rest: Partial<Pick<Compiled, 'forCore' | 'range' | 'drawRow'>>,
): Compiled {
  return { law, width: 'twoWords', dimension, forCore: () => ({ parameters: [] }), ...rest };
}

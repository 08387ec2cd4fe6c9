import { singleDrawOf, type SingleDraw } from '../backends/cpu/single-draw.js';
import { Brand } from './brand.js';
import { FLOAT64 } from './limits.js';
import { Model, type Blueprint } from './model.js';
import { takeWords } from './words-ahead.js';

const singleDraws = new Map<string, SingleDraw>();

function mixedDraw({ law, forCore }: Blueprint): NonNullable<Blueprint['draw']> {
  const { parameters } = forCore(FLOAT64);
  return (ahead) => {
    let core = singleDraws.get(law);
    if (!core) singleDraws.set(law, (core = singleDrawOf(law)));
    const at = takeWords(ahead, 2);
    return core(ahead.words[at], ahead.words[at + 1], ...parameters);
  };
}

/** `made`, or if it rejects, its like whose attempts come from a mixer that two words seed. */
export function atFixedWidth(made: object, { blueprint }: Model): object {
  if (blueprint.width !== 'byRejection') return made;
  const model = new Model({
    ...blueprint,
    width: 'twoWords',
    ...(blueprint.draw && { draw: mixedDraw(blueprint) }),
  });
  // By descriptors, so that arrays of parameters stay unread.
  const fixedWidth = { enumerable: true, value: true };
  return Brand.onto(
    Object.defineProperties({}, { ...Object.getOwnPropertyDescriptors(made), fixedWidth }),
    model,
  );
}

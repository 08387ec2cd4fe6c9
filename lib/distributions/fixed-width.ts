// The fixed-width form of a distribution that rejects. Two words seed a small generator in the core,
// which supplies all the attempts at one value.
import { brand, compiledOf } from './brand.js';
import type { Compiled, Draw } from './compiled.js';
import type { Law } from './laws.js';
import { FLOAT64 } from './limits.js';
import { takeWords } from './word-buffer.js';

const laws = new Map<string, Law>();

function fixedWidthDraw({ law: name, forCore }: Compiled): Draw {
  const { parameters } = forCore(FLOAT64);
  return (buffer) => {
    let law = laws.get(name);
    if (!law) laws.set(name, (law = buffer.laws.atFixedWidth(name)));
    const at = takeWords(buffer, 2);
    return law(buffer.words[at], buffer.words[at + 1], ...parameters);
  };
}

/** Returns its argument if that is fixed-width already. */
export function atFixedWidth(branded: object): object {
  const compiled = compiledOf(branded);
  if (compiled.width !== 'byRejection') return branded;
  // Copied by descriptors, so as not to run the lazy getters of arrays of parameters.
  const fixedWidth = { enumerable: true, value: true };
  const descriptors = { ...Object.getOwnPropertyDescriptors(branded), fixedWidth };
  return brand(Object.defineProperties({}, descriptors), {
    ...compiled,
    width: 'twoWords',
    draw: compiled.draw && fixedWidthDraw(compiled),
    drawRow: undefined,
    latestSampler: undefined,
  });
}

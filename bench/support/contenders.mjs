// Our side of a race, on each back end.
import * as main from 'thundering';
import * as montecarlo from 'thundering/montecarlo';
import { BACKENDS, open } from './backends.mjs';
import { isWanted } from './race.mjs';

/** @import { Contender, Library, Race } from './types.js' */
/** @typedef {(rng: main.Rng, library: Library, backend: main.BackendName) => Contender} Make */

const library = { ...main, ...montecarlo };

/**
 * A race on each back end.
 * @param {{ work: string, values: number, ours: Make, peers?: Race['peers'] }} row
 * @param {string} [only] One back end's label.
 * @returns {Race[]}
 */
export function onBackends({ work: name, values, ours, peers = {} }, only) {
  return BACKENDS.flatMap(({ backend, label }) => {
    const work = `${name}, ${label}`;
    if (!isWanted(work) || (only && only !== label)) return [];
    return { work, values, ours: ours(open(backend), library, backend), peers };
  });
}

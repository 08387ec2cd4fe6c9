// A map whose every tile has a generator seeded by its coordinates. It gives the map's worth.
import seedrandom from 'seedrandom';
import { privateCopy } from '../support/race.mjs';

const SIDE = 24;

/** @param {import('thundering').Rng} world @param {number} left @param {number} side */
function ours(world, left, side) {
  let worth = 0;
  for (let y = 0; y < side; y++) {
    for (let x = left; x < left + side; x++) {
      const tile = world.derive(`${x},${y}`);
      const height = tile.float();
      const trees = tile.int(0, 5);
      worth += height + trees + (tile.bool(0.05) ? 10 : 0);
    }
  }
  return worth;
}

/** @param {(seed: string) => seedrandom.PRNG} make @param {number} left @param {number} side */
function theirs(make, left, side) {
  let worth = 0;
  for (let y = 0; y < side; y++) {
    for (let x = left; x < left + side; x++) {
      const tile = make(`42:${x},${y}`);
      const height = tile.double();
      const trees = Math.floor(6 * tile.double());
      worth += height + trees + (tile.double() < 0.05 ? 10 : 0);
    }
  }
  return worth;
}

/**
 * Each run makes the next map to the east.
 * @template Source
 * @param {(source: Source, left: number, side: number) => number} makeMap
 * @param {Source} source
 */
function walk(makeMap, source) {
  const copy = privateCopy(makeMap);
  let left = 0;
  return () => copy(source, (left += SIDE), SIDE);
}

/** @type {import('./program.js').Program} */
export default {
  name: 'tile map',
  values: SIDE * SIDE,
  ours: (rng) => walk(ours, rng),
  peers: {
    'seedrandom alea': walk(theirs, seedrandom.alea),
    'seedrandom xor128': walk(theirs, seedrandom.xor128),
  },
};

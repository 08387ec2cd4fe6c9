import stdlibSample from '@stdlib/random-sample';
import stdlibShuffle from '@stdlib/random-shuffle';
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';
import { categorical } from 'thundering';
import { BACKENDS, open } from '../support/backends.mjs';
import { fillByAlias, scan } from '../support/formulas.mjs';
import { u } from '../support/peer-generator.mjs';
import { LENGTH, mapValues, privateCopy, race, repeated } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';

const pure = xoroshiro128plus(42);
// These two accept no other generator than stdlib's own.
const shuffle = stdlibShuffle.factory({ seed: 42, copy: 'none' });
const sample = stdlibSample.factory({ seed: 42 });
const targets = [{ atLeast: 1 }];

/** @param {number} length */
const indices = (length) => Array.from({ length }, (_, i) => i);

/** They rise with the index, and sum to 1 as stdlib needs. @param {number} length */
const chances = (length) => indices(length).map((i) => (2 * (i + 1)) / (length * (length + 1)));

/**
 * @param {{ length: number, [index: number]: number }} items
 * @param {(max: number) => number} upTo
 */
function fisherYates(items, upTo) {
  for (let i = items.length - 1; i > 0; i--) {
    const j = upTo(i);
    const item = items[j];
    items[j] = items[i];
    items[i] = item;
  }
  return items;
}

/** @param {number[]} items @param {number} size */
function plainWithReplacement(items, size) {
  const picked = new Array(size);
  for (let i = 0; i < size; i++) picked[i] = items[Math.floor(items.length * u())];
  return picked;
}

/** @param {number[]} items @param {number} size */
function plainDistinct(items, size) {
  const pool = items.slice();
  const picked = new Array(size);
  for (let i = 0; i < size; i++) {
    const j = i + Math.floor((pool.length - i) * u());
    picked[i] = pool[j];
    pool[j] = pool[i];
  }
  return picked;
}

/** @param {number[]} items @param {number} size @param {number[]} weights @param {boolean} replace */
function plainWeighted(items, size, weights, replace) {
  if (replace && size > items.length) {
    return fillByAlias(new Array(size), weights).map((index) => items[index]);
  }
  const left = replace ? weights : weights.slice();
  const picked = new Array(size);
  for (let i = 0; i < size; i++) {
    const index = scan(left);
    picked[i] = items[index];
    if (!replace) left[index] = 0;
  }
  return picked;
}

async function* shuffles() {
  const rng = open('native');
  const many = indices(LENGTH);
  const exact = (/** @type {number} */ max) => uniformInt(pure, 0, max);
  const scaled = (/** @type {number} */ max) => Math.floor((max + 1) * u());
  for (const items of [many, indices(52), Int32Array.from(many), Float64Array.from(many)]) {
    const [pureLoop, plainLoop] = [privateCopy(fisherYates), privateCopy(fisherYates)];
    const times = Math.floor(LENGTH / items.length);
    yield* race({
      work: `shuffle, ${items.constructor.name} of ${items.length}`,
      values: times * items.length,
      ours: repeated(times, () => rng.shuffle(items)),
      peers: {
        stdlib: repeated(times, () => shuffle(items)),
        'pure-rand': repeated(times, () => pureLoop(items, exact)),
        'a plain loop': repeated(times, () => plainLoop(items, scaled)),
      },
      targets,
    });
  }
}

/** @param {number} size @param {number} length @param {boolean} replace @param {boolean} isWeighted */
function samples(size, length, replace, isWeighted) {
  const items = indices(length);
  const weights = isWeighted ? chances(length) : undefined;
  const times = Math.ceil(1000 / size);
  const options = { size, replace, ...(weights && { probs: weights }) };
  const unweighted = replace ? plainWithReplacement : plainDistinct;
  const peers = mapValues(
    {
      stdlib: () => sample(items, options),
      'a plain loop': () =>
        weights ? plainWeighted(items, size, weights, replace) : unweighted(items, size),
    },
    (work) => repeated(times, work),
  );
  const how = `${replace ? 'with' : 'without'} replacement${weights ? ', weighted' : ''}`;
  return race(
    ...BACKENDS.map(({ backend, label }) => {
      const rng = open(backend);
      return {
        work: `sample ${size} of ${length}, ${how}, ${label}`,
        values: times * size,
        ours: repeated(times, () => rng.sample(items, size, { replace, weights })),
        peers,
        targets: [{ atLeast: 1, peers: ['stdlib'] }],
      };
    }),
  );
}

function categoricalFills() {
  const [items, probs, out] = [indices(1000), chances(1000), new Int32Array(LENGTH)];
  const peers = {
    stdlib: () => sample(items, { size: LENGTH, probs }),
    'a plain alias table': () => fillByAlias(out, probs),
  };
  const races = BACKENDS.map(({ backend, label }) => {
    const rng = open(backend);
    return {
      work: `categorical of 1000, its table and an int32 fill, ${label}`,
      values: LENGTH,
      ours: () => rng.fill(out, categorical(probs)),
      peers,
      targets,
    };
  });
  return race(...checkRaces(races));
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Shuffles and samples, with set-up counted on both sides',
  async *run() {
    yield* shuffles();
    yield* categoricalFills();
    for (const replace of [false, true]) {
      yield* samples(3, 10, replace, true);
      for (const isWeighted of [false, true]) {
        yield* samples(replace ? 10_000 : 100, 1000, replace, isWeighted);
      }
    }
  },
};

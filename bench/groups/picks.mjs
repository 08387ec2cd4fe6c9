import stdlibSample from '@stdlib/random-sample';
import stdlibShuffle from '@stdlib/random-shuffle';
import { createRng } from 'thundering';
import { onBackends } from '../support/contenders.mjs';
import { u } from '../support/libraries.mjs';
import { loop, mapValues, privateCopy, race } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';

// These two accept no other generator than stdlib's own.
const shuffle = stdlibShuffle.factory({ seed: 42, copy: 'none' });
const sample = stdlibSample.factory({ seed: 42 });

/** @param {ArrayLike<number>} weights @param {number} chance */
function scan(weights, chance) {
  let total = 0;
  for (let i = 0; i < weights.length; i++) total += weights[i];
  let rest = total * chance;
  let index = 0;
  while (index < weights.length - 1 && (rest -= weights[index]) >= 0) index++;
  return index;
}

/** @param {Float32Array} logits @param {Float64Array} weights Overwritten. */
function softmax(logits, weights) {
  let largest = -Infinity;
  for (let i = 0; i < logits.length; i++) if (logits[i] > largest) largest = logits[i];
  for (let i = 0; i < logits.length; i++) weights[i] = Math.exp(logits[i] - largest);
  return weights;
}

/** Shuffles so many places at the front. @param {number[]} items @param {number} size @param {() => number} random */
function fisherYates(items, size, random) {
  for (let i = 0; i < size; i++) {
    const j = i + Math.floor((items.length - i) * random());
    const item = items[j];
    items[j] = items[i];
    items[i] = item;
  }
  return items;
}

/**
 * @param {string} work
 * @param {number} length Of `items`, `weights` and `logits`, which the expressions may use.
 * @param {string} ours
 * @param {Record<string, string>} peers
 */
function picks(work, length, ours, peers) {
  const items = Array.from({ length }, (_, i) => i);
  // They sum to 1, as stdlib needs.
  const weights = items.map((i) => (2 * (i + 1)) / (length * (length + 1)));
  const arrays = {
    items,
    weights,
    logits: Float32Array.from(weights, Math.log),
    scratch: new Float64Array(length),
  };
  const out = new Float64Array(Math.ceil(2 ** (length > 1000 ? 21 : 15) / length));
  const helpers = () => mapValues({ scan, softmax, fisherYates }, privateCopy);
  return onBackends({
    work,
    values: out.length,
    ours: (rng) => loop(out, `rng.${ours}`, { ...arrays, rng }),
    peers: mapValues(peers, (pick) =>
      loop(out, pick, { ...arrays, ...helpers(), u, shuffle, sample }),
    ),
  });
}

function* rows() {
  for (const length of [5, 1000]) {
    const peers = { 'a plain scan': 'items[scan(weights, u())]' };
    yield picks(`choice from ${length} weights`, length, 'choice(items, { weights })', peers);
  }
  for (const length of [5, 100_000]) {
    const peers = { 'a softmax on Math.exp': 'items[scan(softmax(logits, scratch), u())]' };
    yield picks(`choice from ${length} float32 logits`, length, 'choice(items, { logits })', peers);
  }
  for (const length of [52, 65536]) {
    yield picks(`shuffle of ${length}`, length, 'shuffle(items)[0]', {
      stdlib: 'shuffle(items)[0]',
      'a plain loop': 'fisherYates(items, items.length - 1, u)[0]',
    });
  }
  yield picks('sample 100 of 1000', 1000, 'sample(items, 100)[0]', {
    stdlib: 'sample(items, { size: 100, replace: false })[0]',
    'a plain loop': 'fisherYates(items.slice(), 100, u).slice(0, 100)[0]',
  });
  for (const [size, length, replace] of [
    [3, 10, false],
    [100, 1000, false],
    [10_000, 1000, true],
  ]) {
    const work = `sample ${size} of ${length} by weights${replace ? ', with replacement' : ''}`;
    yield picks(
      work,
      Number(length),
      `sample(items, ${size}, { replace: ${replace}, weights })[0]`,
      {
        stdlib: `sample(items, { size: ${size}, replace: ${replace}, probs: weights })[0]`,
      },
    );
  }
}

/** The cost of a page does not depend on n, so its peer is the cost of making a generator. */
function shuffledPages() {
  const out = new Float64Array(1000);
  return onBackends({
    work: 'a page of 20 from shuffledRange(1e9), with its making',
    values: out.length,
    ours: (rng) => loop(out, 'rng.shuffledRange(1e9).slice(20 * i, 20 * i + 20)[0]', { rng }),
    peers: { 'our derive(i)': loop(out, 'rng.derive(i) ? 1 : 0', { rng: createRng(42) }) },
  });
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Choices, shuffles and samples, in calls a second, with set-up counted on both sides',
  async *run() {
    for (const races of rows()) yield* race(...checkRaces(races));
    if ('shuffledRange' in createRng(42)) yield* race(...shuffledPages());
  },
};

// The bootstrap's standard error of a mean.
import { uniformInt } from 'pure-rand/distribution/uniformInt';
import { integer } from 'thundering';
import { d3, pure } from '../support/libraries.mjs';
import { u } from '../support/peer-generator.mjs';
import { mapValues, privateCopy } from '../support/race.mjs';

const DATA = Float64Array.from({ length: 1000 }, (_, i) => Math.sqrt(i));
const RESAMPLES = 100;

/** @param {import('thundering').Rng} rng @param {typeof integer} between @param {Float64Array} data */
function ours(rng, between, data) {
  const indices = new Int32Array(data.length);
  const anyIndex = between(0, data.length - 1);
  return () => {
    rng.fill(indices, anyIndex);
    let sum = 0;
    for (let i = 0; i < data.length; i++) sum += data[indices[i]];
    return sum / data.length;
  };
}

/** @param {() => number} anyIndex @param {Float64Array} data */
function theirs(anyIndex, data) {
  return () => {
    let sum = 0;
    for (let i = 0; i < data.length; i++) sum += data[anyIndex()];
    return sum / data.length;
  };
}

/** @param {() => number} resampledMean */
const standardError = (resampledMean) => () => {
  const means = Array.from({ length: RESAMPLES }, resampledMean);
  const centre = means.reduce((sum, mean) => sum + mean) / RESAMPLES;
  return Math.sqrt(means.reduce((sum, mean) => sum + (mean - centre) ** 2, 0) / (RESAMPLES - 1));
};

const INDICES = {
  'a formula': () => Math.floor(DATA.length * u()),
  'd3-random': d3.int(DATA.length),
  'pure-rand': () => uniformInt(pure, 0, DATA.length - 1),
};

/** @type {import('./program.js').Program} */
export default {
  name: 'bootstrap',
  values: RESAMPLES * DATA.length,
  ours: (rng) => standardError(privateCopy(ours)(rng, integer, DATA)),
  peers: mapValues(INDICES, (anyIndex) => standardError(privateCopy(theirs)(anyIndex, DATA))),
};

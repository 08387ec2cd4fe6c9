import { onBackends } from '../support/contenders.mjs';
import { d3, formulas, stdlibMakers, u, z } from '../support/libraries.mjs';
import * as programs from '../support/programs.mjs';
import { mapValues, privateCopy, race } from '../support/race.mjs';
import { checkSameLaw } from '../support/same-law.mjs';

/** @import { Program, Source } from '../support/programs.mjs' */

const STEPS = 10_000;
const CHECKED_RUNS = 100;

// A peer sets a sampler up once and scales its values. V8 inlines these, as if written in place.
const [d3Normal, d3Exponential, d3Gamma] = [d3.normal(), d3.exponential(1), d3.gamma(3)];
const stdlibGamma = stdlibMakers.gamma(3, 1);
const normal = (mean = 0, sd = 1) => mean + sd * z();

/** @type {Record<string, Partial<Source>>} */
const PEERS = {
  'a formula': { float: u, exponential: formulas.exponential },
  stdlib: { float: u, int: formulas.int, normal, gamma: (_, scale = 1) => scale * stdlibGamma() },
  'd3-random with stdlib': { normal, gamma: (_, scale = 1) => scale * d3Gamma() },
  'd3-random': {
    float: u,
    normal: (mean = 0, sd = 1) => mean + sd * d3Normal(),
    exponential: (rate = 1) => d3Exponential() / rate,
    gamma: (_, scale = 1) => scale * d3Gamma(),
  },
};

/** @type {[work: string, program: Program, ...peers: string[]][]} */
const ROWS = [
  ['a random walk', programs.walk, 'stdlib', 'd3-random'],
  ['a Metropolis sampler', programs.metropolis, 'stdlib', 'd3-random'],
  ['a queue', programs.queue, 'a formula', 'd3-random'],
  ['a Gillespie simulation', programs.gillespie, 'a formula', 'd3-random'],
  ['a Gibbs sampler', programs.gibbs, 'stdlib', 'd3-random', 'd3-random with stdlib'],
  ['a normal now and then', programs.claims, 'stdlib', 'd3-random'],
  ['normals between ints', programs.shocks, 'stdlib'],
  ['agents that take turns', programs.agents],
];

/** @param {unknown} run */
const outcomes = (run) => Array.from({ length: CHECKED_RUNS }, /** @type {() => number} */ (run));

/** @type {import('../support/types.js').Group} */
export default {
  about: 'The whole programs of bench/support/programs.mjs, in steps a second',
  async *run() {
    for (const [work, program, ...names] of ROWS) {
      const ours = (/** @type {Partial<Source>} */ rng) =>
        privateCopy(program).bind(null, /** @type {Source} */ (rng), STEPS);
      const peers = Object.fromEntries(names.map((name) => [name, ours(PEERS[name])]));
      const races = onBackends({ work, values: STEPS, ours, peers });
      for (const { ours, peers } of races)
        checkSameLaw(work, mapValues({ ours, ...peers }, outcomes));
      yield* race(...races);
    }
  },
};

import { onBackends } from '../support/contenders.mjs';
import { d3 } from '../support/libraries.mjs';
import { LAWS, makerOf, peersOf, randomParameters, withX } from '../support/laws.mjs';
import { compile, loop, race } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';

const out = new Float64Array(8192);

/** @param {string} call @param {[number, number]} range */
function changing(call, range) {
  const reals = randomParameters(out.length, ...range);
  const xs = /^(int|hypergeometric)\(/.test(call) ? reals.map(Math.floor) : reals;
  return onBackends({
    work: `${call}, x from ${range.join(' to ')}`,
    values: out.length,
    ours: (rng) => loop(out, `+rng.${withX(call, 'xs[i]')}`, { rng, xs }),
    peers: peersOf(call, out, xs),
  });
}

/** @param {string} name */
const fixed = (name) =>
  onBackends({
    work: `draw of ${name}`,
    values: out.length,
    ours: (rng, library) => loop(out, 'rng.draw(law)', { rng, law: makerOf(library, name)() }),
    peers: peersOf(name, out),
  });

const KINDS = [
  ...['uniform(0, 5)', 'normal(0, 1)', 'bool(0.3)', 'exponential(1)'],
  ...['geometric(0.1)', 'cauchy(0, 1)', 'poisson(3)', 'gamma(2.5, 1)'],
];

/** One call site sees them all, as in a model that is read from a file. */
function manyKinds() {
  const samplers = KINDS.map((call) => compile(`d3.${call}`, { d3 }));
  return onBackends({
    work: 'draw of eight kinds in turn',
    values: out.length,
    ours: (rng, library) =>
      loop(out, 'rng.draw(laws[i & 7])', {
        rng,
        laws: KINDS.map((call) => makerOf(library, call)()),
      }),
    peers: { 'd3-random': loop(out, 'samplers[i & 7]()', { samplers }) },
  });
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Single draws: methods with a new x at each call, then `draw` of a distribution made once',
  async *run() {
    for (const { call, range } of LAWS)
      if (range) yield* race(...checkRaces(changing(call, range)));
    for (const { name } of LAWS) yield* race(...checkRaces(fixed(name)));
    yield* race(...checkRaces(manyKinds()));
  },
};

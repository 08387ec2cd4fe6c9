// The distributions and fills that the groups share.
import { createRng, uniform } from 'thundering';
import { d3, formulas, pureRand, stdlib, stdlibMakers } from './libraries.mjs';
import { fillLoops, floatDraws, wordDraws } from './peers.mjs';
import { compile, LENGTH, loop } from './race.mjs';

/** @import { Work } from './types.js' */
/** @typedef {typeof import('thundering')} Main */

/**
 * @typedef {object} Fill
 * @property {string} name
 * @property {(rng: import('thundering').Rng, library: Main) => Work} fill Ours.
 * @property {() => Record<string, Work>} peers Loops over the JavaScript peers.
 * @property {string | undefined} [numpy] A call on a NumPy generator.
 */

/**
 * A call; x where it is fixed; the range of x where it is new at each draw; and NumPy's fill.
 * @type {[call: string, x: number, range?: [number, number] | undefined, numpy?: string][]}
 */
const TABLE = [
  ['normal(x, 1)', 0, [1, 41], 'standard_normal(out=out)'],
  ['exponential(x)', 1, [1, 41], 'standard_exponential(out=out)'],
  ['int(1, x)', 6, [2, 1000], 'integers(1, 7, n, np.int32)'],
  ['bool(x)', 0.3, [0.01, 0.6]],
  ['uniform(0, x)', 5, [1, 41], 'uniform(0, 5, n)'],
  ['gamma(x, 1)', 2.5, [1, 41], 'standard_gamma(2.5, out=out)'],
  ['gamma(x, 1)', 0.5, undefined, 'standard_gamma(0.5, out=out)'],
  ['beta(x, 3)', 2, [1, 41], 'beta(2, 3, n)'],
  ['poisson(x)', 3, [1, 41], 'poisson(3, n)'],
  ['poisson(x)', 100, undefined, 'poisson(100, n)'],
  ['binomial(20, x)', 0.3, undefined, 'binomial(20, 0.3, n)'],
  ['binomial(1000, x)', 0.3, [0.01, 0.99], 'binomial(1000, 0.3, n)'],
  ['geometric(x)', 0.1, [0.01, 0.6], 'geometric(0.1, n)'],
  ['chiSquare(x)', 5, [2, 42], 'chisquare(5, n)'],
  ['studentT(x)', 5, [2, 42], 'standard_t(5, n)'],
  ['fisherF(x, 10)', 5, [2, 42], 'f(5, 10, n)'],
  ['logNormal(x, 0.5)', 0, [0, 4], 'lognormal(0, 0.5, n)'],
  ['cauchy(0, x)', 1, [1, 41], 'standard_cauchy(n)'],
  ['laplace(0, x)', 1, [1, 41], 'laplace(0, 1, n)'],
  ['logistic(0, x)', 1, [1, 41], 'logistic(0, 1, n)'],
  ['gumbel(0, x)', 1, [1, 41], 'gumbel(0, 1, n)'],
  ['rayleigh(x)', 1, [1, 41], 'rayleigh(1, n)'],
  ['pareto(x)', 3, [1, 41], 'pareto(3, n) + 1'],
  ['weibull(x)', 1.5, [1, 41], 'weibull(1.5, n)'],
  ['triangular(0, 42, x)', 14, [1, 41], 'triangular(0, 14, 42, n)'],
  ['pert(0, 1, x)', 0.25, [0.05, 0.95], 'beta(2, 4, n)'],
  ['negativeBinomial(x, 0.3)', 10, [1, 41], 'negative_binomial(10, 0.3, n)'],
  ['hypergeometric(30, 70, x)', 20, [2, 41], 'hypergeometric(30, 70, 20, n)'],
  ['truncatedNormal(x, 1, -1, 2)', 0, [-2, 3]],
  ['wald(x, 2)', 1, [1, 41], 'wald(1, 2, n)'],
  ['vonMises(0, x)', 4, [0.5, 20], 'vonmises(0, 4, n)'],
  // NumPy's has no largest value, but passes ours less than once in 10^9.
  ['zipf(x, 1e9)', 2, [1.1, 3], 'zipf(2, n)'],
];

const COUNTS = /^(int|bool|poisson|binomial|geometric|negativeBinomial|hypergeometric|zipf)\(/;
const [floats, counts] = [new Float64Array(LENGTH), new Int32Array(LENGTH)];
const words = new Uint32Array(LENGTH);

/** @param {string} call @param {string | number} x */
export const withX = (call, x) => call.replace(/\bx\b/, String(x));

/** @param {string} call */
export const arrayFor = (call) => (COUNTS.test(call) ? counts : floats);

/** @typedef {() => import('thundering').Distribution} Maker */
/** @type {(library: Main, call: string, x?: unknown) => Maker} */
export const makerOf = (library, call, x) =>
  compile(`() => library.${call.replace(/^int\b/, 'integer').replace(/^bool/, 'bernoulli')}`, {
    library,
    x,
  });

/**
 * From another key than the contenders', whose values would otherwise follow their parameters.
 * @param {number} length @param {number} min @param {number} max
 */
export const randomParameters = (length, min, max) =>
  createRng(42).derive('x').fill(new Float64Array(length), uniform(min, max));

/** @type {Fill[]} */
export const UNIFORM = [
  {
    name: 'uint32',
    fill: (rng) => () => rng.fill(words),
    peers: () => fillLoops(words, wordDraws()),
    numpy: 'bit_generator.random_raw(n // 2).view(np.uint32)',
  },
  {
    name: 'float64',
    fill: (rng) => () => rng.fill(floats),
    peers: () => fillLoops(floats, floatDraws()),
    numpy: 'random(out=out)',
  },
];

export const MEANS = randomParameters(LENGTH, 1, 41);

/** @type {Fill} */
export const NORMAL_OF_MEANS = {
  name: 'normal(means, 1)',
  fill(rng, { normal }) {
    const distribution = normal(MEANS, 1);
    return () => rng.fill(floats, distribution);
  },
  peers: () => peersOf('normal(x, 1)', floats, MEANS),
};

export const LAWS = TABLE.map(([call, x, range, numpy]) => {
  const [name, out] = [withX(call, x), arrayFor(call)];
  /** @type {Fill['fill']} */
  const fill = (rng, library) => {
    const distribution = makerOf(library, name)();
    return () => rng.fill(out, distribution);
  };
  return { call, name, range, numpy, fill, peers: () => peersOf(name, out) };
});

const COMMON = /^(normal|exponential|gamma\(2|poisson\(100|binomial\(1000)/;

/** @type {Fill[]} Those that run in browsers, and beside numpy-ts and MKL. */
export const COMMON_FILLS = [
  ...UNIFORM,
  ...LAWS.filter(({ name }) => COMMON.test(name)),
  NORMAL_OF_MEANS,
];

/**
 * A loop for each peer that has the law. Without `xs`, set-up comes before the loop.
 * @param {string} call @param {ArrayLike<number>} out @param {Float64Array} [xs]
 */
export function peersOf(call, out, xs) {
  const [name, parameters] = withX(call, 'xs[i]').split(/(?=\()/);
  const draws = { 'a formula': formulas, 'pure-rand': pureRand, ...(xs && { stdlib }) };
  const makers = { 'd3-random': d3, ...(!xs && { stdlib: stdlibMakers }) };
  /** @type {Record<string, Work>} */
  const peers = {};
  for (const [peer, library] of Object.entries(draws)) {
    if (name in library) peers[peer] = loop(out, `draw${parameters}`, { draw: library[name], xs });
  }
  for (const [peer, { [name]: make }] of Object.entries(makers)) {
    if (!make) continue;
    peers[peer] = xs
      ? loop(out, `make${parameters}()`, { make, xs })
      : loop(out, 'draw()', { draw: compile(`make${parameters}`, { make }) });
  }
  return peers;
}

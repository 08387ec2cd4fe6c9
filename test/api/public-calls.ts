// A valid call of every public function and method.
import * as main from 'thundering';
import * as adapters from 'thundering/adapters';
import * as lite from 'thundering/lite';
import * as montecarlo from 'thundering/montecarlo';
import * as webgpu from 'thundering/webgpu';
import { methodsOf } from '../support/common.js';
import { PARAMETERS } from '../support/changing-draws.mjs';

const DEFAULTS = {
  ...Object.fromEntries(
    'uniform normal logNormal cauchy gumbel laplace logistic'.split(' ').map((kind) => [kind, 2]),
  ),
  ...Object.fromEntries(
    'bool exponential rayleigh gamma pareto weibull'.split(' ').map((kind) => [kind, 1]),
  ),
};
const STRICT = /^(toShuffled|shuffledRange|at|indexOf|slice|restoreDistribution|simulate)$/;

const TERMS = { type: 'call', spot: 1, strike: 1, rate: 0, volatility: 1, maturity: 1 };
const PART = await montecarlo.estimatePi({ seed: 1, draws: 10 });
const openBank = () => main.createRng(1).streams({ count: 2 });

/** By name: all the arguments, and how many of the last are optional. */
const argumentsFor = (entry) => ({
  ...Object.fromEntries(
    Object.entries(PARAMETERS).map(([kind, make]) => [kind, [make(main.createRng(kind))]]),
  ),
  uniform: [[0.25, 3]],
  ball: [[3]],
  sphere: [[3]],
  dirichlet: [[[1, 2]]],
  multinomial: [[9, [1, 2]]],
  multivariateNormal: [[[0], [[1]]]],
  ...Object.fromEntries(
    ['uint32', 'float', 'uuid', 'clone', 'close', 'fpgaUsage'].map((name) => [name, [[]]]),
  ),
  ...Object.fromEntries(
    'createRng derive stream seek permutation shuffledRange at indexOf next return throw fastCheckRandomType'
      .split(' ')
      .map((name) => [name, [[7]]]),
  ),
  bool: [[0.9]],
  int: [[-3, 600]],
  bigint: [[1n, 600n]],
  draw: [[entry.gamma(2)]],
  fixedWidth: [[entry.gamma(2)]],
  restoreDistribution: [[{ ...entry.gamma(2) }]],
  choice: [[[4, 5, 6], { weights: [1, 0, 0] }], 1],
  sample: [[[4, 5, 6], 3, { replace: true }], 1],
  shuffle: [[[4, 5, 6]]],
  toShuffled: [[[4, 5, 6]]],
  string: [[5, 'xyz'], 1],
  slice: [[2, 5], 2],
  fill: [[new Float64Array(4), main.normal(), { threads: 1 }], 2],
  fillAsync: [[new Float64Array(4), main.normal(), { threads: 1 }], 2],
  reader: [[{ length: 2 }]],
  streams: [[{ count: 2 }]],
  toReadableStream: [[{ bytes: true }]],
  restoreRng: [[main.createRng(5).state, {}], 1],
  restoreBank: [[openBank().state, {}], 1],
  backends: [[{}]],
  openFpga: [[{}]],
  asMathRandom: [[main.createRng(5)]],
  asFakerRandomizer: [[main.createRng(5)]],
  priceEuropeanOption: [[{ ...TERMS, seed: 1, paths: 10 }]],
  simulate: [[(rng) => rng.float(), { seed: 1, trials: 2 }]],
  merge: [[[PART]]],
  estimatePi: [[{ seed: 1, draws: 10 }]],
});

/** These stop at the missing device, which shows that their arguments were let through. */
const WITHOUT_A_DEVICE = {
  estimatePi: [['device', {}]],
  openStreams: [['device', openBank()]],
  fillBuffer: [['device', openBank(), 'buffer', {}], 1],
};

const RECEIVERS = {
  thundering: () => main,
  rng: () => main.createRng(1),
  bank: openBank,
  reader: () => main.createRng(1).reader({ chunkLength: 2 }),
  order: () => main.createRng(1).shuffledRange(20),
  lite: () => lite,
  "lite's rng": () => lite.createRng(1),
  adapters: () => adapters,
  montecarlo: () => montecarlo,
  webgpu: () => webgpu,
};

export const CALLS = Object.entries(RECEIVERS).flatMap(([owner, open]) => {
  const receiver = open();
  const table = () =>
    owner === 'webgpu' ? WITHOUT_A_DEVICE : argumentsFor(owner.includes('lite') ? lite : main);
  const isModule = receiver[Symbol.toStringTag] === 'Module';
  const names = isModule
    ? Object.keys(receiver).filter((name) => typeof receiver[name] === 'function')
    : methodsOf(receiver);
  const known = table();
  // JSON.stringify passes toJSON a key, and lite's `normal` only throws.
  return names
    .filter((name) => name !== 'toJSON' && !(owner === "lite's rng" && name === 'normal'))
    .map((name) => {
      if (!known[name]) throw new Error(`add a call of ${owner}.${name}`);
      const [given, optional = DEFAULTS[name] ?? 0] = known[name];
      // Copies, since calls fill, shuffle and draw from their arguments.
      const copy = (value) => value?.clone?.() ?? value?.slice?.() ?? value;
      const fresh = () => given.map(copy);
      return {
        title: `${owner}.${name}`,
        open,
        name,
        fresh,
        optional,
        isStrict: STRICT.test(name),
      };
    });
});

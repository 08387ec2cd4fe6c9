// Single draws whose parameters change each time, with other draws between them. This is plain
// JavaScript with no imports, so that any runtime can check itself against it.

export const STEPS = 20_000;

/** From a millionth to a million, or from about 0.03 to 40, where samplers change their method. */
const size = (script) =>
  script.bool(0.2)
    ? (0.5 + script.float()) * SCALES[script.int(0, 4)]
    : 0.03 + 40 * script.float() * script.float();
const SCALES = [1e-6, 1e-3, 1, 1e3, 1e6];
const place = (script) => 200 * script.float() - 100;
const interval = (script, min = place(script)) => [min, min + size(script)];

/** Each gives parameters, drawn from `script`. */
export const PARAMETERS = {
  uniform: (script) => interval(script),
  normal: (script) => [place(script), size(script)],
  logNormal: (script) => [place(script), 9 * script.float()],
  exponential: (script) => [size(script)],
  cauchy: (script) => [place(script), size(script)],
  laplace: (script) => [place(script), size(script)],
  logistic: (script) => [place(script), size(script)],
  pareto: (script) => [0.1 + size(script), size(script)],
  weibull: (script) => [0.1 + size(script), size(script)],
  triangular(script) {
    const [min, max] = interval(script);
    return [min, max, script.choice([min, max, (min + max) / 2, (3 * min + max) / 4])];
  },
  bernoulli: (script) => [script.float()],
  geometric: (script) => [1 / (1 + size(script))],
  categorical: (script) => [Array.from({ length: script.int(1, 9) }, () => size(script))],
  integer: (script) => [-script.int(0, 9), script.int(0, script.choice([9, 2 ** 32, 2 ** 52]))],
  gamma: (script) => [size(script), size(script)],
  beta: (script) => [size(script), size(script)],
  chiSquare: (script) => [size(script)],
  studentT: (script) => [0.1 + size(script)],
  binomial: (script) => [script.int(0, script.choice([30, 300, 1e6, 2 ** 53 - 1])), script.float()],
  poisson: (script) => [size(script) * script.choice([1, 1, 1, 1e8])],
  truncatedNormal(script) {
    const [min, max] = interval(script, place(script) / 20);
    const ends = [script.bool(0.2) ? -Infinity : min, script.bool(0.2) ? Infinity : max];
    return [place(script) / 20, size(script) / 4, ...ends];
  },
  gumbel: (script) => [place(script), size(script)],
  rayleigh: (script) => [size(script)],
  pert: (script) => PARAMETERS.triangular(script),
  wald: (script) => [size(script), size(script)],
  fisherF: (script) => [0.2 + size(script), 1.5 + size(script)],
  vonMises: (script) => [place(script), size(script)],
  negativeBinomial: (script) => [size(script), 1 / (1 + size(script))],
  hypergeometric(script) {
    const [good, bad] = [0, 1].map(() => script.int(0, script.choice([9, 300, 1e6, 2 ** 52 - 1])));
    return [good, bad, script.int(0, good + bad)];
  },
  zipf: (script) => [
    script.choice([0, 1, 2 * script.float(), size(script)]),
    script.int(1, script.choice([9, 1e6, 2 ** 53 - 1])),
  ],
};

/**
 * The values of `draw(parameters)` and of the draws between them, and then the position.
 * @param script A generator for the parameters.
 */
export function changingDraws(rng, script, parametersOf, draw) {
  const between = [() => rng.uint32(), () => rng.float(), () => rng.normal(), () => rng.int(1, 6)];
  const values = [];
  for (let step = 0; step < STEPS; step++) {
    values.push(draw(parametersOf(script)));
    if (script.bool()) values.push(script.choice(between)());
  }
  return Float64Array.from([...values, Number(rng.position)]);
}

/** The SHA-256 of `changingDraws` for seed 42, with the script of seed 'script'. These are frozen. */
export const CHANGING_DIGESTS = {
  uniform: '1b4479043aaf48bebc79f4bbf0e9befe40c5fd8ac872948d2e0305eb009517f8',
  normal: '2e7231e44ac34631b0dc25708f69b45b4f357f688335a78d8a685ee14fe1cec6',
  logNormal: '2240eb94c5a33861dbb428795411fb64b1cb2c05179f7a22be37308557f8b3f7',
  exponential: 'e7494ee20d694af1160da7b1a19ac3bbe6f25a2743efc5e6628da87cbf379dc0',
  cauchy: 'bb40371ccc668c762d3235fff53e0a910d8d43b13b4b3c942beb17e21467f0e2',
  laplace: '596e2ec18905079306a6cabc897b5b94f7522435df6b7f28a6f1e9c505dea77f',
  logistic: '3aaeddec9aea5d15e01a2c1b5e692d425fd85ddb6d3cd8339c223b3661095d52',
  pareto: '0d875636625aed8d135cb46ffd334a60eb0682cc7272eee4fdd4a7cf103981a0',
  weibull: 'e47c331c881d1c376251738e20bed7544c52762ec62cf18f3db6bbe9044d1873',
  triangular: 'ad3fd53c8d78cb7182f8988dbd27e29243c8bdb1d8b1141e9d45efb452d9c9a1',
  bernoulli: 'e206528d050954e881139f2f2b5fdfa67272e0a5a8463085beee673ac6b155f4',
  geometric: '43c7cfa462cd8e17f58fc83269c1582b195607629b66b5432df856a7720bc750',
  categorical: '7eabb74d3ba234366001d1c31b49e0847000479046262be2c7cd1e763ac3bea0',
  integer: '01212a33cf29ac06674868bb610894023e50a5b2ece13916ddb55f42981afc9f',
  gamma: '78c3021bc3de068db292d8bac7d135e87c9e8aefdbef934d937280bf01c8b95e',
  beta: '91bf0427991e7493899b2a5e52adf558573fa7ce6fb12c97407e3ead4c43b929',
  chiSquare: '9c991a35d5af002ee7222903309262334d6dcfa349e421db11e8418b770688a9',
  studentT: 'd24bc4fc84a38ded7ece23c1108ff5793a32e7345c4c427c7c0491016f5d5423',
  binomial: 'ae11749bc59ab11810bf6c776c52c0a8393eb4887e4a136f538c4719ac096c7a',
  poisson: '7bb0ffccdeac99e0e4a314d9445fc70f63b179895ed471c69467005f1803f654',
  truncatedNormal: 'bdceccd9c981ac8e27e9e7da3d6f981b11a72d7cc64c4e714765d1f3c1b6cde4',
  gumbel: '3908a0f0d564b718a37b4e18c24ee37db9b0bbca6f09e84854199c7ff4a9d075',
  rayleigh: 'b95484f23b483ee509a28f0e9a7af10adea8aa5ec84dd7e7d0f837d61991f912',
  pert: 'fabe6ac73f00ccdb0e28845ac92863b6b2fecf87ebb3ec474da3c436da30868b',
  wald: 'c75c9a6825ce61618fdd960839dcf07f03b44377c0101e119e9e184c58d126e0',
  fisherF: '9ee8f0126acb379792d5cf91d246ec4c64c312c2f07745ce105dd8707aaf2934',
  vonMises: 'c99c5e0227d63f1bd9768ead82654c4a2b83fefbb2ed6f782e513625ce64a5dd',
  negativeBinomial: 'c367e9bece1bc3695c8ff5d580d68f6f45111f5db7fb92806dbe3638b17ffdf9',
  hypergeometric: '48873f762f645cd918df9b4bd3c6de7521a93e1a83a480f72be94869e956a054',
  zipf: '093db3e008c8ac3ea0e5a5964744023f70a1634388b2a0a9a8ce2abf63bdb939',
};

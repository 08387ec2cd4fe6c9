// A law is a distribution's arithmetic, written once in C++. Families check parameters and feed it words.
import { coreLaw } from '../backends/cpu/single-draw.js';

/**
 * The scalar form of a law, from native/core/single.h. It takes words and then parameters, and gives a
 * value, or NaN if the attempt was rejected.
 */
export type Law = (...wordsAndParameters: number[]) => number;

// A literal, since V8 would keep an object of computed names as a slow dictionary.
const load = () => ({
  ball: coreLaw('ball'),
  beta: coreLaw('beta', 'byRejection'),
  binomial: coreLaw('binomial', 'byRejection'),
  cauchy: coreLaw('cauchy'),
  exp: coreLaw('exp'),
  exponential: coreLaw('exponential'),
  fisherF: coreLaw('fisherF'),
  gamma: coreLaw('gamma', 'byRejection'),
  geometric: coreLaw('geometric'),
  gumbel: coreLaw('gumbel'),
  hypergeometric: coreLaw('hypergeometric'),
  laplace: coreLaw('laplace'),
  logNormal: coreLaw('logNormal'),
  logistic: coreLaw('logistic'),
  negativeBinomial: coreLaw('negativeBinomial'),
  normal: coreLaw('normal'),
  pareto: coreLaw('pareto'),
  pert: coreLaw('pert'),
  poisson: coreLaw('poisson', 'byRejection'),
  studentT: coreLaw('studentT', 'byRejection'),
  triangular: coreLaw('triangular'),
  truncatedNormal: coreLaw('truncatedNormal'),
  vonMises: coreLaw('vonMises'),
  wald: coreLaw('wald'),
  weibull: coreLaw('weibull'),
  zipf: coreLaw('zipf'),
  /** Looks up the two-word form of a law that rejects. */
  atFixedWidth: (name: string): Law => coreLaw(name),
});

export type Laws = Readonly<ReturnType<typeof load>>;

let laws: Laws | undefined;

/** Loaded at first use, so that a program that only fills need not compile the WASM module. */
export function coreLaws(): Laws {
  return (laws ??= load());
}

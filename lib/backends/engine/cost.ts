// How long work takes, roughly. It decides where a job runs and how it is cut, and never a value.
import {
  BY_TYPE_ID,
  hasLargeTable,
  lawIdOf,
  type Engine,
  type Job,
  type Sampler,
} from './engine.js';

// All in nanoseconds, on WASM and an AMD Zen 5. A law that is not named here counts as costly.
const PER_PIECE = 400_000;
const PER_STREAM = 25;
const PER_UNIFORM_BYTE = 0.5;
const PER_CHEAP_VALUE = 12;
const PER_COSTLY_VALUE = 100;
const PER_MULTINOMIAL_COUNT = 400;
const PER_MATRIX_TERM = 2.5;

const CHEAP_LAWS =
  'ball bernoulli categorical cauchy exponential geometric gumbel integer laplace logistic ' +
  'logNormal normal pareto rayleigh sphere triangular uniform weibull';
const CHEAP_IDS = /* @__PURE__ */ new Set(/* @__PURE__ */ CHEAP_LAWS.split(' ').map(lawIdOf));
const MULTINOMIAL = /* @__PURE__ */ lawIdOf('multinomial');
const MULTIVARIATE_NORMAL = /* @__PURE__ */ lawIdOf('multivariateNormal');

function costPerValue(sampler: Sampler): number {
  const { lawId, type, arrayMask, dimension } = sampler;
  if (lawId === BY_TYPE_ID) return PER_UNIFORM_BYTE * type.bytes;
  if (lawId === MULTINOMIAL) return PER_MULTINOMIAL_COUNT;
  if (lawId === MULTIVARIATE_NORMAL) return PER_CHEAP_VALUE + PER_MATRIX_TERM * dimension;
  const cost = CHEAP_IDS.has(lawId) && !hasLargeTable(sampler) ? PER_CHEAP_VALUE : PER_COSTLY_VALUE;
  return arrayMask === 0 ? cost : 2 * cost;
}

/** The values of `job` that `engine` makes in under half a time slice. A multiple of 64. */
export function valuesPerPiece({ speed }: Engine, job: Job): number {
  const budget = PER_PIECE * speed;
  const cost = costPerValue(job.sampler);
  const fitting = job.layout === 'planar' ? Infinity : budget / cost / job.streams;
  const stepsPerStream = Math.max(1, Math.min(job.steps, fitting));
  return 64 * Math.ceil(budget / (cost + PER_STREAM / stepsPerStream) / 64);
}

/** Such a job takes about as long as a round trip to another thread. */
export function isSinglePiece(engine: Engine, job: Job): boolean {
  return job.steps * job.streams <= valuesPerPiece(engine, job);
}

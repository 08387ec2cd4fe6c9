import { checkArguments, STRICT } from '../../common/surplus.js';
import { checkSimulation } from './arguments.js';
import { runSimulation } from './run.js';
import type {
  Model,
  ModelOutputs,
  QuantileSummary,
  SimulateOptions,
  SimulationResult,
} from './types.js';

/**
 * Runs a model many times, and gives the mean and the `quantiles` of each output, in memory that does
 * not grow with the trials. The result has the same bits however the trials are shared out.
 *
 * @example
 * const { summary } = await simulate((rng) => rng.pareto(3), { trials: 1e6, quantiles: [0.99] });
 * const [{ value, meanAbove }] = summary.quantiles; // Value at risk, and expected shortfall.
 */
export function simulate<Output extends ModelOutputs<Output> = number, Input = unknown>(
  model: Model<Output, Input> | URL | string,
  options: SimulateOptions<NoInfer<Output>, Input, QuantileSummary> & {
    quantiles: readonly number[];
  },
): Promise<SimulationResult<Output, QuantileSummary>>;
/**
 * Runs a model many times, and sums its outputs exactly. Trial i gets `createRng(seed).derive(i)`,
 * so the result has the same bits however the trials are shared out.
 *
 * A function runs on the calling thread, in time slices. A module, whose default export is the
 * model, runs on `threads` workers in Node, Bun and Deno. For a module that returns more than one
 * number, name the type: `simulate<{ call: number; put: number }>(url, options)`. Workers run a few
 * trials twice, as a check, so a module's model should have no side effects.
 *
 * @example
 * const { summary } = await simulate((rng) => rng.float() ** 2, { seed: 42, trials: 1e6 });
 */
export function simulate<Output extends ModelOutputs<Output> = number, Input = unknown>(
  model: Model<Output, Input> | URL | string,
  options: SimulateOptions<NoInfer<Output>, Input>,
): Promise<SimulationResult<Output>>;
export async function simulate(model: unknown, options: unknown): Promise<unknown> {
  checkArguments('simulate(model, { trials, … })', arguments, 2, STRICT);
  return runSimulation(checkSimulation(model, options));
}

import type { Rng } from 'thundering';
import { merge, simulate, type Model, type Quantile, type Summary } from 'thundering/montecarlo';
import { expectTypeOf } from 'vitest';

const trials = 10;

const one = await simulate((rng) => rng.bool(), { trials });
expectTypeOf(one.summary).toEqualTypeOf<Summary>();
expectTypeOf(merge([one, one]).summary).toEqualTypeOf<Summary>();
await simulate((rng) => rng.bool(), { trials, resume: one });

const list = await simulate((rng) => rng.fill(new Float64Array(3)), { trials });
expectTypeOf(list.summary).toEqualTypeOf<Summary[]>();

const named = await simulate((rng, { strike }) => ({ call: rng.float() - strike, hit: true }), {
  trials,
  input: { strike: 1 },
  onProgress: ({ result }) => result.summary.call.mean,
});
expectTypeOf(named.summary).toEqualTypeOf<{ call: Summary; hit: Summary }>();

const skipping = await simulate((rng) => (rng.bool() ? null : { x: 1 }), { trials });
expectTypeOf(skipping.summary).toEqualTypeOf<{ x: Summary } | null>();

interface Prices {
  call: number;
}
const pricer: Model<Prices, { strike: number }> = (_, { strike }) => ({ call: strike });
expectTypeOf(
  (await simulate(pricer, { trials, input: { strike: 1 } })).summary.call.sd,
).toBeNumber();

const file = new URL('model.mjs', import.meta.url);
expectTypeOf((await simulate(file, { trials, input: [1] })).summary).toEqualTypeOf<Summary>();
const typed = await simulate<Prices>(file, { trials, input: { strike: 1 } });
expectTypeOf(typed.summary).toEqualTypeOf<{ call: Summary }>();

const tails = await simulate<Prices>(file, {
  trials,
  quantiles: [0.5],
  onProgress: ({ result }) => result.summary.call.quantiles[0].value,
});
expectTypeOf(tails.summary.call.quantiles[0]).toEqualTypeOf<Quantile>();
expectTypeOf(merge([tails]).summary.call.quantiles[0].low).toEqualTypeOf<number | null>();
expectTypeOf(merge([one], { quantiles: [0.9] }).summary.quantiles[0].value).toBeNumber();
expectTypeOf(one.summary).toExtend<Record<string, number>>();
await simulate<Prices>(file, { trials, resume: tails });

const partial = await simulate(
  (rng) => ({ ill: rng.bool(), onset: rng.bool() ? rng.float() : null }),
  { trials },
);
type Missing = (Summary & { skipped?: number }) | null;
expectTypeOf(partial.summary).toEqualTypeOf<{ ill: Summary; onset: Missing }>();
const gaps = await simulate((rng) => [rng.bool() ? 1 : null], { trials });
expectTypeOf(gaps.summary).toEqualTypeOf<Missing[]>();

// @ts-expect-error A model is not async.
await simulate(async (rng: Rng) => rng.float(), { trials });
// @ts-expect-error It returns something.
await simulate(() => undefined, { trials });
// @ts-expect-error Outputs are numbers.
await simulate(() => ({ name: 'text' }), { trials });
// @ts-expect-error The input must suit the model.
await simulate(pricer, { trials, input: { strike: '1' } });

expectTypeOf((await simulate(() => JSON.parse('1'), { trials })).summary).toBeAny();

import { Readable } from 'node:stream';
import {
  categorical,
  dirichlet,
  fixedWidth,
  gamma,
  normal,
  poisson,
  type Distribution,
  type RowDistribution,
  createRng,
  restoreBank,
  restoreRng,
  type Bank,
  type Rng,
} from 'thundering';
import { expectTypeOf } from 'vitest';

const rng = createRng(42);
const bank = rng.streams({ count: 2 });

for await (const chunk of rng.reader())
  expectTypeOf(chunk).toEqualTypeOf<Float64Array<ArrayBuffer>>();
for await (const chunk of rng.reader({ type: 'bytes' }))
  expectTypeOf(chunk).toEqualTypeOf<Uint8Array<ArrayBuffer>>();
for await (const chunk of rng.reader({ type: 'int32' }))
  expectTypeOf(chunk).toEqualTypeOf<Int32Array<ArrayBuffer>>();
for await (const chunk of rng.reader({ type: 'int64' }))
  expectTypeOf(chunk).toEqualTypeOf<BigInt64Array<ArrayBuffer>>();
for await (const chunk of bank.reader({ type: 'uint32' }))
  expectTypeOf(chunk).toEqualTypeOf<Uint32Array<ArrayBuffer>>();
for await (const chunk of bank.reader({ type: 'uint64' }))
  expectTypeOf(chunk).toEqualTypeOf<BigUint64Array<ArrayBuffer>>();

expectTypeOf(rng.reader({ type: 'float32' }).toReadableStream()).toEqualTypeOf<
  ReadableStream<Float32Array<ArrayBuffer>>
>();
expectTypeOf(rng.fill(new Int16Array(1))).toEqualTypeOf<Int16Array<ArrayBuffer>>();
expectTypeOf(await bank.fillAsync(new Float32Array(2))).toEqualTypeOf<Float32Array<ArrayBuffer>>();
expectTypeOf(restoreRng(rng.toJSON())).toEqualTypeOf<Rng>();
expectTypeOf(restoreBank(bank.toJSON())).toEqualTypeOf<Bank>();
Readable.from(rng.reader({ type: 'bytes' }));

expectTypeOf(normal().mean).toEqualTypeOf<number>();
expectTypeOf(gamma(2)).toExtend<Distribution<'gamma'>>();
expectTypeOf(categorical([1])).toExtend<Distribution>();
expectTypeOf([1, 2].map(poisson)).toExtend<Distribution[]>();
expectTypeOf(rng.draw(fixedWidth(gamma(2)))).toEqualTypeOf<number>();
expectTypeOf(rng.draw({ kind: 'gamma', shape: 2, scale: 1 })).toEqualTypeOf<number>();
expectTypeOf(rng.draw(gamma([2, 3], 1))).toEqualTypeOf<Float64Array>();
expectTypeOf(rng.draw(dirichlet([2, 3]))).toEqualTypeOf<Float64Array>();
expectTypeOf(fixedWidth(poisson(new Float32Array(2)))).toExtend<RowDistribution>();
expectTypeOf(rng.choice(new Set(['a']), { weights: [1] })).toEqualTypeOf<string>();
expectTypeOf(rng.choice(5, { logits: [1] })).toEqualTypeOf<number>();
expectTypeOf(rng.sample('abc', 2)).toEqualTypeOf<string[]>();

// @ts-expect-error A method takes only numbers.
rng.poisson([1, 2]);
// @ts-expect-error Weights go in the options.
rng.choice(['a', 'b'], [1, 0]);
// @ts-expect-error Banks give no bytes.
bank.reader({ type: 'bytes' });
// @ts-expect-error There is no such type.
rng.reader({ type: 'float16' });
// @ts-expect-error Only typed arrays can be filled.
rng.fill([0]);
// @ts-expect-error A generator has no layout.
rng.fill(new Uint32Array(1), undefined, { layout: 'planar' });
// @ts-expect-error A bank's state is not a generator's.
restoreRng(bank.toJSON());
// @ts-expect-error The option is misspelt.
createRng({ sead: 1 });

const loot = [{ name: 'sword', rarity: 2 }];
expectTypeOf(rng.choice(loot, { weights: (item) => item.rarity }).name).toEqualTypeOf<string>();
expectTypeOf(rng.sample(9, 2, { weights: (i, index) => i + index })).toEqualTypeOf<number[]>();
// @ts-expect-error: a weight is a number.
rng.sample(loot, 1, { weights: (item) => item.name });
expectTypeOf(rng.choice(rng.shuffledRange(9))).toEqualTypeOf<number>();
expectTypeOf(rng.shuffledRange(9).at(0)).toEqualTypeOf<number | undefined>();
// A program may read the weights of the exported options as an array.
expectTypeOf<import('thundering').SampleOptions['weights']>().toEqualTypeOf<
  ArrayLike<number> | undefined
>();

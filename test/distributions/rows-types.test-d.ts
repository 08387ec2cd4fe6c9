import {
  ball,
  createRng,
  dirichlet,
  fixedWidth,
  multinomial,
  multivariateNormal,
  normal,
  sphere,
  type Distribution,
  type RowDistribution,
} from 'thundering';
import { expectTypeOf } from 'vitest';

const rng = createRng(42);

expectTypeOf(rng.draw(sphere(3))).toEqualTypeOf<Float64Array>();
expectTypeOf(rng.draw(fixedWidth(ball(3)))).toEqualTypeOf<Float64Array>();
expectTypeOf(rng.draw(dirichlet(Float32Array.of(1, 2)))).toEqualTypeOf<Float64Array>();
expectTypeOf(rng.draw(multinomial(5, [1, 2]))).toEqualTypeOf<Float64Array>();
expectTypeOf(rng.draw(multivariateNormal([0], [Float64Array.of(1)]))).toEqualTypeOf<Float64Array>();
expectTypeOf(rng.draw({ kind: 'sphere', d: 3 })).toEqualTypeOf<Float64Array>();
expectTypeOf(rng.draw(normal())).toEqualTypeOf<number>();
expectTypeOf(sphere(3)).toExtend<RowDistribution>();
expectTypeOf(sphere(3)).not.toExtend<Distribution>();
rng.fill(new Float32Array(6), ball(3));
rng.reader({ type: 'uint32', distribution: multinomial(5, [1, 2]) });

// @ts-expect-error A dimension is one number.
sphere([3]);
// @ts-expect-error So it is in a copy.
rng.draw({ kind: 'sphere', d: [3] });
// @ts-expect-error A covariance is an array of rows.
multivariateNormal([0], [1]);

import { normal } from 'thundering';
import { arrayFor, LAWS, makerOf, randomParameters, UNIFORM } from '../support/laws.mjs';
import { raceNumpy } from '../support/numpy.mjs';
import { LENGTH } from '../support/race.mjs';

/** @import { NumpyRow } from '../support/numpy.mjs' */

const D = 8;
const ROWS = LENGTH / D;
const ramp = Array.from({ length: D }, (_, i) => (2 * (i + 1)) / (D * (D + 1)));
const covariance = ramp.map((_, i) => ramp.map((_, j) => 0.5 ** Math.abs(i - j)));
const NORMALS = `rng.standard_normal(out=out.reshape(${ROWS}, ${D}))`;

/** @type {(call: string, x: unknown) => NumpyRow['ours']} */
const makeAndFill = (call, x) => (rng, library) => {
  const [make, out] = [makerOf(library, call, x), arrayFor(call)];
  const fill = () => rng.fill(out, make());
  // Each distribution copies its array. The allocator reuses memory only after some 100 MB of them.
  for (let i = 0; i < 100; i++) fill();
  return fill;
};

/** @type {(call: string, min: number, max: number, ...numpy: string[]) => NumpyRow} */
function parameters(call, min, max, ...numpy) {
  const x = randomParameters(LENGTH, min, max);
  const work = `${call} of 65,536 parameters`;
  return { work, ours: makeAndFill(call, x), numpy, arrays: { x: [...x] } };
}

/** @type {(call: string, ...numpy: string[]) => NumpyRow} */
const rows = (call, ...numpy) => ({
  work: `rows of ${D}, ${call.split('(')[0]}`,
  ours: makeAndFill(call, { ramp, covariance }),
  numpy,
  arrays: { ramp, covariance },
});

/** @type {import('../support/types.js').Group} */
export default {
  about:
    'Fills of 65,536 values beside NumPy, on one thread. With arrays of parameters or rows, making the distribution counts',
  run() {
    const singles = new Float32Array(LENGTH);
    return raceNumpy([
      ...[...UNIFORM, ...LAWS].flatMap(({ name, fill, numpy }) =>
        numpy ? { work: `fill of ${name}`, ours: fill, numpy: [`rng.${numpy}`] } : [],
      ),
      {
        work: 'fill of normal(0, 1) in float32',
        ours: (rng) => () => rng.fill(singles, normal()),
        numpy: ['rng.standard_normal(dtype=np.float32, out=out32)'],
      },
      parameters('normal(x, 1)', 1, 41, 'np.add(rng.standard_normal(out=out), x, out=out)'),
      parameters('gamma(x, 1)', 1, 41, 'rng.standard_gamma(x, out=out)'),
      parameters('poisson(x)', 1, 200, 'rng.poisson(x)'),
      parameters('binomial(1000, x)', 0.01, 0.99, 'rng.binomial(1000, x)'),
      rows(
        'multivariateNormal(x.ramp, x.covariance)',
        `rng.multivariate_normal(ramp, covariance, ${ROWS}, 'ignore', method='cholesky')`,
        `np.add(z := ${NORMALS} @ np.linalg.cholesky(covariance).T, ramp, out=z)`,
      ),
      rows('dirichlet(x.ramp.map((p) => 36 * p))', `rng.dirichlet(36 * ramp, ${ROWS})`),
      rows('multinomial(100, x.ramp)', `rng.multinomial(100, ramp, ${ROWS})`),
      // NumPy has none, so this is what its users write.
      rows(
        `sphere(${D})`,
        `np.divide(z := ${NORMALS}, np.sqrt(np.einsum('ij,ij->i', z, z))[:, None], out=z)`,
      ),
    ]);
  },
};

import { ball, dirichlet, multinomial, multivariateNormal, sphere } from 'thundering';
import { open } from '../support/backends.mjs';
import { raceNumpy } from '../support/numpy.mjs';

const D = 10;
const ROWS = 6553;

const COORDINATES = Array.from({ length: D }, (_, i) => i);
const mean = COORDINATES.map((i) => i / D);
const covariance = COORDINATES.map((i) => COORDINATES.map((j) => 0.5 ** Math.abs(i - j)));
const alphas = COORDINATES.map((i) => 1 + i / 2);
const weights = COORDINATES.map((i) => (2 * (i + 1)) / (D * (D + 1)));

const NORMALS = `rng.standard_normal(out=out[:${ROWS * D}].reshape(${ROWS}, ${D}))`;
/** Normal rows, each scaled to a radius. @param {string} radius */
const scaledTo = (radius) =>
  `np.multiply(z := ${NORMALS}, (${radius} / np.sqrt(np.einsum('ij,ij->i', z, z)))[:, None], out=z)`;

/** @type {import('../support/types.js').Group} */
export default {
  about: `Native fills of rows of ${D} values beside NumPy, making the distribution included`,
  run() {
    const rng = open('native');
    const [floats, counts] = [new Float64Array(ROWS * D), new Int32Array(ROWS * D)];
    /** @type {import('../support/numpy.mjs').NumpyRow[]} */
    const rows = [
      {
        work: 'multivariateNormal',
        ours: () => rng.fill(floats, multivariateNormal(mean, covariance)),
        numpy: [
          `rng.multivariate_normal(mean, covariance, ${ROWS}, 'ignore', method='cholesky')`,
          `np.add(z := ${NORMALS} @ np.linalg.cholesky(covariance).T, mean, out=z)`,
        ],
        arrays: { mean, covariance },
        atLeast: 2,
      },
      {
        work: 'dirichlet',
        ours: () => rng.fill(floats, dirichlet(alphas)),
        numpy: [`rng.dirichlet(alphas, ${ROWS})`],
        arrays: { alphas },
        atLeast: 2,
      },
      {
        work: 'multinomial of 100',
        ours: () => rng.fill(counts, multinomial(100, weights)),
        numpy: [`rng.multinomial(100, weights, ${ROWS})`],
        arrays: { weights },
        atLeast: 2,
      },
      // NumPy has neither, so these are what its users write.
      { work: 'sphere', ours: () => rng.fill(floats, sphere(D)), numpy: [scaledTo('1')] },
      {
        work: 'ball',
        ours: () => rng.fill(floats, ball(D)),
        numpy: [scaledTo(`rng.random(${ROWS}) ** (1 / ${D})`)],
      },
    ];
    return raceNumpy(rows.map((row) => ({ ...row, values: ROWS * D })));
  },
};

import { binomial, gamma, normal, poisson, uniform } from 'thundering';
import { open } from '../support/backends.mjs';
import { raceNumpy } from '../support/numpy.mjs';
import { LENGTH } from '../support/race.mjs';

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Native fills with 65,536 parameters beside NumPy, making the distribution included',
  run() {
    const rng = open('native');
    const [floats, counts] = [new Float64Array(LENGTH), new Int32Array(LENGTH)];
    const [x, means, p] = [uniform(1, 41), uniform(1, 200), uniform(0.01, 0.99)].map((range) =>
      rng.fill(new Float64Array(LENGTH), range),
    );
    const rows = [
      {
        work: 'normal(x, 1), x from 1 to 41',
        ours: () => rng.fill(floats, normal(x, 1)),
        numpy: ['rng.normal(x, 1)', 'np.add(rng.standard_normal(out=out), x, out=out)'],
        arrays: { x: [...x] },
      },
      {
        work: 'gamma(x), x from 1 to 41',
        ours: () => rng.fill(floats, gamma(x)),
        numpy: ['rng.standard_gamma(x, out=out)'],
        arrays: { x: [...x] },
      },
      {
        work: 'poisson(x), x from 1 to 200',
        ours: () => rng.fill(counts, poisson(means)),
        numpy: ['rng.poisson(x)'],
        arrays: { x: [...means] },
      },
      {
        work: 'binomial(1000, x), x from 0.01 to 0.99',
        ours: () => rng.fill(counts, binomial(1000, p)),
        numpy: ['rng.binomial(1000, x)'],
        arrays: { x: [...p] },
      },
    ];
    // Each distribution copies its array. The allocator reuses memory only after some 100 MB of them.
    for (const { ours } of rows) for (let call = 0; call < 100; call++) ours();
    return raceNumpy(rows.map((row) => ({ ...row, atLeast: 2 })));
  },
};

import { beta, binomial, exponential, gamma, integer, normal, poisson } from 'thundering';
import { open } from '../support/backends.mjs';
import { raceNumpy } from '../support/numpy.mjs';
import { LENGTH } from '../support/race.mjs';

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Native fills of 65,536 values beside NumPy, one thread',
  run() {
    const rng = open('native');
    const [words, counts] = [new Uint32Array(LENGTH), new Int32Array(LENGTH)];
    const [floats, singles] = [new Float64Array(LENGTH), new Float32Array(LENGTH)];
    return raceNumpy([
      {
        work: 'uint32',
        ours: () => rng.fill(words),
        numpy: [
          'rng.bit_generator.random_raw(n // 2).view(np.uint32)',
          'rng.integers(0, 2**32, n, np.uint32)',
        ],
      },
      { work: 'float64', ours: () => rng.fill(floats), numpy: ['rng.random(out=out)'] },
      {
        work: 'integer(1, 6)',
        ours: () => rng.fill(counts, integer(1, 6)),
        numpy: ['rng.integers(1, 7, n, np.int32)'],
      },
      {
        work: 'normal(0, 1)',
        ours: () => rng.fill(floats, normal()),
        numpy: ['rng.standard_normal(out=out)'],
      },
      {
        work: 'normal(0, 1), float32',
        ours: () => rng.fill(singles, normal()),
        numpy: ['rng.standard_normal(dtype=np.float32, out=out32)'],
      },
      {
        work: 'exponential(1)',
        ours: () => rng.fill(floats, exponential()),
        numpy: ['rng.standard_exponential(out=out)'],
      },
      {
        work: 'gamma(2.5, 1)',
        ours: () => rng.fill(floats, gamma(2.5)),
        numpy: ['rng.standard_gamma(2.5, out=out)'],
      },
      {
        work: 'beta(2, 3)',
        ours: () => rng.fill(floats, beta(2, 3)),
        numpy: ['rng.beta(2, 3, n)'],
      },
      {
        work: 'poisson(3)',
        ours: () => rng.fill(counts, poisson(3)),
        numpy: ['rng.poisson(3, n)'],
      },
      {
        work: 'poisson(100)',
        ours: () => rng.fill(counts, poisson(100)),
        numpy: ['rng.poisson(100, n)'],
        atLeast: 4,
      },
      {
        work: 'binomial(1000, 0.3)',
        ours: () => rng.fill(counts, binomial(1000, 0.3)),
        numpy: ['rng.binomial(1000, 0.3, n)'],
        atLeast: 4,
      },
    ]);
  },
};

import { randomFillSync } from 'node:crypto';
import { backends, gamma, normal, poisson } from 'thundering';
import { nameOf, open } from '../support/backends.mjs';
import { LENGTH, race } from '../support/race.mjs';

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Native fills of 65,536 values on the AVX2 kernel, one thread',
  async *run() {
    process.env.THUNDERING_KERNEL = 'avx2';
    if (!backends().some(({ kernel }) => kernel === 'avx2')) {
      console.error('Skipped: this CPU has no AVX2.');
      return;
    }
    const rng = open('native');
    const bank = rng.streams({ count: 64 });
    const [words, floats] = [new Uint32Array(LENGTH), new Float64Array(LENGTH)];
    const crypto = {
      values: LENGTH,
      peers: { 'crypto.randomFillSync': () => randomFillSync(words) },
    };
    const alone = { values: LENGTH, peers: {}, targets: [] };
    const counts = new Int32Array(LENGTH);
    yield* race(
      { ...crypto, work: 'uint32', ours: () => rng.fill(words), targets: [{ atLeast: 2.7 }] },
      {
        ...crypto,
        work: 'uint32, 64-stream bank',
        ours: () => bank.fill(words),
        targets: [{ atLeast: 4 }],
      },
      { ...alone, work: 'float64', ours: () => rng.fill(floats) },
      ...[normal(), gamma(2.5), poisson(100)].map((distribution) => ({
        ...alone,
        work: nameOf(distribution),
        ours: () => rng.fill(distribution.kind === 'poisson' ? counts : floats, distribution),
      })),
    );
  },
};

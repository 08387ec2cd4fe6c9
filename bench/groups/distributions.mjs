import { BACKENDS, nameOf, open } from '../support/backends.mjs';
import { ROWS } from '../support/distribution-peers.mjs';
import { fillLoops } from '../support/peers.mjs';
import { fillLoop, LENGTH, privateCopy, race } from '../support/race.mjs';
import { checkRaces } from '../support/same-law.mjs';

/** @import { Distribution, Rng } from 'thundering' */

/** @type {Record<string, { float64?: number, float32?: number, int32?: number }>} Native targets. */
const VECTOR_TARGETS = {
  normal: { float64: 15, float32: 25 },
  exponential: { float64: 10, float32: 25 },
  integer: { int32: 8 },
};
const WASM_TARGET = 2.5;
const COUNTS = ['bernoulli', 'geometric', 'binomial', 'poisson'];

/** @type {Record<string, (rng: Rng, given: never) => () => number>} Drawn by their methods. */
const METHODS = {
  normal: (rng) => () => rng.normal(),
  integer:
    (rng, /** @type {Distribution<'integer'>} */ { min, max }) =>
    () =>
      rng.int(min, max),
  bernoulli:
    (rng, /** @type {Distribution<'bernoulli'>} */ { p }) =>
    () =>
      Number(rng.bool(p)),
};
const anyDraw = (/** @type {Rng} */ rng, /** @type {Distribution} */ given) => () =>
  rng.draw(given);

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Distributions with fixed parameters: fills of 65,536 values and single draws, one thread',
  async *run() {
    const arrays = {
      float64: new Float64Array(LENGTH),
      float32: new Float32Array(LENGTH),
      int32: new Int32Array(LENGTH),
    };
    for (const { distribution, peers } of ROWS) {
      const { kind } = distribution;
      const name = nameOf(distribution);
      const targets = VECTOR_TARGETS[kind] ?? { [COUNTS.includes(kind) ? 'int32' : 'float64']: 1 };
      for (const [type, target] of Object.entries(targets)) {
        const out = arrays[/** @type {keyof typeof arrays} */ (type)];
        const shared = { values: LENGTH, peers: fillLoops(out, peers) };
        const races = BACKENDS.flatMap(({ backend, label }) => {
          const rng = open(backend);
          const fill = {
            ...shared,
            work: `${name}, ${type} fill, ${label}`,
            ours: () => rng.fill(out, distribution),
            targets: [{ atLeast: backend === 'wasm' ? Math.min(target, WASM_TARGET) : target }],
          };
          if (type === 'float32') return [fill];
          const draw = privateCopy(METHODS[kind] ?? anyDraw);
          const draws = {
            ...shared,
            work: `${name}, single draws, ${label}`,
            ours: fillLoop(out, draw(open(backend), /** @type {never} */ (distribution))),
            targets: [{ atLeast: kind in METHODS ? 1 : 1 / 3 }],
          };
          return [fill, draws];
        });
        yield* race(...checkRaces(races));
      }
    }
  },
};

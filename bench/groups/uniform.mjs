import { randomFillSync } from 'node:crypto';
import { backends, createRng } from 'thundering';
import { fillLoops, floatDraws, PURE_RAND, wordDraws } from '../support/peers.mjs';
import { LENGTH, race } from '../support/race.mjs';

const CRYPTO = 'crypto.randomFillSync';

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Uniform fills of 65,536 values, one thread',
  async *run() {
    const [words, floats] = [new Uint32Array(LENGTH), new Float64Array(LENGTH)];
    const native = createRng({ seed: 42, backend: 'native' });
    const wasm = createRng({ seed: 42, backend: 'wasm' });
    const isWide = backends().some(({ kernel }) => kernel === 'avx512');
    const crypto = { [CRYPTO]: () => randomFillSync(words) };
    const scripts = fillLoops(words, wordDraws());
    const values = LENGTH;

    yield* race({
      work: 'uint32, one stream, native',
      values,
      ours: () => native.fill(words),
      peers: { ...crypto, ...scripts },
      targets: [
        { atLeast: isWide ? 4 : 2.7, peers: [CRYPTO] },
        { atLeast: 10, peers: PURE_RAND },
      ],
    });
    const bank = native.streams({ count: 64 });
    yield* race({
      work: 'uint32, 64-stream bank, native',
      values,
      ours: () => bank.fill(words),
      peers: crypto,
      targets: [{ atLeast: isWide ? 7 : 4 }],
    });
    yield* race({
      work: 'uint32, one stream, WASM',
      values,
      ours: () => wasm.fill(words),
      peers: scripts,
      targets: [{ atLeast: 1.5 }, { atLeast: 2.3, peers: PURE_RAND }],
    });
    const peers = fillLoops(floats, { 'Math.random': Math.random, ...floatDraws() });
    yield* race(
      {
        work: 'float64, native',
        values,
        ours: () => native.fill(floats),
        peers,
        targets: [{ atLeast: 10, peers: ['Math.random'] }],
      },
      {
        work: 'float64, WASM',
        values,
        ours: () => wasm.fill(floats),
        peers,
        targets: [{ atLeast: 1 }],
      },
    );
  },
};

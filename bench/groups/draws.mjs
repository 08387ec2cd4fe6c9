import ziggurat from '@stdlib/random-base-improved-ziggurat';
import { onBackends } from '../support/contenders.mjs';
import { alea, fillLoops, floatDraws, xor128 } from '../support/peers.mjs';
import { callsPerSecond, compile, LENGTH, loop, race } from '../support/race.mjs';

/** @import { Make } from '../support/contenders.mjs' */

const [floats, few] = [new Float64Array(LENGTH), new Float64Array(256)];

/** @param {number} count @param {string} draw @returns {(it: unknown) => number} */
const sumOf = (count, draw) =>
  compile(
    `(it) => { let sum = 0; for (let n = 0; n < ${count}; n++) sum += ${draw}; return sum; }`,
  );

/**
 * Loops over an expression. Its `turn.n` is never the same twice, so that no cache can help, and
 * never 0, for which xor128's `double` never returns.
 * @param {string} expression @param {Record<string, unknown>} scope
 */
const turns = (expression, scope) =>
  loop(few, `(turn.n++, ${expression})`, { ...scope, turn: { n: 0, saved: null } });

/**
 * @param {string} work @param {string} expression @param {import('../support/types.js').Race['peers']} peers
 * @param {(rng: import('thundering').Rng) => void} [prepare] Runs before each round, untimed.
 */
function raceTurns(work, expression, peers, prepare) {
  /** @type {Make} */
  function ours(rng, { createRng }, backend) {
    const [tenFloats, normals] = [sumOf(10, 'it.float()'), sumOf(250, 'it.normal()')];
    const timed = turns(expression, { rng, createRng, backend, tenFloats, normals });
    return {
      callsPerSecond(milliseconds) {
        prepare?.(rng);
        return callsPerSecond(timed, milliseconds);
      },
    };
  }
  return race(...onBackends({ work, values: few.length, ours, peers }));
}

function singleFloats() {
  const ours = /** @type {Make} */ ((rng) => loop(floats, 'rng.float()', { rng }));
  const rows = Object.entries({
    'float()': floatDraws(),
    'float() beside Math.random': { 'Math.random': Math.random },
    'float() beside floats of only 32 bits': { 'seedrandom xor128': xor128('42') },
  }).map(([work, draws]) => ({ work, values: LENGTH, ours, peers: fillLoops(floats, draws) }));
  return race(...rows.flatMap((row) => onBackends(row)));
}

async function* newGenerators() {
  const aleas = { 'seedrandom alea': turns('alea(turn.n).double()', { alea }) };
  yield* raceTurns('derive(i) and a draw', 'rng.derive(turn.n).float()', aleas);
  yield* raceTurns('createRng and a draw', 'createRng({ seed: turn.n, backend }).float()', {
    ...aleas,
    'seedrandom xor128, which hashes no seed': turns('xor128(turn.n).double()', { xor128 }),
  });
  yield* raceTurns('derive(i), then ten floats', 'tenFloats(rng.derive(turn.n))', {
    'a new xor128': turns('tenFloats(xor128(turn.n))', {
      xor128,
      tenFloats: sumOf(10, 'it.double()'),
    }),
  });
  yield* derivedNormals('derive(i), then 250 normals');
}

/** @param {string} work @param {(rng: import('thundering').Rng) => void} [prepare] */
function derivedNormals(work, prepare) {
  // One ziggurat serves every generator, since making one costs more than its 250 draws.
  const source = { double: xor128(1).double };
  const z = ziggurat.factory({ prng: () => source.double() });
  const scope = { source, xor128, z, normals: sumOf(250, 'it()') };
  const peer = turns('source.double = xor128(turn.n).double, normals(z)', scope);
  const peers = { "a new xor128, and stdlib's ziggurat": peer };
  return raceTurns(work, 'normals(rng.derive(turn.n))', peers, prepare);
}

/** Shows whether generators slow down later ones, through the caches that they share. */
function afterACrowd() {
  const work = 'derive(i), then 250 normals, after 2,000 generators have drawn in turn';
  return derivedNormals(work, (rng) => {
    const crowd = Array.from({ length: 2000 }, (_, agent) => rng.derive(['agent', agent]));
    for (let step = 0; step < 50; step++) for (const agent of crowd) agent.normal();
  });
}

/** Each turn moves the position on, as a program's does between saves. */
async function* savedStates() {
  const peer = turns(
    `turn.saved = it.rng.state(), tenFloats(it.rng) + (it.rng = alea('', { state: turn.saved })).double()`,
    { alea, it: { rng: alea('42', { state: true }) }, tenFloats: sumOf(10, 'it.double()') },
  );
  for (const [work, expression] of [
    [
      'save the state, ten draws, restore it',
      'turn.saved = rng.state, tenFloats(rng) + (rng.state = turn.saved, rng.float())',
    ],
    ['clone(), then ten draws', 'tenFloats(rng.clone()) + rng.float()'],
    [
      'seek 100 words on and back, then ten draws',
      'tenFloats(rng.seek(20 * turn.n + 100).seek(20 * turn.n))',
    ],
  ]) {
    yield* raceTurns(work, expression, { "alea's state(), ten draws and a restore": peer });
  }
}

async function* shortRows() {
  for (const [length, call] of /** @type {const} */ ([
    [2, 'multivariateNormal([0, 0], [[1, 0.5], [0.5, 1]])'],
    [3, 'sphere(3)'],
  ])) {
    const races = onBackends({
      work: `draw of a row of ${length}, ${call.split('(')[0]}`,
      values: few.length,
      ours: (rng, library) =>
        loop(few, 'rng.draw(row)[0]', { rng, row: compile(`library.${call}`, { library }) }),
    });
    yield* race(...races);
  }
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Single draws, new generators and saved states',
  async *run() {
    for (const part of [singleFloats, newGenerators, savedStates, shortRows, afterACrowd])
      yield* part();
  },
};

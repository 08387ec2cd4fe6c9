import { normal } from 'thundering';
import { BACKENDS, open } from '../support/backends.mjs';
import { COSTLY, JOBS } from '../support/load-probes.mjs';
import { callInNewProcess } from '../support/processes.mjs';
import { isWanted, LENGTH, race } from '../support/race.mjs';

const PROBES = new URL('../support/load-probes.mjs', import.meta.url);

/**
 * @param {string} work
 * @param {[probe: string, ...args: unknown[]]} call
 * @param {(found: number[]) => [figure: number, unit: string, beside: string]} describe
 */
async function* probe(work, call, describe) {
  if (!isWanted(work)) return;
  const [figure, unit, peer] = describe(await callInNewProcess(PROBES, ...call));
  yield { work, peer, measured: figure.toFixed(2) + unit };
}

/** @param {import('thundering').BackendName} backend @param {string} label */
async function* rowsOf(backend, label) {
  for (const distribution of [undefined, normal()]) {
    const [rng, twin, out] = [open(backend), open(backend), new Float64Array(LENGTH)];
    yield* race({
      work: `fillAsync of ${distribution?.kind ?? 'uniform'} float64, ${label}`,
      values: LENGTH,
      ours: () => rng.fillAsync(out, distribution),
      peers: { fill: () => twin.fill(out, distribution) },
    });
  }
  for (const job of Object.keys(JOBS)) {
    const work = `time of 50,000 ${job} at once, ${label}`;
    yield* probe(work, ['crowds', backend, job], ([few, many]) => [
      many / few,
      '×',
      `5,000, in ${few.toFixed(0)} ms`,
    ]);
  }
  // Node has no Web Workers, so WASM runs the same code for any number of threads.
  for (const threads of backend === 'native' ? [1, 4] : [4]) {
    for (const isAborted of [false, true]) {
      const work = `peak memory of 2,000 ${isAborted ? 'aborted ' : ''}fills, threads: ${threads}, ${label}`;
      yield* probe(work, ['peaks', backend, threads, isAborted], ([few, many]) => [
        many / few,
        '×',
        `200, in ${few.toFixed(0)} MB`,
      ]);
    }
  }
  for (const kind of ['normal', 'gamma']) {
    const work = `each of 200 slow readers of ${kind}, ${label}`;
    yield* probe(work, ['slowReaders', backend, kind], ([each]) => [
      each,
      ' MB',
      'beyond its chunk',
    ]);
  }
  for (const name of Object.keys(COSTLY)) {
    const work = `longest turn of the event loop, ${name}, ${label}`;
    yield* probe(work, ['longestTurn', backend, name], ([turn, row]) => [
      turn,
      ' ms',
      row > 0 ? `one row, in ${row.toFixed(1)} ms` : '',
    ]);
  }
}

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Async fills and readers under load: time, memory and turns of the event loop',
  async *run() {
    for (const { backend, label } of BACKENDS) yield* rowsOf(backend, label);
    for (const kind of ['categorical', 'parameters']) {
      const work = `time of fills that alternate between two long tables (${kind}), WASM`;
      yield* probe(work, ['alternation', kind], ([ratio]) => [ratio, '×', 'one table']);
    }
  },
};

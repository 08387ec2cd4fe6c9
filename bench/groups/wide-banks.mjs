import { BACKENDS, open } from '../support/backends.mjs';
import { callInNewProcess } from '../support/processes.mjs';
import { isWanted, race } from '../support/race.mjs';

const PROBE = new URL('../support/bank-probe.mjs', import.meta.url);
const NARROW = 250_000;
const WIDEST = 10_000_000;

/** @param {import('thundering').BackendName} backend @param {number} count @param {number} rows */
function stepped(backend, count, rows) {
  const [bank, row] = [open(backend).streams({ count }), new Uint32Array(count)];
  return () => {
    for (let i = 0; i < rows; i++) bank.fill(row);
    return row;
  };
}

/** @param {number} count */
const streams = (count) => `${count.toLocaleString('en')} streams`;

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Wide banks, a row of uint32 a fill',
  async *run() {
    for (const { backend, label } of BACKENDS) {
      for (const count of [1_000_000, WIDEST]) {
        yield* race({
          work: `${streams(count)}, ${label}`,
          values: count,
          ours: stepped(backend, count, 1),
          peers: { [streams(NARROW)]: stepped(backend, NARROW, count / NARROW) },
          targets: [{ atLeast: 1 / 3 }],
        });
      }
    }
    const work = `memory of ${streams(WIDEST)}, native`;
    if (!isWanted(work)) return;
    const [inUse, dropped] = await callInNewProcess(PROBE, 'bankBytes', WIDEST);
    for (const { when, bytes, most } of [
      { when: 'in use', bytes: inUse, most: 24 },
      { when: 'once dropped', bytes: dropped, most: 0 },
    ]) {
      yield {
        work: `${work}, ${when}`,
        ours: '',
        peer: 'beyond its row',
        measured: `${bytes.toFixed(1)} bytes a stream`,
        target: `${most}, to the nearest byte`,
        isMet: Math.round(bytes) <= most,
      };
    }
  },
};

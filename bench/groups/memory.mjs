import { BACKENDS } from '../support/backends.mjs';
import { callInNewProcess } from '../support/processes.mjs';
import { isWanted, settings } from '../support/race.mjs';

const PROBES = new URL('../support/probes.mjs', import.meta.url);

const ROWS = [
  ['a million live generators', 'liveGenerators', 'nothing: the whole process, at ten draws each'],
  ['a 2 GiB fill', 'hugeFill', 'its array'],
  ['two million more dropped generators', 'droppedGenerators', 'the first two million'],
  ['reading 4 GB', 'streaming', 'the idle process'],
  ['pages of shuffledRange(2^53 − 1)', 'shuffledPages', 'pages of shuffledRange(1000)'],
];

/** @type {import('../support/types.js').Group} */
export default {
  about: 'Resident memory beyond what is beside it, each in a new process',
  async *run() {
    for (const [name, probe, peer] of ROWS) {
      for (const { backend, label } of BACKENDS) {
        const work = `${name}, ${label}`;
        // An older commit may have no shuffledRange.
        if (!isWanted(work) || (settings.isComparing && probe === 'shuffledPages')) continue;
        const [value] = await callInNewProcess(PROBES, probe, backend);
        yield { work, peer, value, measured: `${value.toFixed(1)} MB` };
      }
    }
  },
};

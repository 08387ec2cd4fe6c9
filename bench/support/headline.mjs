// The short table of the README and docs/performance.md.
import { fastestPeer, formatRate, OURS } from './race.mjs';
import { line } from './table.mjs';

/** @import { GroupResults } from './types.js' */

/**
 * `work` is a row of `group`, less its back end. `fill` is its row in the groups avx2 and numpy.
 * @type {{ title: string, group: string, work: string, fill?: string }[]}
 */
const ROWS = [
  { title: 'Fill, uint32', group: 'uniform', work: 'uint32, one stream', fill: 'uint32' },
  { title: 'Fill, float64', group: 'uniform', work: 'float64', fill: 'float64' },
  ...[
    ['normal', 'normal(0, 1)', 'float64'],
    ['gamma(2.5)', 'gamma(2.5, 1)', 'float64'],
    ['Poisson(100)', 'poisson(100)', 'int32'],
  ].map(([title, fill, type]) => ({
    title: `Fill, ${title}`,
    group: 'distributions',
    work: `${fill}, ${type} fill`,
    fill,
  })),
  { title: 'One gamma, with a new shape', group: 'methods', work: 'gamma(x), method' },
  { title: 'One Poisson, with a new mean', group: 'methods', work: 'poisson(x), method' },
  { title: 'Steps of a Gibbs sampler', group: 'programs', work: 'Gibbs sampler' },
];

const COLUMNS = ['Work', 'Native', 'Native, AVX2', 'WASM', 'Fastest JavaScript peer', 'NumPy'];

/** @param {GroupResults[]} groups @param {string} group @param {string | undefined} work */
export const findRates = (groups, group, work) =>
  groups.find(({ name }) => name === group)?.results.find((row) => row.work === work)?.rates;

/** @param {GroupResults[]} groups @param {string} group @param {string} work */
export function ratesOf(groups, group, work) {
  const rates = findRates(groups, group, work);
  if (!rates) throw new Error(`--publish needs the row "${work}" of the group ${group}.`);
  return rates;
}

/** @param {GroupResults[]} groups @param {string} machine */
export function headline(groups, machine) {
  let numpyName;
  const rows = [];
  for (const { title, group, work, fill } of ROWS) {
    const native = ratesOf(groups, group, `${work}, native`);
    const wasm = ratesOf(groups, group, `${work}, WASM`);
    const [avx2, numpy] = ['avx2', 'numpy'].map((name) => findRates(groups, name, fill));
    const peer = fastestPeer(wasm) ?? '';
    if (numpy) numpyName = Object.keys(numpy).find((name) => name !== OURS);
    rows.push([
      title,
      formatRate(native[OURS]),
      avx2 ? formatRate(avx2[OURS]) : '',
      formatRate(wasm[OURS]),
      `${formatRate(wasm[peer])}, ${peer}`,
      numpy ? formatRate(numpy[fastestPeer(numpy) ?? '']) : '',
    ]);
  }
  const table = [COLUMNS, COLUMNS.map(() => '---'), ...rows].map(line).join('\n');
  const beside = numpyName ? `, beside ${numpyName}` : '';
  return `Values a second on one thread of ${machine}${beside}. A fill is of 65,536 values.\n\n${table}`;
}

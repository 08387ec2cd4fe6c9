// The README's table and the chart of docs/performance.md.
import { drawChart } from './chart.mjs';
import { fastest, formatRate } from './race.mjs';
import { table } from './report.mjs';

/** @import { Result } from './types.js' */
/** @typedef {Record<string, Result[] | undefined>} Groups */

/** Each title's row, less its back end. */
const ROWS = {
  'One `float()`': 'float()',
  'One gamma, with a new shape': 'gamma(x, 1), x from 1 to 41',
  'Steps of a random walk': 'a random walk',
  'Fill, uint32': 'fill of uint32',
  'Fill, float64': 'fill of float64',
  'Fill, normal': 'fill of normal(0, 1)',
  'Fill, Poisson(100)': 'fill of poisson(100)',
};

/** The groups that hold our figures. Those of numpy-ts, NumPy and MKL may be missing. */
const OURS = ['programs', 'draws', 'methods', 'fills'];

/** @param {Groups} groups @param {string} name */
function ratesOf(groups, name) {
  const find = (/** @type {string[]} */ names, backend = 'native') =>
    names.flatMap((each) => groups[each] ?? []).find(({ work }) => work === `${name}, ${backend}`);
  const best = (/** @type {string} */ group) =>
    Math.max(0, ...Object.values(find([group])?.peerRates ?? {})) || undefined;
  const [native, wasm, numpyTs] = [find(OURS), find(OURS, 'WASM'), best('numpy-ts')];
  if (!native || !wasm) throw new Error(`The headline needs the row "${name}".`);
  return {
    ours: { Native: native.rate, WASM: wasm.rate },
    javaScript: { ...native.peerRates, ...(numpyTs && { 'numpy-ts': numpyTs }) },
    others: { NumPy: best('numpy'), MKL: best('mkl') },
  };
}

/** @param {Groups} groups @param {string} machine */
function headlineTable(groups, machine) {
  const shown = (/** @type {number | undefined} */ rate) => (rate ? formatRate(rate) : '');
  const rows = Object.entries(ROWS).map(([title, name]) => {
    const { ours, javaScript, others } = ratesOf(groups, name);
    const peer = fastest(javaScript) ?? '';
    const [before, after] = [ours, others].map((rates) => Object.values(rates).map(shown));
    return [title, ...before, `${shown(Object(javaScript)[peer])}, ${peer}`, ...after];
  });
  const numpyTs = groups['numpy-ts'] ? ', numpy-ts' : '';
  return [
    `Values a second on one thread of ${machine}. A fill is of 65,536 values. MKL's normals have 32 random bits, and ours 52. The JavaScript peer is the fastest of seedrandom, pure-rand, stdlib, d3-random${numpyTs} and @thi.ng/random.`,
    table(['Work', 'Native', 'WASM', 'JavaScript peer', 'NumPy', 'Intel MKL'], rows),
  ].join('\n\n');
}

/** Nothing, until every group that they need has been run. @param {Groups} groups @param {string} machine */
export function headlineOf(groups, machine) {
  if (!OURS.every((name) => groups[name])) return undefined;
  const panels = ['fill of uint32', 'fill of normal(0, 1)'].map((title) => {
    const { ours, javaScript, others } = ratesOf(groups, title);
    return { title, ours, peers: { ...javaScript, ...others } };
  });
  return { text: headlineTable(groups, machine), chart: drawChart(panels, machine) };
}

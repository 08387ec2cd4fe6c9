// The drawing of `--histogram`.
import { EmpiricalDistribution } from '../../montecarlo/simulate/quantiles/distribution.js';
import type { Histogram } from '../../montecarlo/simulate/quantiles/histogram.js';
import type { AnyResult } from '../../montecarlo/simulate/result.js';
import { openSimulation } from '../../montecarlo/simulate/saved-result.js';
import { aligned } from '../aligned.js';
import { outputsOf } from './table.js';

const MAX_BARS = 24;
const BAR_WIDTH = 40;
const MAX_DRAWN = 8;
/** This share at each end is left to a bar of its own, so that a heavy tail does not flatten the rest. */
const TAIL = 0.005;

type Bar = readonly [label: string, count: number];

/** Round numbers, a step of 1, 2 or 5 times a power of ten apart, from `low` or less to past `high`. */
function roundEdges(low: number, high: number, leastStep: number): number[] {
  // Any finer, and neighbouring edges would be one double.
  const wanted = Math.max((high - low) / MAX_BARS, leastStep, 1e-13 * Math.abs(low), 1e-320);
  const exponent = Math.floor(Math.log10(wanted));
  // From text, since 3 * 0.1 is not 0.3.
  const scaled = (digits: number): number => Number(`${digits}e${exponent}`);
  const step = [1, 2, 5].find((digit) => scaled(digit) >= wanted) ?? 10;
  let index = Math.floor(low / scaled(step));
  const edges = [scaled(index * step)];
  while (edges[edges.length - 1] <= high) edges.push(scaled(++index * step));
  return edges;
}

function barsOf(histogram: Histogram): Bar[] {
  const { grid, edges: values, counts, zeros, min, max } = histogram;
  const isExact = grid.droppedBits === 0;
  if (isExact && values.length < MAX_BARS) {
    const pairs = [[0, zeros], ...Array.from(values, (value, i) => [value, counts[i]])];
    const present = pairs.filter(([, count]) => count > 0).sort(([a], [b]) => a - b);
    return present.map(([value, count]) => [String(value), count]);
  }
  const distribution = new EmpiricalDistribution(histogram);
  const [low, high] = [TAIL, 1 - TAIL].map((p) => distribution.quantile(p).value);
  const leastStep = isExact && values.every(Number.isInteger) ? 1 : 0;
  const edges = low < high ? roundEdges(low, high, leastStep) : roundEdges(min, max, leastStep);
  const below = edges.map((edge) => distribution.countBelow(edge));
  const bars = edges
    .slice(1)
    .map((edge, i): Bar => [`[${edges[i]}, ${edge})`, below[i + 1] - below[i]]);
  const above = distribution.count - below[bars.length];
  if (above > 0) bars.push([`>= ${edges[bars.length]}`, above]);
  if (below[0] > 0) bars.unshift([`< ${edges[0]}`, below[0]]);
  return bars;
}

function draw(name: string, bars: readonly Bar[]): string {
  const counts = bars.map(([, count]) => count);
  const [total, most] = [counts.reduce((a, b) => a + b), Math.max(...counts)];
  const lines = aligned(
    bars.map(([label, count]) => ['', label, `${((100 * count) / total).toFixed(2)}%`]),
    '  ',
  );
  const barOf = (count: number): string => '#'.repeat(Math.ceil((BAR_WIDTH * count) / most));
  return `\n${name}\n${lines.map((line, i) => `${`${line} ${barOf(counts[i])}`.trimEnd()}\n`).join('')}`;
}

/** Of the outputs in `chosen`, or else of the first few. `result` has bins. */
export function drawHistograms(result: AnyResult, chosen: readonly number[] | undefined): string {
  const { histograms } = openSimulation('draw', 'the result', result);
  const outputs = outputsOf(result);
  const columns = chosen ?? [...outputs.keys()].slice(0, MAX_DRAWN);
  const drawings = columns.map((column) => {
    const [name, summary] = outputs[column];
    return summary ? draw(name, barsOf(histograms[column])) : '';
  });
  const isCut = !chosen && outputs.length > columns.length;
  return (
    drawings.join('') + (isCut ? '\nTo draw the other outputs, name them with --outputs.\n' : '')
  );
}

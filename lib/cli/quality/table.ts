// Results as text. Columns have fixed widths, so that each row can be printed when it is known.
import type { Result } from './battery.js';

const TITLES = { pearson: 'Pearson', spearman: 'Spearman', kendall: 'Kendall' };

export const formatCount = (count: number): string => count.toLocaleString('en');

export function formatP(p: number): string {
  if (p < 1e-300) return '<1e-300';
  return p < 0.001 ? p.toExponential(0) : p.toFixed(3);
}

const streamsOf = (count: number): string => (count === 1 ? 'stream 0' : `streams 0-${count - 1}`);

function row(label: string, found: string, chance: string, p: string, verdict: string): string {
  const cells = [label.padEnd(30), found.padStart(14), chance.padStart(14), p.padStart(7), verdict];
  return `${cells.join('  ').trimEnd()}\n`;
}

function heading(result: Result): string {
  const section = (title: string, found: string, chance: string): string =>
    `\n${title}\n${row('', found, chance, 'p', '')}`;
  switch (result.test) {
    case 'pairwise': {
      const size = `${formatCount(result.pairs)} pairs of ${formatCount(result.length)} words`;
      return section(`Correlation between random streams: ${size}`, 'largest', 'by chance');
    }
    case 'hamming':
      return section(
        `Hamming-weight dependency: ${formatCount(result.words)} words a test`,
        'signature',
        'z',
      );
    case 'rank':
      return section(
        `Binary rank: ${formatCount(result.matrices)} matrices a test, of rank 512/511/less`,
        'found',
        'by chance',
      );
  }
}

function cellsOf(result: Result): [label: string, found: string, chance: string] {
  switch (result.test) {
    case 'pairwise':
      return [TITLES[result.coefficient], result.largest.toFixed(5), result.expected.toFixed(5)];
    case 'hamming':
      return [
        `${streamsOf(result.streams)}, ${result.weighing}`,
        result.signature,
        result.z.toFixed(2),
      ];
    case 'rank':
      return [
        streamsOf(result.streams),
        result.counts.join('/'),
        result.expected.map(Math.round).join('/'),
      ];
  }
}

/** A result's row, under a heading if it starts a new test. */
export function formatResult(result: Result, previous: Result | undefined): string {
  const [label, found, chance] = cellsOf(result);
  return (
    (previous?.test === result.test ? '' : heading(result)) +
    row(`  ${label}`, found, chance, formatP(result.p), result.passed ? 'pass' : 'FAIL')
  );
}

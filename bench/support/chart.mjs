// The bar chart of docs/performance.md.
import { findRates, ratesOf } from './headline.mjs';
import { fastestPeer, formatRate, OURS } from './race.mjs';

/** @import { GroupResults } from './types.js' */

/** `ours` names the race of each of our bars. The peers are those of the first. */
const PANELS = [
  {
    title: 'uint32',
    group: 'uniform',
    numpy: 'uint32',
    ours: {
      native: 'uint32, one stream, native',
      'native, 64 streams': 'uint32, 64-stream bank, native',
      WASM: 'uint32, one stream, WASM',
    },
  },
  {
    title: 'Normal, float64',
    group: 'distributions',
    numpy: 'normal(0, 1)',
    ours: {
      native: 'normal(0, 1), float64 fill, native',
      WASM: 'normal(0, 1), float64 fill, WASM',
    },
  },
];

const WIDTH = 760;
const LEFT = 230;
const LONGEST_BAR = 440;
const ROW = 22;

/** @param {(typeof PANELS)[number]} panel @param {GroupResults[]} groups */
function barsOf({ group, ours, numpy }, groups) {
  const races = Object.entries(ours).map(([label, work]) => ({
    label,
    rates: ratesOf(groups, group, work),
  }));
  const python = findRates(groups, 'numpy', numpy);
  return [
    ...races.map(({ label, rates }) => ({ name: `${OURS}, ${label}`, rate: rates[OURS] })),
    ...Object.entries(races[0].rates)
      .filter(([name]) => name !== OURS)
      .map(([name, rate]) => ({ name, rate })),
    ...(python ? [{ name: 'NumPy', rate: python[fastestPeer(python) ?? ''] }] : []),
  ].sort((a, b) => b.rate - a.rate);
}

/** @param {GroupResults[]} groups @param {string} machine */
export function drawChart(groups, machine) {
  const shapes = [];
  let y = 0;
  for (const panel of PANELS) {
    shapes.push(
      `<text x="16" y="${(y += 32)}" font-size="15" font-weight="bold">${panel.title}</text>`,
    );
    const bars = barsOf(panel, groups);
    for (const { name, rate } of bars) {
      y += ROW;
      const length = Math.round((LONGEST_BAR * rate) / bars[0].rate);
      const colour = name.startsWith(OURS) ? '#1f63d6' : '#9aa3ad';
      shapes.push(
        `<text x="${LEFT - 8}" y="${y}" text-anchor="end">${name}</text>` +
          `<rect x="${LEFT}" y="${y - 13}" width="${length}" height="16" fill="${colour}"/>` +
          `<text x="${LEFT + length + 6}" y="${y}">${formatRate(rate)}</text>`,
      );
    }
  }
  const method = `Values a second, filling arrays of 65,536 on one thread. ${machine}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 48}" font-family="sans-serif" font-size="13" fill="#1f2328">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...shapes,
    `<text x="16" y="${y + 34}" font-size="11" fill="#59636e">${method}</text>`,
    '</svg>\n',
  ].join('\n');
}

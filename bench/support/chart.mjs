// The bar chart of docs/performance.md.
import { formatRate } from './race.mjs';

/** @typedef {Record<string, number | undefined>} Rates */

const [WIDTH, LEFT, LONGEST_BAR, ROW] = [760, 230, 440, 22];

/** @param {{ title: string, ours: Rates, peers: Rates }[]} panels @param {string} machine */
export function drawChart(panels, machine) {
  const shapes = [];
  let y = 0;
  for (const { title, ours, peers } of panels) {
    shapes.push(
      `<text x="16" y="${(y += 32)}" font-size="15" font-weight="bold">A ${title}</text>`,
    );
    const bars = Object.entries({ ...ours, ...peers })
      .flatMap(([name, rate]) => (rate ? { name, rate } : []))
      .sort((a, b) => b.rate - a.rate);
    for (const { name, rate } of bars) {
      y += ROW;
      const length = Math.round((LONGEST_BAR * rate) / bars[0].rate);
      const [label, colour] = name in ours ? [`thundering: ${name}`, '#1f63d6'] : [name, '#9aa3ad'];
      shapes.push(
        `<text x="${LEFT - 8}" y="${y}" text-anchor="end">${label}</text>` +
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

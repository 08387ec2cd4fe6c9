// Stream against stream, for each variant, as an SVG.
import type { Source } from '../../lib/cli/quality/source.js';
import { formatCount } from '../../lib/cli/quality/table.js';

export interface Column {
  readonly title: string;
  readonly source: Source;
}

const POINTS = 500;
const SIDE = 160;
const GAP = 14;
const LEFT = 34;
const TOP = 32;
const BOTTOM = 16;

function dots(source: Source, other: number): string {
  const [xs, ys] = [0, other].map((id) => {
    const words = new Uint32Array(POINTS);
    source(BigInt(id), 1).fill(words);
    return Array.from(words, (word) => Math.round((word / 2 ** 32) * SIDE));
  });
  // Relative moves, from left to right, keep the numbers short.
  const points = xs.map((x, i) => [x, SIDE - ys[i]]).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const moves = points.map(([x, y], i) => {
    const [fromX, fromY] = i === 0 ? [0, 0] : points[i - 1];
    return `m${x - fromX} ${y - fromY}h0`.replace(' -', '-');
  });
  return moves.join('');
}

/** A row of plots for each of `others`: that stream's words, upward, against stream 0's. */
export function drawPicture(columns: readonly Column[], others: readonly number[]): string {
  const pitch = SIDE + GAP;
  const width = LEFT + columns.length * pitch;
  const height = TOP + others.length * pitch + BOTTOM;
  const titles = columns.map(({ title }, column) => {
    const x = LEFT + column * pitch + SIDE / 2;
    return `<text x="${x}" y="${TOP - 11}" font-weight="bold">${title}</text>`;
  });
  const rows = others.flatMap((other, row) => {
    const y = TOP + row * pitch;
    const place = `translate(${LEFT - 11} ${y + SIDE / 2}) rotate(-90)`;
    const plots = columns.map(
      ({ source }, column) =>
        `<g transform="translate(${LEFT + column * pitch} ${y})" fill="none">` +
        `<rect width="${SIDE}" height="${SIDE}" stroke="#bbb"/>` +
        `<path stroke="#1b5faa" stroke-width="2.2" stroke-linecap="round" ` +
        `d="${dots(source, other)}"/></g>`,
    );
    return [`<text transform="${place}">Stream ${formatCount(other)}</text>`, ...plots];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
      `viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="13" text-anchor="middle">`,
    '<title>One stream against another, with parts of the generator left out</title>',
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    ...titles,
    ...rows,
    `<text x="${(LEFT + width - GAP) / 2}" y="${height - 10}">` +
      `Stream 0. Each dot is one of the first ${POINTS} positions, with words from 0 to 2³².</text>`,
    '</svg>\n',
  ].join('\n');
}

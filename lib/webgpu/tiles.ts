// Cuts a grid of streams by rows into tiles that each fit one binding and one short dispatch.

/**
 * One thread makes this many words of one stream: enough to repay its jump, and far from the 65,535
 * iterations at which lavapipe ends a loop. A power of two would put every thread's stores in the
 * same cache sets.
 */
export const SEGMENT_WORDS = 1040;

/** Windows resets a GPU that is busy with one submission for about two seconds. */
export const MAX_TILE_WORDS = 2 ** 25;

/** With the limit above, it keeps a thread's stream and segment within two bytes each. */
const MAX_TILE_STREAMS = 2 ** 15;

/** Row r of stream s goes to index `r * rowStride + s * streamStride` of the output. */
export interface Grid {
  readonly streams: number;
  readonly rows: number;
  /** The words of a stream that one row uses. */
  readonly rowWords: number;
  readonly rowStride: number;
  readonly streamStride: number;
}

/** Part of a grid, from its stream `stream` and its row `row` on. */
export interface Tile {
  readonly stream: number;
  readonly streams: number;
  readonly row: number;
  readonly rows: number;
}

/** The most streams and rows of a tile. The direction in which the output runs gets all it can. */
function tileShape(grid: Grid, span: number): [streams: number, rows: number] {
  const { rowStride, streamStride } = grid;
  const values = MAX_TILE_WORDS / grid.rowWords;
  const mostStreams = Math.min(grid.streams, MAX_TILE_STREAMS);
  const linesOf = (length: number, stride: number): number =>
    Math.floor(Math.min(values / length, stride === 0 ? Infinity : (span - length) / stride + 1));
  if (rowStride < streamStride) {
    const rows = Math.min(grid.rows, values, span);
    return [Math.min(mostStreams, linesOf(rows, streamStride)), rows];
  }
  const streams = Math.min(mostStreams, span);
  return [streams, linesOf(streams, rowStride)];
}

/** No tile's output spans more than `span` indices. */
export function* tilesOf(grid: Grid, span: number): Generator<Tile> {
  const [mostStreams, mostRows] = tileShape(grid, span);
  for (let row = 0; row < grid.rows; row += mostRows) {
    const rows = Math.min(mostRows, grid.rows - row);
    for (let stream = 0; stream < grid.streams; stream += mostStreams) {
      yield { stream, streams: Math.min(mostStreams, grid.streams - stream), row, rows };
    }
  }
}

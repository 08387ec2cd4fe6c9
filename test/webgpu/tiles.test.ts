// Grids too large for a software adapter to run in a test.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_TILE_WORDS, SEGMENT_WORDS, tilesOf } from '../../lib/webgpu/tiles.js';

const upTo = (bits) =>
  fc.integer({ min: 0, max: bits }).chain((most) => fc.integer({ min: 1, max: 2 ** most }));

test('tiles cover a grid once, and each fits a binding, a dispatch and the table of jumps', () => {
  const grids = fc.record({
    streams: upTo(24),
    mostRows: upTo(30),
    rowWords: fc.constantFrom(1, 2),
    layout: fc.constantFrom('interleaved', 'planar', 'none'),
    span: fc.constantFrom(2 ** 25 - 64, 2 ** 29 - 8),
  });
  const property = fc.property(grids, ({ streams, mostRows, rowWords, layout, span }) => {
    const rows = Math.min(mostRows, Math.ceil(2 ** 30 / streams));
    const strides = { interleaved: [streams, 1], planar: [1, rows], none: [0, 0] };
    const [rowStride, streamStride] = strides[layout];
    let [stream, row] = [0, 0];
    for (const tile of tilesOf({ streams, rows, rowWords, rowStride, streamStride }, span)) {
      const segments = Math.ceil((tile.rows * rowWords) / SEGMENT_WORDS);
      const faults = [
        tile.stream !== stream || tile.row !== row,
        (tile.rows - 1) * rowStride + (tile.streams - 1) * streamStride >= span,
        tile.streams * tile.rows * rowWords > MAX_TILE_WORDS,
        tile.streams > 2 ** 16 || segments > 2 ** 16 || tile.streams * segments > 64 * 65535,
      ];
      if (faults.includes(true)) expect.fail(JSON.stringify({ tile, faults }));
      stream += tile.streams;
      if (stream === streams) [stream, row] = [0, row + tile.rows];
    }
    expect([stream, row]).toEqual([0, rows]);
  });
  fc.assert(property, { seed: 20210614, numRuns: 300 });
});

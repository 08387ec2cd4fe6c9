// A histogram as the text in a result's `bins`. It is the base64 of these, where numbers are unsigned LEB128:
//   droppedBits, stepExponent + 1074, zeros, atMin, atMax, and the number of bins;
//   for each bin: a byte 16 * start + end, bytes `start` to `end - 1` of its edge, and its count;
//   the 32-bit FNV-1a hash of all that, big-endian.
// An edge is a big-endian double. Its bytes before `start` are the previous edge's, and those from `end` are 0.
import { fnv1a } from '../../../common/fnv.js';
import { LEAST_EXPONENT } from '../exact.js';
import { COARSEST, fittingGrid, isSameGrid, lowerEdge } from './grid.js';
import type { Histogram } from './histogram.js';

/** Both grids at their fullest. The logarithmic one may need a bin for each of 3,046 powers of two. */
const MAX_BINS = 5120;
const MAX_BYTES = 64 + 17 * MAX_BINS;

export function packHistogram({ grid, edges, counts, zeros, atMin, atMax }: Histogram): string {
  const bytes = new Uint8Array(64 + 17 * edges.length);
  let length = 0;
  function writeWhole(whole: number): void {
    for (; whole >= 128; whole = Math.floor(whole / 128)) bytes[length++] = 128 | whole;
    bytes[length++] = whole;
  }
  const header = [
    grid.droppedBits,
    grid.stepExponent - LEAST_EXPONENT,
    zeros,
    atMin,
    atMax,
    edges.length,
  ];
  header.forEach(writeWhole);

  // The previous edge, and then this one.
  const pair = new Uint8Array(16);
  const view = new DataView(pair.buffer);
  for (let i = 0; i < edges.length; i++) {
    view.setFloat64(8, edges[i]);
    let start = 0;
    let end = 8;
    while (end > 0 && pair[8 + end - 1] === 0) end--;
    while (start < end && pair[8 + start] === pair[start]) start++;
    bytes[length++] = 16 * start + end;
    while (start < end) bytes[length++] = pair[8 + start++];
    writeWhole(counts[i]);
    view.setFloat64(0, edges[i]);
  }
  new DataView(bytes.buffer).setUint32(length, fnv1a(bytes.subarray(0, length)));

  let text = '';
  // In parts, since a call takes only so many arguments.
  for (let at = 0; at < length + 4; at += 8192) {
    text += Reflect.apply(
      String.fromCharCode,
      undefined,
      bytes.subarray(at, Math.min(at + 8192, length + 4)),
    ) as string;
  }
  return btoa(text);
}

/** Undefined unless the hash is right. */
function checkedBytes(text: unknown): Uint8Array | undefined {
  if (typeof text !== 'string' || text.length > 2 * MAX_BYTES) return undefined;
  try {
    const binary = atob(text);
    const bytes = new Uint8Array(binary.length);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    const body = bytes.subarray(0, -4);
    return new DataView(bytes.buffer).getUint32(body.length) === fnv1a(body) ? body : undefined;
  } catch {
    return undefined;
  }
}

/** Whether some `count` values from `min` to `max` have this histogram. */
function isPossible(
  { grid, edges, counts, zeros, min, atMin, max, atMax }: Histogram,
  count: number,
): boolean {
  if (grid.droppedBits > COARSEST.droppedBits || grid.stepExponent > COARSEST.stepExponent)
    return false;
  const [lowest, highest] = [lowerEdge(min, grid), lowerEdge(max, grid)];
  const isBin = (edge: number, i: number): boolean =>
    counts[i] > 0 &&
    (i === 0 ? edge >= lowest : edge > edges[i - 1]) &&
    edge <= highest &&
    Object.is(edge + 0, edge) &&
    lowerEdge(edge, grid) === edge;
  const holds = (value: number, ties: number): boolean =>
    ties > 0 &&
    (value === 0 ? ties === zeros : ties <= counts[edges.indexOf(lowerEdge(value, grid))]);
  return (
    edges.every(isBin) &&
    counts.reduce((sum, each) => sum + each, zeros) === count &&
    (zeros === 0 || (min <= 0 && max >= 0)) &&
    holds(min, atMin) &&
    holds(max, atMax) &&
    (min === max ? atMin === count && atMax === count : atMin + atMax <= count) &&
    isSameGrid(fittingGrid(edges, grid), grid)
  );
}

/** Undefined if `text` is damaged, or is not of `count` values from `min` to `max`. */
export function unpackHistogram(
  text: unknown,
  { count, min, max }: { count: number; min: number; max: number },
): Histogram | undefined {
  const bytes = checkedBytes(text);
  if (!bytes) return undefined;
  let at = 0;
  const readWhole = (): number => {
    let [whole, scale] = [0, 1];
    for (; bytes[at] >= 128; scale *= 128) whole += (bytes[at++] - 128) * scale;
    return whole + bytes[at++] * scale;
  };
  const grid = { droppedBits: readWhole(), stepExponent: readWhole() + LEAST_EXPONENT };
  const [zeros, atMin, atMax, length] = [readWhole(), readWhole(), readWhole(), readWhole()];
  if (!(length <= MAX_BINS)) return undefined;

  const [edges, counts] = [new Float64Array(length), new Float64Array(length)];
  const edge = new DataView(new ArrayBuffer(8));
  for (let i = 0; i < length; i++) {
    const span = bytes[at++];
    for (let byte = span >> 4; byte < 8; byte++)
      edge.setUint8(byte, byte < (span & 15) ? bytes[at++] : 0);
    edges[i] = edge.getFloat64(0);
    counts[i] = readWhole();
  }
  const histogram = { grid, edges, counts, zeros, min, atMin, max, atMax };
  return at === bytes.length && isPossible(histogram, count) ? histogram : undefined;
}

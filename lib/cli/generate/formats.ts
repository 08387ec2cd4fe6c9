import type { FillableArray } from '../../common/arrays.js';
import type { ValueType } from '../../index.js';

/** What is being written. */
export interface FileLayout {
  readonly type: ValueType;
  /** Infinity if the output is endless. */
  readonly rows: number;
  readonly firstStream: bigint;
  /** Undefined for a lone generator. */
  readonly streams: number | undefined;
  /** Of a multivariate distribution, which only a lone generator has. */
  readonly coordinates: number | undefined;
  /** Of the columns, if they have their own, as a header shows them. */
  readonly names?: readonly string[] | undefined;
}

/** Undefined if the array has one dimension. */
export const columnsOf = (layout: FileLayout): number | undefined =>
  layout.streams ?? layout.coordinates;

/** Each method gives bounded pieces, however many streams a row has. */
export interface Format {
  readonly isBinary: boolean;
  readonly extensions: readonly string[];
  header(layout: FileLayout): Iterable<string | Uint8Array>;
  /** `before` values came before these, which may start inside a row. */
  body(values: FillableArray, layout: FileLayout, before: number): Iterable<string | Uint8Array>;
}

const VALUES_PER_PIECE = 16384;

function* delimited(
  count: number,
  width: number,
  textAt: (i: number) => string,
  separator: string,
  before = 0,
): Iterable<string> {
  for (let start = 0; start < count; start += VALUES_PER_PIECE) {
    let text = '';
    const end = Math.min(count, start + VALUES_PER_PIECE);
    for (let i = start; i < end; i++)
      text += textAt(i) + ((before + i + 1) % width === 0 ? '\n' : separator);
    yield text;
  }
}

function columnName({ firstStream, coordinates, names }: FileLayout, i: number): string {
  if (names) return names[i];
  return coordinates === undefined ? `stream_${firstStream + BigInt(i)}` : `x_${i}`;
}

/** A header, then a column a stream or a coordinate. */
function table(separator: string, extensions: readonly string[]): Format {
  const widthOf = (layout: FileLayout): number => columnsOf(layout) ?? 1;
  return {
    isBinary: false,
    extensions,
    header: (layout) =>
      delimited(widthOf(layout), widthOf(layout), (i) => columnName(layout, i), separator),
    body: (values, layout, before) =>
      delimited(values.length, widthOf(layout), (i) => String(values[i]), separator, before),
  };
}

const bytesOf = (rows: FillableArray): Uint8Array[] => [
  new Uint8Array(rows.buffer, rows.byteOffset, rows.byteLength),
];

const NPY_TYPES: Record<ValueType, string> = {
  bytes: '|u1',
  uint32: '<u4',
  int32: '<i4',
  uint64: '<u8',
  int64: '<i8',
  float32: '<f4',
  float64: '<f8',
};

/** Version 1.0 of the format that numpy.lib.format describes. */
function npyHeader(layout: FileLayout): Uint8Array {
  const PREFIX_BYTES = 10;
  const ALIGNMENT = 64;
  const { type, rows } = layout;
  const columns = columnsOf(layout);
  const sizes = columns === undefined ? `(${rows},)` : `(${rows}, ${columns})`;
  const fields = `{'descr': '${NPY_TYPES[type]}', 'fortran_order': False, 'shape': ${sizes}, }`;
  const size = Math.ceil((PREFIX_BYTES + fields.length + 1) / ALIGNMENT) * ALIGNMENT;
  const header = Buffer.from(`${`\x93NUMPY\x01\x00\0\0${fields}`.padEnd(size - 1)}\n`, 'latin1');
  header.writeUInt16LE(size - PREFIX_BYTES, PREFIX_BYTES - 2);
  return header;
}

export const FORMATS = {
  text: {
    isBinary: false,
    extensions: [],
    header: () => [],
    body: (rows, { coordinates = 1 }) =>
      delimited(rows.length, coordinates, (i) => String(rows[i]), ' '),
  },
  csv: table(',', ['.csv']),
  // No extension chooses it, since a command that names a .tsv file must keep writing text.
  tsv: table('\t', []),
  npy: {
    isBinary: true,
    extensions: ['.npy'],
    header: (layout) => [npyHeader(layout)],
    body: bytesOf,
  },
  raw: { isBinary: true, extensions: ['.bin', '.raw'], header: () => [], body: bytesOf },
} satisfies Record<string, Format>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];

export function formatOfFile(path = ''): FormatName {
  const matches = (format: Format): boolean =>
    format.extensions.some((extension) => path.toLowerCase().endsWith(extension));
  return FORMAT_NAMES.find((name) => matches(FORMATS[name])) ?? 'text';
}

/** Extensions that promise something other than the text which they get. */
const OTHER_KINDS =
  /\.(tsv|tab|json|npz|xlsx?|ods|parquet|arrow|feather|h5|hdf5|mat|pkl|pt|safetensors|rds|sqlite|db|xml|wav|png|f32|f64|zip|gz|bz2|xz|zst)$/i;

/** A warning, if the format that `path` chooses is not what its name says. */
export function misnamedFile({ coordinates }: FileLayout, path = ''): string | undefined {
  const extension = OTHER_KINDS.exec(path)?.[1].toLowerCase();
  if (extension === undefined) return undefined;
  const [line, column] = coordinates === undefined ? ['value', 'stream'] : ['row', 'coordinate'];
  const advice = ['tsv', 'tab'].includes(extension)
    ? `For a column a ${column}, add --format tsv`
    : `There is no ${extension} format: --format may be ${FORMAT_NAMES.join(', ')}`;
  return `${path} gets plain text, a ${line} a line. ${advice}`;
}

// The file of `--output`: a row for each trial.
import { writeSync } from 'node:fs';
import { extname } from 'node:path';
import { widthOf, type Shape } from '../../montecarlo/simulate/shape.js';
import { valuesAs, type TrialValues, type Tally } from '../../montecarlo/simulate/tally.js';
import { UsageError } from '../command.js';
import { fileError } from '../files/file-errors.js';
import { openOutput, type Output } from '../files/output.js';
import { FORMATS, type Format, type FileLayout } from '../generate/formats.js';
import { parseChoice } from '../values.js';

const FORMAT_NAMES = ['csv', 'tsv', 'npy'] as const;
const MAX_BLANKS = 2 ** 16;

/** Nobody reads the rows any more. */
export class OutputClosed extends Error {}

function formatNameOf(path: string, asked: string | undefined): (typeof FORMAT_NAMES)[number] {
  if (asked !== undefined) return parseChoice('--format', asked, FORMAT_NAMES);
  const extension = extname(path).slice(1).toLowerCase() || 'csv';
  const name = FORMAT_NAMES.find((each) => each === extension);
  if (name) return name;
  throw new UsageError(
    `--output must end in .csv, .tsv or .npy, or have a --format: it is ${path}`,
  );
}

/** A spreadsheet would run a name such as =A1 as a formula, unless an apostrophe comes first. */
function asText(name: string): string {
  const text = /^\s*[=+\-@]|^[\t\r]/.test(name) ? `'${name}` : name;
  return /[",;\t\r\n]|^$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function layoutOf(shape: Shape, rows: number): FileLayout {
  const names = shape === 'number' ? ['value'] : typeof shape === 'number' ? undefined : shape;
  const coordinates = shape === 'number' ? undefined : widthOf(shape);
  return {
    type: 'float64',
    rows,
    firstStream: 0n,
    streams: undefined,
    coordinates,
    names: names?.map(asText),
  };
}

export class RowFile {
  readonly output: Output;
  readonly #format: Format;
  readonly #total: number;
  /** The first trial that has no row yet. Undefined before the header. */
  #next: number | undefined;

  /** With `mayStopEarly`, there may be fewer than `total` rows. */
  constructor(path: string, format: string | undefined, total: number, mayStopEarly: boolean) {
    this.#format = FORMATS[formatNameOf(path, format)];
    this.#total = total;
    const { file, isTerminal } = (this.output = openOutput(path));
    if (!this.#format.isBinary || file) return;
    if (isTerminal) throw new UsageError('binary output would garble the terminal');
    if (mayStopEarly) {
      throw new UsageError('npy starts with its length, so with a target it needs a regular file');
    }
  }

  /** `rows` are those that `tally` has gained. Skipped trials wait until the shape is known. */
  async add({ first, trials, shape }: Tally, rows: readonly TrialValues[]): Promise<void> {
    if (shape === undefined) return;
    const layout = layoutOf(shape, this.#total);
    const width = widthOf(shape);
    if (this.#next === undefined) await this.#write(this.#format.header(layout));
    let next = this.#next ?? first;
    const append = async (values: Float64Array): Promise<void> => {
      await this.#write(this.#format.body(values, layout, 0));
      next += values.length / width;
    };
    const skipTo = async (trial: number): Promise<void> => {
      while (next < trial) {
        const count = Math.min(trial - next, Math.ceil(MAX_BLANKS / width));
        await append(new Float64Array(count * width).fill(NaN));
      }
    };
    for (const each of rows) {
      await skipTo(each.first);
      await append(valuesAs(shape, each));
    }
    await skipTo(first + trials);
    this.#next = next;
  }

  /** Ends the file, and puts it in place. */
  async finish(tally: Tally): Promise<void> {
    const { shape = 'number', trials } = tally;
    await this.add({ ...tally, shape }, []);
    const { file, name } = this.output;
    if (!file) return;
    try {
      // A header of npy has the same size for any count.
      const [header] = this.#format.header(layoutOf(shape, trials));
      if (typeof header !== 'string') writeSync(file.descriptor, header, 0, header.length, 0);
    } catch (error) {
      throw fileError('write', name, error);
    }
    await file.flush();
    file.publish();
  }

  async #write(batches: Iterable<string | Uint8Array>): Promise<void> {
    for (const batch of batches) if (!(await this.output.write(batch))) throw new OutputClosed();
  }
}

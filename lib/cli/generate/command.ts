import { fpgaUsage, type FillableArray } from '../../index.js';
import { VALUE_TYPES } from '../../generator/readers/plan.js';
import { MAX_STATE_LENGTH } from '../../generator/saved-state.js';
import { defineCommand, UsageError, warn, type Given } from '../command.js';
import { ENGINE_FLAGS, engineOptions } from '../common-flags.js';
import { openOutput, type Output } from '../files/output.js';
import { StateFile } from '../files/state-file.js';
import { Progress } from '../progress.js';
import { ifGiven, parseChoice, parseCount } from '../values.js';
import {
  checkSuitsStreams,
  coordinatesOf,
  DISTRIBUTION_FLAGS,
  distributionOf,
} from './distribution.js';
import {
  columnsOf,
  FORMAT_NAMES,
  formatOfFile,
  FORMATS,
  misnamedFile,
  type Format,
  type FormatName,
  type FileLayout,
} from './formats.js';
import { readValues } from './read-values.js';
import { save } from './save.js';
import { dropFirst, parseSkip } from './skip.js';
import { openSource, SOURCE_FLAGS } from './source.js';

const DEFAULT_ROWS = 10;

const CARD_UNUSED =
  'the card had no part in this job. It makes the values of --streams and, if the xclbin has the ' +
  'stream mode, 65,536 or more words or float32 normals of one stream';

const FLAGS = {
  ...SOURCE_FLAGS,
  count: {
    value: 'N',
    short: 'n',
    about:
      'Values, or rows with --streams or a multivariate distribution,\n' +
      'such as 1e9, 1_000_000 or 1,000,000.\n' +
      `By default ${DEFAULT_ROWS} for text, csv and tsv, and endless for raw`,
  },
  type: { value: 'TYPE', about: `float64 by default. One of\n${VALUE_TYPES.join(', ')}` },
  ...DISTRIBUTION_FLAGS,
  format: {
    value: 'NAME',
    about:
      'text (a draw a line), csv or tsv (a column a stream or a\n' +
      'coordinate), npy or raw (little-endian). By default text, unless\n--output ends in .csv, .npy, .bin or .raw',
  },
  output: {
    value: 'FILE',
    short: 'o',
    about: 'In place of stdout. It appears whole or not at all',
  },
  ...ENGINE_FLAGS,
} as const;

function rowCount(
  { count, state }: Given<typeof FLAGS>,
  format: FormatName,
  coordinates = 1,
): number {
  const most = Math.floor(Number.MAX_SAFE_INTEGER / coordinates);
  if (count !== undefined) return parseCount('--count', count, 0, most);
  if (format === 'npy') throw new UsageError('the npy format needs --count');
  if (format !== 'raw') return DEFAULT_ROWS;
  if (state !== undefined) throw new UsageError('--state needs --count, as raw output is endless');
  return Infinity;
}

/** False if the output was closed before the end. */
async function writeValues(
  chunks: AsyncIterable<FillableArray>,
  format: Format,
  layout: FileLayout,
  output: Output,
): Promise<boolean> {
  if (format.isBinary && output.isTerminal) {
    throw new UsageError('binary output would garble the terminal: pipe it, or give --output');
  }
  if (output.file && layout.rows === Infinity) {
    throw new UsageError('--output needs --count, as raw output is endless');
  }
  const progress = new Progress(layout.rows * (columnsOf(layout) ?? 1), 'values');
  // A pipe's reader, such as a test battery, may be printing to the same terminal.
  const showsProgress = !output.isTerminal && layout.rows < Infinity;
  try {
    for (const piece of format.header(layout)) if (!(await output.write(piece))) return false;
    let done = 0;
    for await (const values of chunks) {
      for (const piece of format.body(values, layout, done)) {
        if (!(await output.write(piece))) return false;
      }
      done += values.length;
      if (showsProgress) progress.update(done);
    }
    return true;
  } finally {
    progress.clear();
  }
}

async function generate(given: Given<typeof FLAGS>, state?: StateFile): Promise<number> {
  const { backend, threads } = engineOptions(given);
  const type = parseChoice('--type', given.type ?? 'float64', VALUE_TYPES);
  const format = parseChoice('--format', given.format ?? formatOfFile(given.output), FORMAT_NAMES);
  const distribution = distributionOf(given);
  const coordinates = coordinatesOf(distribution);
  const rows = rowCount(given, format, coordinates);
  const skip = parseSkip(given.skip, type, distribution);
  const { generator, firstStream, streams } = openSource(given, skip.words, state, { backend });
  if (distribution && streams !== undefined) checkSuitsStreams(distribution);
  const length = skip.bytes + rows * (coordinates ?? 1);
  const values = readValues(generator, { type, distribution, length, threads }, { backend });
  const chunks = dropFirst(skip.bytes, values);

  // Opened before any temporary file is made, since opening a named pipe blocks until it has a
  // reader, and meanwhile no signal handler could remove that file.
  const output = openOutput(given.output);
  try {
    state?.checkCanSave(output);
    const layout = { type, rows, firstStream, streams, coordinates };
    const warning = given.format === undefined && misnamedFile(layout, given.output);
    if (warning) warn(warning);
    if (await writeValues(chunks, FORMATS[format], layout, output)) {
      await save(output, state, JSON.stringify(generator));
    } else if (state) {
      process.stderr.write('The output was closed early, so the state is unchanged.\n');
    }
    if (backend === 'fpga' && fpgaUsage().words === 0n) warn(CARD_UNUSED);
    return 0;
  } finally {
    output.file?.discard();
  }
}

export const command = defineCommand({
  about: 'Writes random values. One seed gives the same values on every back end.',
  flags: FLAGS,
  examples: [
    '--seed 42 --count 5',
    '--seed 42 --count 1e6 --distribution normal:0,1 --output draws.npy',
    '--seed 42 --count 100 --distribution dirichlet:1,2,3 --format csv',
    '--seed 42 --skip 1e6 --count 1e6 --distribution normal --output part-2.bin',
    '--seed 42 --streams 4 --count 100 --output table.csv --state job.json',
    '--seed 42 --streams 64 --type uint32 --format raw | RNG_test stdin32',
  ],
  async run(given) {
    const state = await ifGiven(given.state, (path) => StateFile.open(path, MAX_STATE_LENGTH));
    return generate(given, state).finally(state?.close);
  },
});

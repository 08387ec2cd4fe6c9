import {
  createRng,
  type BackendOptions,
  type Bank,
  type FillableArray,
  type ReaderOptions,
  type Rng,
} from '../../index.js';

/** A reader's chunk holds whole rows, so a wider row is read in parts of this many streams. */
const STREAMS_PER_PART = 2 ** 20;

type Options = ReaderOptions & { readonly length: number };

/** A bank's reader takes the same options as a generator's, and itself refuses bytes. */
const readerOf = (generator: Rng | Bank, options: Options): AsyncIterable<FillableArray> =>
  (generator as Rng).reader({ ...options, reuse: true });

function readInParts(
  bank: Bank,
  options: Options,
  backend: BackendOptions,
): AsyncIterable<FillableArray> {
  const rng = createRng({ key: bank.key, ...backend });
  const partAt = (offset: number, count = Math.min(STREAMS_PER_PART, bank.count - offset)): Bank =>
    rng.streams({ first: bank.first + BigInt(offset), count }).seek(bank.position);
  // Now, so that bad options are refused before anything is written.
  readerOf(partAt(0, 2), options);
  return (async function* () {
    for (let row = 0; row < options.length; row++) {
      let end = bank.position;
      for (let offset = 0; offset < bank.count; offset += STREAMS_PER_PART) {
        const part = partAt(offset);
        yield* readerOf(part, { ...options, length: 1 });
        end = part.position;
      }
      bank.seek(end);
    }
  })();
}

/** The values, row after row, in chunks that are valid until the next. It moves `generator`. */
export function readValues(
  generator: Rng | Bank,
  options: Options,
  backend: BackendOptions,
): AsyncIterable<FillableArray> {
  const isWide = 'count' in generator && generator.count > STREAMS_PER_PART;
  return isWide ? readInParts(generator, options, backend) : readerOf(generator, options);
}

import { checkPosition, checkStreamId, MAX_STREAMS, TWO_TO_64 } from '../../common/checks.js';
import {
  createRng,
  restoreBank,
  restoreRng,
  type BackendOptions,
  type Bank,
  type Rng,
} from '../../index.js';
import { UsageError, type Given } from '../command.js';
import { KEY_FLAGS, keyOptions, showRandomKey } from '../common-flags.js';
import { ifGiven, parseBigint, parseCount } from '../values.js';
import type { StateFile } from '../files/state-file.js';

export const SOURCE_FLAGS = {
  ...KEY_FLAGS,
  stream: { value: 'ID', about: 'The stream, or the first of --streams: 0 (default) to 2^64 - 1' },
  streams: { value: 'N', about: 'Interleave N streams, a value of each in every row' },
  skip: {
    value: 'N',
    about:
      'Start after N values or rows, as --count counts them, to write a\nlater part of one run',
  },
  position: {
    value: 'N',
    about: 'Start after N 32-bit words of each stream. A value may take several',
  },
  state: {
    value: 'FILE',
    about: 'Resume from FILE if it exists, and save to it once all the output\nis written',
  },
} as const;

type SourceFlags = Given<typeof SOURCE_FLAGS>;

export interface Source {
  readonly generator: Rng | Bank;
  readonly firstStream: bigint;
  /** Undefined for a lone generator. */
  readonly streams: number | undefined;
}

function sourceOf(generator: Rng | Bank): Source {
  return 'count' in generator
    ? { generator, firstStream: generator.first, streams: generator.count }
    : { generator, firstStream: generator.streamId, streams: undefined };
}

function newGenerator(
  given: SourceFlags,
  skippedWords: bigint,
  options: BackendOptions,
): Rng | Bank {
  const first = checkStreamId('--stream', parseBigint('--stream', given.stream ?? '0'));
  const position = checkPosition(parseBigint('--position', given.position ?? '0')) + skippedWords;
  if (position > TWO_TO_64)
    throw new UsageError('--skip passes the end of the stream, at 2^64 words');
  const count = ifGiven(given.streams, (text) => parseCount('--streams', text, 1, MAX_STREAMS));
  const rng = createRng({ ...keyOptions(given), ...options });
  return (count === undefined ? rng.stream(first) : rng.streams({ first, count })).seek(position);
}

/** So that one command line both starts a job and resumes it, flags may repeat the state. */
function checkAgrees(given: SourceFlags, asked: Source, saved: Source): void {
  const hasSameKey = asked.generator.key === saved.generator.key;
  const hasSamePosition = asked.generator.position === saved.generator.position;
  const agrees = {
    seed: hasSameKey,
    key: hasSameKey,
    stream: asked.firstStream === saved.firstStream,
    streams: asked.streams === saved.streams,
    skip: hasSamePosition,
    position: hasSamePosition,
  };
  for (const [flag, isAlike] of Object.entries(agrees)) {
    if (isAlike || !(flag in given)) continue;
    throw new UsageError(
      `--${flag} differs from the state in ${String(given.state)}: ` +
        'leave it out to resume, or delete that file to start again',
    );
  }
}

export function openSource(
  given: SourceFlags,
  skippedWords: bigint,
  state: StateFile | undefined,
  options: BackendOptions,
): Source {
  const asked = sourceOf(newGenerator(given, skippedWords, options));
  const saved = state?.restore((json) =>
    (/"thundering-bank\\?\//.test(json) ? restoreBank : restoreRng)(json, options),
  );
  if (saved) checkAgrees(given, asked, sourceOf(saved));
  else showRandomKey(given, asked.generator.key);
  return saved ? sourceOf(saved) : asked;
}

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { checkChoice } from '../../lib/common/checks.js';
import { parseCount } from '../../lib/cli/values.js';
import type { createRng } from '../../lib/index.js';
import { SIZES } from '../../lib/cli/quality/sizes.js';
import { ablationPicture, TABLES } from './report.js';

const PARTS = ['picture', 'pairwise', 'bits', 'tailored'] as const;

const OPTIONS = {
  seed: { type: 'string', default: '42' },
  svg: { type: 'string', default: 'out/ablation.svg' },
  pairs: { type: 'string', default: '1000' },
  length: { type: 'string', default: '250000' },
  words: { type: 'string', default: '5e8' },
  matrices: { type: 'string', default: '1000' },
  tailored: { type: 'string', default: '1e7' },
  help: { type: 'boolean', short: 'h' },
} as const;

const USAGE = `Usage: npm run quality:ablation -- [${PARTS.join('] [')}] [options]

Tests the generator with parts left out. With no word it does all four, which takes some minutes.

  picture       Stream against stream, as an SVG.
  pairwise      The largest correlation between random pairs of streams.
  bits          The Hamming-weight and rank tests.
  tailored      The test that sees a shared root.
  --seed TEXT   Default: ${OPTIONS.seed.default}.
  --svg FILE    Where the picture goes (${OPTIONS.svg.default}).
  --pairs N     Pairs of streams (${OPTIONS.pairs.default}).
  --length N    Words of each stream of a pair (${OPTIONS.length.default}).
  --words N     The most words in a Hamming-weight test (${OPTIONS.words.default}).
  --matrices N  Matrices in a rank test (${OPTIONS.matrices.default}).
  --tailored N  Words in the tailored test (${OPTIONS.tailored.default}).`;

/** Yields the lines to print. `create` is the built package's, which can find its addon. */
export function* runAblation(args: string[], create: typeof createRng): Generator<string> {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) {
    yield USAGE;
    return;
  }
  const parts = positionals.map((part) => checkChoice('a part', part, PARTS));
  const size = (name: 'pairs' | 'length' | 'words' | 'matrices'): number =>
    parseCount(`--${name}`, values[name], SIZES[name].min, SIZES[name].max);
  const sizes = {
    pairs: size('pairs'),
    length: size('length'),
    words: size('words'),
    matrices: size('matrices'),
    tailored: parseCount('--tailored', values.tailored, SIZES.length.min, SIZES.words.max),
  };
  const rng = create(values.seed);
  for (const part of parts.length > 0 ? parts : PARTS) {
    if (part === 'picture') {
      mkdirSync(dirname(values.svg), { recursive: true });
      writeFileSync(values.svg, ablationPicture(rng));
      yield `Wrote ${values.svg}`;
    } else {
      yield* TABLES[part](rng, sizes);
    }
  }
}

// The ablation's tables, as lines of Markdown. scripts/quality-ablation.mjs prints them.
import type { Rng } from '../../lib/index.js';
import { testRanks } from '../../lib/cli/quality/binary-rank.js';
import { HammingWeightTest } from '../../lib/cli/quality/hamming-weight.js';
import { randomPairs, testPairs } from '../../lib/cli/quality/pairwise.js';
import { FAILING_P } from '../../lib/cli/quality/probability.js';
import { SIZES } from '../../lib/cli/quality/sizes.js';
import { Interleaved, type Source } from '../../lib/cli/quality/source.js';
import { formatCount, formatP } from '../../lib/cli/quality/table.js';
import { drawPicture } from './picture.js';
import { sharedRootScore } from './shared-root.js';
import { VARIANTS, variantSource } from './variants.js';

export interface AblationSizes {
  readonly pairs: number;
  readonly length: number;
  readonly words: number;
  readonly matrices: number;
  readonly tailored: number;
}

const PAPER_VARIANTS = [VARIANTS.leaves, VARIANTS.decorrelated, VARIANTS.permuted, VARIANTS.full];

const STREAMS = SIZES.streams.usual;

/** Fibonacci gaps bring offsets closest; 1,000 and 1,000,000 are there for contrast. */
const GAPS = [1, 8, 55, 610, 1000, 832_040, 1_000_000];

const row = (...cells: string[]): string => `| ${cells.join(' | ')} |`;

function head(title: string, ...columns: string[]): string {
  return `\n${title}\n\n${row(...columns)}\n${row(...columns.map(() => '---'))}`;
}

const verdict = (p: number): string => (p < FAILING_P ? '**fails**' : `p = ${formatP(p)}`);

function* pairwiseTable(rng: Rng, sizes: AblationSizes): Generator<string> {
  const size = `${formatCount(sizes.pairs)} pairs of ${formatCount(sizes.length)} words`;
  yield head(`Largest coefficient: ${size}`, 'Variant', 'Pearson', 'Spearman', 'Kendall', 'Result');
  const pairs = randomPairs(rng, sizes.pairs);
  let expected: string[] = [];
  for (const variant of PAPER_VARIANTS) {
    const found = testPairs(variantSource(rng, variant), pairs, sizes.length);
    const passes = found.every(({ p }) => p >= FAILING_P);
    const cells = found.map(({ largest }) => largest.toFixed(5));
    yield row(variant.title, ...cells, passes ? 'passes' : '**fails**');
    expected = found.map((each) => each.expected.toFixed(5));
  }
  yield row('Expected by chance', ...expected, '');
}

/** Looks at the result each time the words double, and stops at the first failure. */
function hammingVerdict(source: Source, streams: number, limit: number): string {
  const test = new HammingWeightTest('bits');
  const words = new Interleaved(source, streams);
  for (let done = 0, next: number = SIZES.words.min; ; next = Math.min(2 * next, limit)) {
    for (const piece of words.take(next - done)) test.add(piece);
    done = next;
    const { p } = test.result();
    if (p < FAILING_P) return `${verdict(p)} by ${formatCount(done)}`;
    if (done >= limit) return verdict(p);
  }
}

function* bitTable(rng: Rng, { words, matrices }: AblationSizes): Generator<string> {
  yield head(
    `Hamming weights of up to ${formatCount(words)} words; ranks of ${formatCount(matrices)} matrices`,
    ...[
      'Variant',
      'Weights, 1 stream',
      `Weights, ${STREAMS}`,
      'Rank, 1 stream',
      `Rank, ${STREAMS}`,
    ],
  );
  for (const variant of Object.values(VARIANTS)) {
    const source = variantSource(rng, variant);
    yield row(
      variant.title,
      ...[1, STREAMS].map((count) => hammingVerdict(source, count, words)),
      ...[1, STREAMS].map((count) =>
        verdict(testRanks(new Interleaved(source, count), matrices).p),
      ),
    );
  }
}

function* tailoredTable(rng: Rng, { tailored }: AblationSizes): Generator<string> {
  yield head(
    `The tailored test: |z| on ${formatCount(tailored)} words`,
    ...['n', '`stream(0)`, `stream(n)`', '`derive(0)`, `derive(n)`'],
  );
  for (const gap of GAPS) {
    const scores = [
      [rng.stream(0), rng.stream(gap)],
      [rng.derive(0), rng.derive(gap)],
    ].map(([a, b]) => Math.abs(sharedRootScore(a, b, tailored)).toFixed(1));
    yield row(formatCount(gap), ...scores);
  }
}

export const TABLES = { pairwise: pairwiseTable, bits: bitTable, tailored: tailoredTable };

export function ablationPicture(rng: Rng): string {
  const columns = PAPER_VARIANTS.map((variant) => ({
    title: variant.title,
    source: variantSource(rng, variant),
  }));
  return drawPicture(columns, [1, 832_040]);
}

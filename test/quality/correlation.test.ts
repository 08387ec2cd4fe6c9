import { createRng } from 'thundering';
import { expect, test } from 'vitest';
import { Correlator } from '../../lib/cli/quality/correlation.js';

function correlate(x, y) {
  const correlator = new Correlator(x.length);
  correlator.x.set(x);
  correlator.y.set(y);
  return correlator.correlate();
}

const near = (pearson, spearman, kendall) => ({
  pearson: expect.closeTo(pearson, 12),
  spearman: expect.closeTo(spearman, 12),
  kendall: expect.closeTo(kendall, 12),
});

// SciPy 1.17's pearsonr, spearmanr and kendalltau agree with these three.
test('a worked example with no ties', () => {
  // Deviations: x -2 -1 0 1 2; y -2 -3 0 -1 6; y's ranks -1 -2 1 0 2. Two of ten pairs are discordant.
  expect(correlate([1, 2, 3, 4, 5], [2, 1, 4, 3, 10])).toEqual(
    near(18 / Math.sqrt(10 * 50), 8 / 10, (8 - 2) / 10),
  );
});

test('a worked example with ties in each sample', () => {
  // Ranks: x 4.5 2.5 1 4.5 2.5; y 2.5 4 5 2.5 1. Of ten pairs, 2 are concordant and 6 discordant;
  // 2 are tied in x, and 1 of those in y too.
  expect(correlate([12, 2, 1, 12, 2], [1, 4, 7, 1, 0])).toEqual(
    near(-36.4 / Math.sqrt(128.8 * 33.2), -5 / Math.sqrt(9 * 9.5), (2 - 6) / Math.sqrt(8 * 9)),
  );
});

test('a longer example with ties', () => {
  expect(correlate([1, 1, 2, 2, 3, 3, 4], [1, 2, 2, 2, 5, 3, 3])).toEqual(
    near(0.6894896138462203, 0.8559275160255126, 0.7431605356175384),
  );
});

/** Each coefficient is the cosine between two arrays of differences over all pairs. */
function byDefinition(x, y) {
  const cosine = (a, b, score) => {
    let [aa, bb, ab] = [0, 0, 0];
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < i; j++) {
        const [da, db] = [score(a[i] - a[j]), score(b[i] - b[j])];
        [aa, bb, ab] = [aa + da * da, bb + db * db, ab + da * db];
      }
    }
    return ab / Math.sqrt(aa * bb);
  };
  const ranks = (all) => all.map((v) => all.reduce((sum, w) => sum + Math.sign(v - w), 0));
  return near(cosine(x, y, Number), cosine(ranks(x), ranks(y), Number), cosine(x, y, Math.sign));
}

test.each([0xffffffff, 0x80200401, 0x3, 0xff000000])(
  'they match their definitions on words masked by %i',
  (mask) => {
    const rng = createRng(mask);
    for (const length of [20, 64, 257]) {
      const x = Array.from({ length }, () => (rng.uint32() & mask) >>> 0);
      const y = x.map((word) => (rng.bool(0.3) ? word : (rng.uint32() & mask) >>> 0));
      expect(correlate(x, y)).toEqual(byDefinition(x, y));
    }
  },
);

test('more than 2^32 discordant pairs are counted exactly', () => {
  const rising = Array.from({ length: 100_000 }, (_, i) => i * 40_000);
  expect(correlate(rising, rising.toReversed())).toEqual(near(-1, -1, -1));
});

// P-values must be uniform for a perfect generator. AES in counter mode stands in for one, so that
// these tests judge the statistics and not our streams. CALIBRATION_RUNS sets the number of keys.
import { createCipheriv, createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { sharedRootScore } from '../../scripts/ablation/shared-root.js';
import {
  CLASS_CHANCES,
  pOfCounts,
  rankOf,
  rankProbability,
} from '../../lib/cli/quality/binary-rank.js';
import { HammingWeightTest } from '../../lib/cli/quality/hamming-weight.js';
import { testPairs } from '../../lib/cli/quality/pairwise.js';
import {
  expectedLargest,
  FAILING_P,
  leastOf,
  normalTails,
} from '../../lib/cli/quality/probability.js';
import { SIZES } from '../../lib/cli/quality/sizes.js';
import { bytesOf } from '../support/common.js';

const RUNS = Number(process.env.CALIBRATION_RUNS ?? 200);
const TIMEOUT = 1000 * RUNS;

const ZEROS = Buffer.alloc(1 << 15);

function ideal(label) {
  const key = createHash('sha256').update(label).digest();
  const cipher = createCipheriv('aes-256-ctr', key, Buffer.alloc(16));
  return {
    fill(out) {
      const bytes = bytesOf(out);
      for (let at = 0; at < bytes.length; at += ZEROS.length) {
        bytes.set(cipher.update(ZEROS.subarray(0, bytes.length - at)), at);
      }
      return out;
    },
  };
}

const overRuns = (measure) => Array.from({ length: RUNS }, (_, run) => measure(run));

function expectShare(count, trials, chance) {
  const deviation = Math.sqrt(trials * chance * (1 - chance));
  expect(Math.abs(count - trials * chance)).toBeLessThan(3.5 * deviation + 1);
}

function expectUniform(name, ps) {
  const sorted = ps.toSorted((a, b) => a - b);
  const gap = sorted.reduce((most, p, i) => Math.max(most, p - i / RUNS, (i + 1) / RUNS - p), 0);
  const levels = [0.1, 0.01, 0.001];
  const below = levels.map((level) => ps.filter((p) => p < level).length);
  if (process.env.CALIBRATION_RUNS) console.log(name, { below, gap });
  // Kolmogorov's statistic passes 1.95 once in a thousand.
  expect(gap * Math.sqrt(RUNS)).toBeLessThan(1.95);
  levels.forEach((level, i) => expectShare(below[i], RUNS, level));
}

describe('at the smallest sizes allowed', { timeout: TIMEOUT }, () => {
  test('the pairwise p-values are uniform, and the largest coefficients as expected', () => {
    const pairs = Array.from({ length: 10 }, (_, i) => [BigInt(i), BigInt(i + 10)] as const);
    const runs = overRuns((run) => {
      const words = ideal(`pairs ${run}`);
      return testPairs(() => words, pairs, SIZES.length.min);
    });
    runs[0].forEach(({ coefficient, expected }, i) => {
      expectUniform(
        coefficient,
        runs.map((found) => found[i].p),
      );
      const mean = runs.reduce((sum, found) => sum + found[i].largest, 0) / RUNS;
      // The largest of ten varies by 27% of its mean.
      expect(Math.abs(mean / expected - 1)).toBeLessThan((3.5 * 0.27) / Math.sqrt(RUNS));
    });
  });

  test.each(['bits', 'transitions'] as const)('the p-values of weighing %s are uniform', (kind) => {
    const words = new Uint32Array(SIZES.words.min);
    const ps = overRuns((run) => {
      const hamming = new HammingWeightTest(kind);
      hamming.add(ideal(`${kind} ${run}`).fill(words));
      return hamming.result().p;
    });
    expectUniform(kind, ps);
  });

  test("the tailored test's score is standard normal", () => {
    const scores = overRuns((run) => sharedRootScore(ideal(`a ${run}`), ideal(`b ${run}`), 1000));
    expectUniform('tailored', scores.map(normalTails));
  });
});

describe('ranks', () => {
  test('their probabilities match a count of all 4 × 4 matrices', () => {
    const counts = [0, 0, 0, 0, 0];
    const matrix = new Int32Array(32);
    for (let bits = 0; bits < 2 ** 16; bits++) {
      for (let row = 0; row < 4; row++) matrix[row] = (bits >> (4 * row)) & 15;
      counts[rankOf(matrix, 32)]++;
    }
    expect(counts).toEqual([1, 225, 7350, 37800, 20160]);
    counts.forEach((count, rank) => expect(rankProbability(4, rank) * 2 ** 16).toBeCloseTo(count));
  });

  test('large random matrices have the published shares', () => {
    [0.2887880951, 0.5775761902, 0.1336357147].forEach((published, i) =>
      expect(CLASS_CHANCES[i]).toBeCloseTo(published, 9),
    );
    const words = ideal('ranks');
    const ranks = Array.from({ length: 5000 }, () => rankOf(words.fill(new Int32Array(288)), 96));
    for (const rank of [96, 95, 94, 93]) {
      const count = ranks.filter((found) => found === rank).length;
      expectShare(count, ranks.length, rankProbability(96, rank));
    }
  });

  test.each([SIZES.matrices.min, 300, 2000])('%i matrices give false alarms as stated', (total) => {
    const logFactorial = [0];
    for (let n = 1; n <= total; n++) logFactorial.push(logFactorial[n - 1] + Math.log(n));
    const levels = [0.01, 1e-5, FAILING_P];
    const rates = [0, 0, 0];
    // Exactly: over every outcome, with its multinomial chance.
    for (let full = 0; full <= total; full++) {
      for (let short = 0; full + short <= total; short++) {
        const counts = [full, short, total - full - short];
        const logChance = counts.reduce(
          (sum, count, i) => sum + count * Math.log(CLASS_CHANCES[i]) - logFactorial[count],
          logFactorial[total],
        );
        if (logChance < -50) continue;
        const p = pOfCounts(counts);
        levels.forEach((level, i) => (rates[i] += p < level ? Math.exp(logChance) : 0));
      }
    }
    if (process.env.CALIBRATION_RUNS) console.log(total, 'matrices', rates);
    levels.forEach((level, i) => expect(Math.abs(rates[i] / level - 1)).toBeLessThan(0.25));
  });
});

test('the normal tails and the expected largest match SciPy 1.17', () => {
  for (const [z, p] of [
    [0, 1],
    [-0.5, 0.6170750774519738],
    [2.999, 0.0027086730674542115],
    [3, 0.0026997960632601866],
    [6.5, 8.032001167718176e-11],
    [30, 9.813427854295816e-198],
  ]) {
    expect(normalTails(z) / p).toBeCloseTo(1, 11);
  }
  expect(expectedLargest(1)).toBeCloseTo(Math.sqrt(2 / Math.PI), 6);
  expect(expectedLargest(1000)).toBeCloseTo(3.43541019, 6);
  expect(leastOf(1000, 1e-30) / 1e-27).toBeCloseTo(1, 11);
});

// Each statistic is a z-score. The product must pass it, and a weakened variant must fail it.
import { createRng } from 'thundering';
import { describe, expect, test } from 'vitest';
import { model } from './shuffled-range-model.js';

/** Two-sided, a chance of 7 in a million. */
const MAX_Z = 4.5;

const product = (rng, n) => rng.shuffledRange(n);
const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);
const expectPass = (z) => expect(Math.abs(z)).toBeLessThan(MAX_Z);
const expectFail = (z) => expect(Math.abs(z)).toBeGreaterThan(MAX_Z);

/** Chi-square for `cells` equally likely outcomes, by Wilson and Hilferty's cube root. */
function zOfOutcomes(cells, trials, draw) {
  const counts = new Float64Array(cells);
  for (let i = 0; i < trials; i++) counts[draw(i)]++;
  const due = trials / cells;
  const statistic = counts.reduce((sum, count) => sum + (count - due) ** 2 / due, 0);
  const variance = 2 / (9 * (cells - 1));
  return (Math.cbrt(statistic / (cells - 1)) - (1 - variance)) / Math.sqrt(variance);
}

const valuesOf = (order, n) => Array.from({ length: n }, (_, i) => order.at(i));

describe('every order is equally likely', () => {
  function z(shuffle, n) {
    const rng = createRng(['orders', n]);
    // The order's Lehmer code numbers it from 0 to n! - 1.
    return zOfOutcomes(factorial(n), 50_000, () =>
      valuesOf(shuffle(rng, n), n).reduce(
        (code, value, i, all) => code * (n - i) + all.slice(i).filter((v) => v < value).length,
        0,
      ),
    );
  }

  test.each([2, 3, 4, 5, 6, 7])('of %i', (n) => expectPass(z(product, n)));
  test('but not with narrower halves', () => expectFail(z(model({ minBits: 3 }), 7)));
});

describe('half of the orders are odd', () => {
  function z(shuffle, n) {
    const rng = createRng(['parity', n]);
    let odd = 0;
    for (let trial = 0; trial < 400; trial++) {
      const values = valuesOf(shuffle(rng, n), n);
      let swaps = 0;
      for (let i = 0; i < n; i++) {
        for (let j = values[i]; j !== i; j = values[i], swaps++) {
          [values[i], values[j]] = [values[j], j];
        }
      }
      odd += swaps % 2;
    }
    return (odd - 200) / 10;
  }

  test.each([16, 63, 64, 65, 256, 1024])('of %i', (n) => expectPass(z(product, n)));
  test('but none with XOR for addition', () => expect(z(model({ usesXor: true }), 256)).toBe(-20));
});

describe('two places hold every pair of numbers equally often', () => {
  /** The number of equally likely outcomes is n - 1 for the pair's difference, and n(n - 1) for itself. */
  function zs(shuffle, n, [first, second]) {
    const rng = createRng(['pairs', n, second]);
    const pairs = Array.from({ length: 100_000 }, () => {
      const order = shuffle(rng, n);
      const a = order.at(first);
      return a * (n - 1) + ((order.at(second) - a + n) % n) - 1;
    });
    return [n - 1, n * (n - 1)].map((cells) =>
      zOfOutcomes(cells, pairs.length, (i) => pairs[i] % cells),
    );
  }

  // Places that share their high half, or their low one, are the hardest to tell apart.
  test.each([31, 32, 33, 63, 64, 65, 127, 128, 129])('of %i', (n) => {
    for (const places of [
      [0, 1],
      [0, 16],
    ])
      zs(product, n, places).forEach(expectPass);
  });
  test('but not after four rounds', () =>
    zs(model({ rounds: 4 }), 64, [0, 16]).forEach(expectFail));
});

describe('in one long order, neighbours show no structure', () => {
  const digits = (n) => ({
    top: (value) => Math.floor((value / n) * 32),
    middle: (value) => Math.floor(value / 2 ** Math.floor(Math.log2(n) / 2)) % 32,
    bottom: (value) => value % 32,
  });

  /** A serial test of five bits of each number and the next, along the start, the end and a stride. */
  function zs(shuffle, n) {
    const order = shuffle(createRng(['neighbours', n]), n);
    const stride = 2 ** Math.floor(Math.ceil(Math.log2(n)) / 2);
    const walks = [(i) => i, (i) => n - 1 - i, (i) => i * stride];
    return walks.flatMap((place) => {
      const values = Array.from({ length: 30_000 }, (_, i) => order.at(place(i)));
      return Object.values(digits(n)).map((digit) =>
        zOfOutcomes(1024, 15_000, (i) => 32 * digit(values[2 * i]) + digit(values[2 * i + 1])),
      );
    });
  }

  test.each([1e9, 2 ** 32, 2 ** 32 + 1, 1e15, 2 ** 52 + 1, 2 ** 53 - 1])('of %i', (n) =>
    zs(product, n).forEach(expectPass),
  );
  test('but they do after two rounds', () =>
    expectFail(Math.max(...zs(model({ rounds: 2 }), 2 ** 53 - 1))));
});

describe('a range that grows is shuffled anew', () => {
  function sharedPlaces(shuffle) {
    const [short, long] = [1000, 1001].map((n) => valuesOf(shuffle(createRng(1), n), n));
    return short.filter((value, i) => value === long[i]).length;
  }

  test('1,000 and 1,001 agree by chance', () => expect(sharedPlaces(product)).toBeLessThan(8));
  test('but almost wholly with no length in the keys', () =>
    expect(sharedPlaces(model({ keyHasLength: false }))).toBeGreaterThan(990));
});

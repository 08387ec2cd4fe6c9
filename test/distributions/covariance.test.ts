import { createRng, multivariateNormal, sphere } from 'thundering';
import { expect, test } from 'vitest';

test('a large singular correlation matrix works when rounded to six decimals', () => {
  const rng = createRng(1);
  const vectors = Array.from({ length: 100 }, () => rng.draw(sphere(50)));
  const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);
  const matrix = vectors.map((a) => vectors.map((b) => Number(dot(a, b).toFixed(6))));
  const rows = 20_000;
  const values = rng.fill(
    new Float64Array(100 * rows),
    multivariateNormal(Array(100).fill(0), matrix),
  );
  const column = (j) => Float64Array.from({ length: rows }, (_, row) => values[100 * row + j]);
  const last = column(99);
  for (let j = 0; j < 100; j++) {
    // Five standard errors, at most.
    expect(Math.abs(dot(column(j), last) / rows - matrix[99][j])).toBeLessThan(
      5 * Math.sqrt(2 / rows),
    );
  }
});

test.each([2 ** -52, 2 ** -72, -3 * 2 ** -200])(
  'a covariance of rounding errors of %d gives the mean',
  (e) => {
    const rounding = multivariateNormal(
      [1, 2],
      [
        [0, e],
        [0, e],
      ],
    );
    expect([...createRng(1).draw(rounding)]).toEqual([1, 2]);
  },
);

test('an asymmetric covariance in small units is refused', () => {
  expect(() =>
    multivariateNormal(
      [1, 2],
      [
        [1e-22, 5e-23],
        [0, 1e-22],
      ],
    ),
  ).toThrow(/symmetric/);
});
